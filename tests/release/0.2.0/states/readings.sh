# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# The widgets and options that this release added.
ssd1327ctl batch <<'END'
fill 0 120 128 8 3
widget bars spectrum 0 0 128 30 '1;9;nan;4' --min 1 --max 20 --scale 2
widget bar size 0 30 128 24 1536 --unit B --prefix binary --max 4096 --stale-ms 1h
widget gauge heat 0 54 60 50 48,312 --decimal point --scale 0.001 --decimals 1
widget graph gaps 64 54 64 40 3 N/A 9 4 --step 8 --prefix si

widget list menu 0 0 64 44 '>One' Two Three --loop --page more --z 1
step menu -1
widget clock century 64 0 60 30 --format C%C --locale C --page more --z 1
END
