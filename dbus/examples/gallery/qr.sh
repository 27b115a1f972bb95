#!/bin/sh -e
# SPDX-License-Identifier: MIT
ssd1327ctl widget qr wifi 12 2 104 104 'WIFI:T:WPA;S:Guest;P:welcome1;;'
ssd1327ctl widget text hint 2 109 124 16 'Guest Wi-Fi' --align center
