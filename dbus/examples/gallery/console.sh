#!/bin/sh -e
# SPDX-License-Identifier: MIT
for unit in udev journal network time cron ssh avahi ssd1327d sysinfo backup; do
    printf '[\033[1m ok \033[0m] %s ready\n' $unit
done | ssd1327ctl console
