# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# Every kind of widget with every option. Nothing here moves or depends on the time of day.
ssd1327ctl rotation 90
ssd1327ctl contrast 17
ssd1327ctl mode inverse
ssd1327ctl gray-table 1 2 3 4 5 6 7 8 9 10 11 12 13 20 40
ssd1327ctl batch <<'END'
fill 0 0 128 128 2
line 0 127 127 100 --level 7

layer plain 0 0 20 12 --transparent
rect 1 2 15 9 --level 9 --layer plain
adjust plain --x 100 --y 110 --z 3 --opacity 60
layer below 104 104 16 16 --z -1 --timeout-ms 3600000
fill 0 0 16 16 12 --layer below
layer newer 110 100 16 10 --z -1
layer hidden 0 0 128 128 --z 9
hide hidden

widget text note 0 0 128 40 'Grüße, in words that need two lines' --page words --wrap --align right
widget text ticker 0 40 128 20 Short --page words --marquee --speed 40 --font 'DejaVu Sans Bold'
widget clock century 0 60 60 30 --page words --format 'C%C' --size 14 --level 11
widget list menu 64 60 64 44 '>One' Two Three --page words --align center
set menu 2

widget bar bar 0 0 128 24 42 --page meters --label Load --min 10 --max 90 --unit V
widget gauge gauge 0 24 60 50 70 --page meters --number=false
widget graph graph 0 76 100 40 --page meters --step 8
set graph 3 9 4 1
set graph 7
widget qr code 64 24 50 50 first --page meters --invert
set code second
page meters
END
busctl --user call io.ssd1327.Display1 /io/ssd1327/Display1 io.ssd1327.Scene1 CreateLayer \
    'siiiia{ss}' exact 0 104 96 24 4 kind bar decimals 3 value 1.23456 page words
