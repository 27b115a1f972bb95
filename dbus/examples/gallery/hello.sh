#!/bin/sh -e
# SPDX-License-Identifier: MIT
ssd1327ctl text 'Hello, world!'
