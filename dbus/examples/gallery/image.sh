#!/bin/sh -e
# SPDX-License-Identifier: MIT
ssd1327ctl image --fill "$(dirname "$0")/night.svg"
