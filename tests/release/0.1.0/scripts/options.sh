# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# The names inside D-Bus calls, which introspection does not show: options, kinds and batch members.
call() {
    busctl --user -- call io.ssd1327.Display1 /io/ssd1327/Display1 "io.ssd1327.$1" "${@:2}"
}

# create NAME OPTION VALUE...
create() {
    call Scene1 CreateLayer 'siiiia{ss}' "$1" 0 0 64 64 $(($# / 2)) "${@:2}"
}

create plain z -1 opacity 50 transparent yes timeout_ms 3600000 lifetime persistent page one
create brief lifetime client
common=(level 9 font 'DejaVu Sans' size 10 label Label)
scale=(value '42,5' min 1 max 99 unit V number off decimals 2)
create text kind text "${common[@]}" value Hi align left wrap true marquee false speed 200
create bar kind bar "${common[@]}" "${scale[@]}"
create gauge kind gauge "${common[@]}" "${scale[@]}"
create graph kind graph "${common[@]}" "${scale[@]}" step 64
create clock kind clock "${common[@]}" value %H format %H:%M align right
create list kind list "${common[@]}" value $'a\n>b' align center
create qr kind qr level 9 value Hi invert 1

text=(9 font serif size 10 level 9 background none width 50 height 20 align center wrap on antialias no)
shape=(5 level 9 fill 3 thickness 2 radius 2 antialias 0)
call Canvas1 MeasureText 'sa{ss}' Hi "${text[@]}"
area=(i 0 i 0 i 8 i 1)
call Scene1 Batch 'a(ssav)' 22 \
    '' Clear 0 \
    '' ShowText 1 s Hi \
    '' DrawText 4 i 0 i 0 s Hi 'a{ss}' "${text[@]}" \
    '' SetPixel 3 i 0 i 0 i 9 \
    '' FillRect 5 "${area[@]}" i 9 \
    '' DrawLine 5 "${area[@]}" 'a{ss}' "${shape[@]}" \
    '' DrawRect 5 "${area[@]}" 'a{ss}' "${shape[@]}" \
    '' DrawEllipse 5 "${area[@]}" 'a{ss}' "${shape[@]}" \
    '' DrawArc 7 "${area[@]}" i 0 i 90 'a{ss}' "${shape[@]}" \
    '' DrawPolygon 2 ai 6 0 0 9 0 0 9 'a{ss}' "${shape[@]}" \
    '' Blit 6 "${area[@]}" s mono1 ay 1 255 \
    '' CreateLayer 6 s new "${area[@]}" 'a{ss}' 0 \
    new X 1 i 1 new Y 1 i 1 new Z 1 i 1 new Opacity 1 i 1 new Visible 1 b false \
    bar SetValue 1 s 7 \
    '' RemoveLayer 1 s new \
    '' ShowPage 1 s one \
    '' CyclePages 1 i 0 \
    '' Notify 2 s Hi i 1
