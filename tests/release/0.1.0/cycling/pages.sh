# SPDX-License-Identifier: MIT
# shellcheck shell=bash
ssd1327ctl layer a 0 0 8 8 --page first
ssd1327ctl layer b 0 0 8 8 --page second
ssd1327ctl cycle 100
