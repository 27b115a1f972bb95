#!/bin/sh -e
# SPDX-License-Identifier: MIT
ssd1327ctl batch <<'END'
ellipse 34 4 60 60 --level 5 --fill=2
arc 41 11 46 46 200 260 --level 9
ellipse 53 23 22 22 --level 0 --fill=13
ellipse 62 32 4 4 --level 0 --fill
widget text title 4 68 120 20 'Clair de lune' --font 'DejaVu Sans Bold' --align center --marquee
widget text artist 4 88 120 14 'Claude Debussy' --level 9 --align center
widget bar position 8 107 112 5 38 --number=no
draw-text 8 114 1:54 --size 9 --level 7
draw-text 80 114 -3:06 --size 9 --level 7 --width 40 --align right
END
