# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# Every verb of ssd1327ctl with every flag. Where a verb takes any number of words, the flags come
# before its numbers, so that a value that is no longer taken as one cannot pass for text.
ssd1327ctl --help
ssd1327ctl -h
ssd1327ctl help text
ssd1327ctl text --help
ssd1327ctl --version
SSD1327_BUS=system ssd1327ctl --session sync
ssd1327ctl sync --system # The tests' bus is both.
exits 1 ssd1327ctl remove absent
exits 2 ssd1327ctl no-such-verb
exits 2 ssd1327ctl pixel 0 0 16
exits 3 ssd1327ctl --name absent sync
SSD1327_NAME=absent exits 3 ssd1327ctl sync
exits 6 ssd1327ctl scroll up

# Layers, widgets and pages
ssd1327ctl layer --z -1 --opacity 50 --timeout-ms 3600000 --page one --transparent top 0 0 64 64 --sync
ssd1327ctl layer --transparent=no other -5 -5 8 8
ssd1327ctl widget --label L --level 9 --font Sans --size 10 --align left --speed 9 --wrap \
    text note 0 0 64 32 two words --sync
ssd1327ctl widget --wrap=no --marquee text note 0 0 64 32 - <<<Hi
ssd1327ctl widget --marquee=no --z 1 --opacity 50 --timeout-ms 0 --page two --transparent \
    text note 0 0 64 32
ssd1327ctl widget --min -1 --max 9 --unit V --number bar bar 0 0 64 32 4
ssd1327ctl widget --number=no --transparent=no gauge gauge 0 0 64 64
ssd1327ctl widget --step 4 graph graph 0 0 64 32 1 2 3
ssd1327ctl widget --format %H clock clock 0 0 64 32
ssd1327ctl widget list list 0 0 64 64 a '>b'
ssd1327ctl widget --invert qr qr 0 0 64 64 Hi
ssd1327ctl widget --invert=no qr qr 0 0 64 64 Hi
ssd1327ctl set --sync bar 42%
ssd1327ctl set list a b
ssd1327ctl set bar <<<1
ssd1327ctl set --follow graph <<<$'1\n2'
ssd1327ctl adjust top --x -1 --y 2 --z 3 --opacity 4 --sync
ssd1327ctl hide top other --sync
ssd1327ctl show top other --sync
has_keys 'name kind x y width height z opacity visible page owner value' ssd1327ctl layers --json
ssd1327ctl page two --sync
prints two ssd1327ctl page
has_keys page ssd1327ctl page --json
prints 'one two' ssd1327ctl pages
has_keys pages ssd1327ctl pages --json
ssd1327ctl cycle 0 --sync
ssd1327ctl notify 'Two words' 1 --sync
ssd1327ctl notify <<<Hi
ssd1327ctl remove other note --sync

# Drawing
on=(--layer top --sync)
text=(--font Sans --size 10 --level 9 --background 1 --width 50 --height 20 --align right)
ssd1327ctl text two words "${on[@]}"
ssd1327ctl text <<<Hi
ssd1327ctl text -- --not-a-flag
ssd1327ctl text -x
ssd1327ctl draw-text --wrap "${text[@]}" --antialias 0 -5 two words "${on[@]}"
ssd1327ctl draw-text --wrap=no --antialias=no --size=9 0 0 <<<Hi
has_keys 'width height' ssd1327ctl measure --wrap "${text[@]}" two words --antialias=no --json
ssd1327ctl measure --wrap=no --antialias <<<Hi
ssd1327ctl clear "${on[@]}"
ssd1327ctl pixel 1 2
ssd1327ctl pixel 1 2 9 "${on[@]}"
ssd1327ctl fill 1 2 3 4
ssd1327ctl fill 1 2 3 4 9 "${on[@]}"
for shape in 'line 0 0 9 9' 'rect 0 0 9 9' 'ellipse 0 0 9 9' 'arc 0 0 9 9 0 90' 'polygon 0,0 9,0 0,9'; do
    read -ra words <<<"$shape"
    ssd1327ctl "${words[@]}" --fill --level 9 --antialias --thickness 2 --radius 2 "${on[@]}"
    ssd1327ctl "${words[@]}" --fill=3 --antialias=no
done
printf 12345678 >raw
ssd1327ctl blit 0 0 8 1 gray8 raw "${on[@]}"
ssd1327ctl blit 0 0 8 2 gray4 <raw
ssd1327ctl blit 0 0 8 8 mono1 - <raw
ssd1327ctl begin --layer top
ssd1327ctl commit "${on[@]}"
printf '%s\n' 'clear # a comment' "draw-text 0 0 'a b' \"c d\" \$'e\\nf'" >lines
ssd1327ctl batch lines --sync
ssd1327ctl batch <lines

# Pictures and pipes
ssd1327ctl screenshot shot.png --scale 2
ssd1327ctl screenshot >shot.png
ssd1327ctl image --fit --area 0,0,32,32 --invert --background 3 --still --loop 1 shot.png "${on[@]}"
ssd1327ctl image --fill --dither floyd-steinberg <shot.png
ssd1327ctl image --stretch --dither atkinson shot.png
ssd1327ctl image --unscaled --dither ordered shot.png
ssd1327ctl image --dither none shot.png
has_keys 'shown dropped' ssd1327ctl stream --stats --format gray8 --every-frame --size 4x2 \
    --dither ordered raw "${on[@]}" --json
ssd1327ctl stream --format gray4 --size 8x2 --fps 100 <raw
ssd1327ctl stream --format mono1 --size 8x8 raw
printf 'P5 2 1 255 ab' | ssd1327ctl stream --format pgm
ssd1327ctl console --no-wrap --size 9 --font 'DejaVu Sans Mono' "${on[@]}" <<<Hi
has_keys 'columns rows' ssd1327ctl console --geometry --size 9 --json
ssd1327ctl sysinfo --once --interval 1 --disk . --page system --z 2
ssd1327ctl watch --once --fps 10 >/dev/null
ssd1327ctl remove --sync --all
ssd1327ctl test-card --sync

# The panel
has_keys 'profile controller bus width height healthy last_error power contrast rotation mode dimmed
    frame_rate gray_table margin page pages round scrolling version' ssd1327ctl status --json
has_keys 'flushes windows bytes merged_frames errors refreshes violations' ssd1327ctl stats --json
ssd1327ctl wait --timeout 60

# setting VERB VALUE...: sets each value and reads it back.
setting() {
    for value in "${@:2}"; do
        read -ra words <<<"$value"
        ssd1327ctl "$1" "${words[@]}" --sync
        prints "$value" ssd1327ctl "$1"
    done
    has_keys "${1/-/_}" ssd1327ctl "$1" --json
}
setting contrast 77
setting power sleep off on
setting mode inverse all-on all-off normal
setting gray-table '1 2 3 4 5 6 7 8 9 10 11 12 13 20 40'
setting rotation 0 180 270 90
ssd1327ctl scroll up
ssd1327ctl scroll down
ssd1327ctl rotation 0
ssd1327ctl scroll left
ssd1327ctl scroll --frames 64 right 0 0 64 32 --sync
ssd1327ctl scroll stop
ssd1327ctl fade 10 1 --sync
ssd1327ctl fade --no-wait 20
ssd1327ctl gamma 2.2 --sync
has_keys frame_rate ssd1327ctl frame-rate --json
ssd1327ctl wake --sync
ssd1327ctl reset --sync
has_keys passed ssd1327ctl selftest --json

# Hardware
has_keys 'name controller width height buses description round max_spi_hz source' \
    ssd1327ctl profiles --json
setup=(ssd1327ctl setup --config panel.toml --profile generic-ssd1327)
"${setup[@]}" --print --bus i2c --device "$PWD/absent" --address 0x3d --speed-hz 100000 --rotation 90
"${setup[@]}" --print --bus 8080 --dc A --reset B --vci C --vcc D --cs E --wr F --rd G \
    --data H,I,J,K,L,M,N,O
"${setup[@]}" --force --bus sim --no-start
has_keys 'severity message' ssd1327ctl doctor --config panel.toml --json
gzip -dc "$RELEASE/traces/waveshare-1.5.gz" >trace
ssd1327ctl replay trace
has_keys 'profile controller bus events lit picture notes violations' \
    ssd1327ctl replay trace out.png --scale 2 --json
