# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# Both ways to put a luma program on the daemon, and the Python package.
"$PYTHON" "$RELEASE/python/own_device.py"
"$PYTHON" -m ssd1327.luma "$RELEASE/python/hello.py" -x 'two words'
ssd1327ctl remove luma.hello # The program has asked for its layer to stay.
SSD1327_NAME=absent exits 3 "$PYTHON" -m ssd1327.luma "$RELEASE/python/hello.py" -x 'two words'
"$PYTHON" "$RELEASE/python/package.py"
