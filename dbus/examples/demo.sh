#!/bin/sh
# SPDX-License-Identifier: MIT
# demo.sh CONFIG PNG: starts a daemon on the session bus, draws with busctl alone, shows the result
# and saves it. "./dev demo" runs it on a private bus.
set -eu

ssd1327d --session --config "$1" &
daemon=$!
trap 'kill $daemon; wait $daemon' EXIT
trap 'exit 130' INT TERM
ssd1327ctl --session wait

root=/io/ssd1327/Display1
call() {
    path=$1 interface=$2
    shift 2
    busctl --user --quiet call -- io.ssd1327.Display1 "$path" "io.ssd1327.$interface" "$@"
}
draw() {
    call $root Canvas1 "$@"
}

draw Begin
draw DrawText 'iisa{ss}' 0 2 ssd1327d 4 font 'DejaVu Sans Bold' size 22 width 128 align center
draw DrawText 'iisa{ss}' 0 28 '16 grays on D-Bus' 4 size 11 level 9 width 128 align center
for level in $(seq 0 15); do
    draw FillRect iiiii $((level * 8)) 118 8 10 "$level"
done
draw Commit

call $root Scene1 CreateLayer 'siiiia{ss}' gauge 2 50 60 60 1 kind gauge
call $root Scene1 CreateLayer 'siiiia{ss}' graph 68 52 58 36 1 kind graph
call $root Scene1 CreateLayer 'siiiia{ss}' bar 68 94 58 12 1 kind bar
for value in 20 24 22 30 38 35 44 58 66 61 52 47 50 42 36 40 49 63 78 85 80 70 64 69 60 55 62 68 72; do
    for widget in gauge graph bar; do
        call $root/layer/$widget Layer1 SetValue s $value
    done
done

ssd1327ctl --session screenshot --scale 3 "$2"
ssd1327ctl --session watch --once
echo "Saved $2"

if [ -t 0 ] && [ -t 1 ]; then
    cat <<EOF

The simulated panel is still running. To draw on it from another terminal:

  export DBUS_SESSION_BUS_ADDRESS='$DBUS_SESSION_BUS_ADDRESS'
  $(command -v ssd1327ctl) --session text Hello
  $(command -v ssd1327ctl) --session watch

EOF
    printf 'Press Enter to end the demo. '
    read -r _ || true
fi
