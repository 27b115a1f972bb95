# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# ssd1327d's flags and exit statuses, and the words that a config's values may be.
printf '[panel]\nprofile = "waveshare-1.5"\n[bus]\ntype = "sim"\n' >sim.toml
ssd1327d --help
ssd1327d -h
ssd1327d --version
ssd1327d --config sim.toml --diagnose
ssd1327d --config=sim.toml --power-off
ssd1327d --session --name left --trace wire --trace-limit 2 --state-dir . --config sim.toml --check
exits 64 ssd1327d --no-such-flag
exits 78 ssd1327d --config absent.toml --check
printf '[panel]\nprofile = "waveshare-1.5"\n[bus]\ntype = "i2c"\ndevice = "%s"\n' "$PWD/absent" >absent.toml
exits 1 ssd1327d --config absent.toml --diagnose

# accepts PROFILE KEY VALUE...
accepts() {
    for value in "${@:3}"; do
        printf '[panel]\nprofile = "%s"\n%s = %s\n[bus]\ntype = "sim"\n' "$1" "$2" "$value" >one.toml
        ssd1327d --check --config one.toml
    done
}
for profile in waveshare-1.5 adafruit-1.5 zio-1.5 zjy-m150 seeed-96x96 visionox-128x96 \
    truly-oel9m1028 dep128128d generic-ssd1327 newhaven-2.7 pictiva-128x64 generic-ssd0323 \
    generic-ssd1328; do
    accepts "$profile" contrast 255
done
accepts generic-ssd1327 rotation 0 90 180 270
accepts generic-ssd1327 chip_gpio '"floating"' '"input"' '"low"' '"high"' '"supply"'
accepts generic-ssd1327 buses '["spi", "spi-3wire", "i2c", "8080", "6800"]'
accepts generic-ssd1328 controller '"ssd1328"'
accepts generic-ssd0323 controller '"ssd0323"' '"ssd1325"'
accepts generic-ssd0323 current_range '"quarter"' '"half"' '"full"'
