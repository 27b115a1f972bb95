# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# The verbs, flags and options that this release added. Those of run, sysinfo and choose are used
# with the screens.
call() {
    busctl --user -- call io.ssd1327.Display1 /io/ssd1327/Display1 "io.ssd1327.$1" "${@:2}"
}

# Widgets
ssd1327ctl widget --decimals 1 --scale 0.001 --prefix si --decimal point --stale-ms 1h \
    bar bar 0 0 64 32 1,234
ssd1327ctl widget --prefix binary --decimal comma --stale-ms 90000 graph graph 0 0 64 32 1.2G N/A
ssd1327ctl widget --min 1 --max 9 --scale 2 --decimal point bars bars 0 0 64 32 '1;2;3'
ssd1327ctl widget --stale-ms 2min --timeout-ms 1h30min text note 0 0 64 32 Hi
ssd1327ctl widget --locale C clock clock 0 0 64 32
for reading in "temp=48.3'C" '[80%]' '"21.5"' '1.234,5' '{"t":21.5}' 512Mi unavailable ''; do
    ssd1327ctl set bar "$reading"
done
call Scene1 CreateLayer 'siiiia{ss}' bar 0 0 64 64 6 kind gauge scale 2 prefix si decimal comma \
    stale_ms 90s timeout_ms 1h
call Scene1 CreateLayer 'siiiia{ss}' clock 0 0 64 64 2 kind clock locale C

# Lists
ssd1327ctl widget --loop=no list list 0 0 64 64 '>a' b c
ssd1327ctl step list --sync
prints 1 ssd1327ctl selected list
ssd1327ctl step list 5
prints 2 ssd1327ctl selected list
ssd1327ctl widget --loop list list 0 0 64 64 '>a' b c
ssd1327ctl step list -1
prints 2 ssd1327ctl selected list
has_keys selected ssd1327ctl selected list --json
call Scene1 CreateLayer 'siiiia{ss}' list 0 0 64 64 3 kind list loop true value $'a\n>b'
call Scene1 Batch 'a(ssav)' 1 list Step 1 i 1
prints 0 ssd1327ctl selected list
call Scene1 TryBatch 'a(ssav)' 1 '' RemoveAllLayers 0
exits 1 ssd1327ctl selected list

# Times with units
ssd1327ctl notify Hi 5s
ssd1327ctl cycle 2min
ssd1327ctl fade --no-wait 20 1s

# Pipes
printf 'layer a 0 0 8 8 --page one\n\nno-such-verb\n\nlayer b 0 0 8 8 --page two\n\n' |
    ssd1327ctl batch --follow
prints 'one two' ssd1327ctl pages
printf 'P5 2 1 255 ab' | ssd1327ctl stream
printf 'P5 2 1 255 ab' | ssd1327ctl image --invert=no

# Hardware
has_keys 'device address lines night' ssd1327ctl status --json
printf '[panel]\nprofile = "waveshare-1.5"\n[bus]\ntype = "sim"\n' >sim.toml
exits 1 ssd1327ctl verify --config sim.toml </dev/null # Nobody says that the picture is right.
