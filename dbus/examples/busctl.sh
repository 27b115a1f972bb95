#!/bin/sh
# SPDX-License-Identifier: MIT
# A title, a rule and a bar, with nothing but busctl. SSD1327_BUS=session picks the session bus.
set -eu
[ "${SSD1327_BUS:-}" = session ] && bus=--user || bus=--system

# call PATH INTERFACE METHOD [SIGNATURE ARGUMENT...]; "--" lets negative numbers through.
call() {
    busctl "$bus" --quiet -- call io.ssd1327.Display1 "$@"
}
root=/io/ssd1327/Display1

call $root io.ssd1327.Canvas1 Begin
call $root io.ssd1327.Canvas1 Clear
call $root io.ssd1327.Canvas1 DrawText 'iisa{ss}' 4 2 Backup 1 size 16
call $root io.ssd1327.Canvas1 FillRect iiiii 4 24 88 1 6
call $root io.ssd1327.Canvas1 Commit

call $root io.ssd1327.Scene1 CreateLayer 'siiiia{ss}' backup 4 32 88 24 2 kind bar label Copied
call $root/layer/backup io.ssd1327.Layer1 SetValue s 42%
call $root io.ssd1327.Panel1 Sync
