# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# The settings that hide or move the picture, and no page showing.
ssd1327ctl fill 10 10 30 20 9
ssd1327ctl layer paged 20 20 8 8 --page only
ssd1327ctl page ''
ssd1327ctl scroll right 8 4 64 32 --frames 64
ssd1327ctl power sleep
