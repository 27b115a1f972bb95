# SPDX-License-Identifier: MIT
# shellcheck shell=bash
ssd1327ctl contrast 17
ssd1327ctl rotation 180
ssd1327ctl fill 1 2 3 4 5
ssd1327ctl layer tile 10 10 8 8
ssd1327ctl fill 0 0 8 8 9 --layer tile
ssd1327ctl widget bar load 0 40 100 12 42 --page home
