#!/bin/sh -e
# SPDX-License-Identifier: MIT
ssd1327ctl draw-text 2 9 --size 14 --width 124 --align center <<'END'
“Grüß Gott”
Здравствуйте
Γειά σου
你好・こんにちは
안녕하세요
שלום · مرحبا
END
