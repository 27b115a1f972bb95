#!/bin/sh -e
# SPDX-License-Identifier: MIT
ssd1327ctl batch <<'END'
widget clock time 4 2 120 44 --format $'%H:%M\n%A %-d %B'
widget graph load 4 50 120 36 12 18 15 31 48 40 72 88 64 45 38 52 30 24 33 41 \
    --label CPU --unit % --step 8
widget bar memory 4 89 120 17 62 --label RAM
widget bar disk 4 108 120 17 27 --label Disk
END
