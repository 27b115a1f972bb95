#!/bin/sh -e
# SPDX-License-Identifier: MIT
ssd1327ctl widget list menu 2 2 124 124 --label Music \
    Radio Podcasts Albums Artists Playlists Bluetooth Settings
ssd1327ctl set menu 2
