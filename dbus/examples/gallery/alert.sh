#!/bin/sh -e
# SPDX-License-Identifier: MIT
ssd1327ctl image "$(dirname "$0")/night.svg"
ssd1327ctl notify 'Door open' 5000
