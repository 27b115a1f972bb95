#!/bin/sh
# SPDX-License-Identifier: MIT
# A framed greeting and a contrast, with dbus-send. SSD1327_BUS=session picks the session bus.
set -eu

# Without --print-reply, dbus-send sends a signal: nothing happens, and it exits 0.
call() {
    dbus-send "--${SSD1327_BUS:-system}" --print-reply --dest=io.ssd1327.Display1 \
        /io/ssd1327/Display1 "$@" >/dev/null
}

call io.ssd1327.Canvas1.ShowText string:Hello
call io.ssd1327.Canvas1.DrawRect int32:0 int32:0 int32:128 int32:128 dict:string:string:level,6
call org.freedesktop.DBus.Properties.Set string:io.ssd1327.Panel1 string:Contrast variant:int32:200
call io.ssd1327.Panel1.Sync
