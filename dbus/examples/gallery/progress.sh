#!/bin/sh -e
# SPDX-License-Identifier: MIT
ssd1327ctl widget gauge nozzle 14 2 100 92 --label Nozzle --max 260 --unit °C
ssd1327ctl widget bar job 4 98 120 26 --label Printing
ssd1327ctl set nozzle 205
ssd1327ctl set job 68%
