# SPDX-License-Identifier: MIT
"""Python imports this as it starts. It sets the hook, and makes way for the file that it hides."""

import os
import sys

if sys.version_info >= (3, 6):
    __import__("_ssd1327_hook").install()

sys.path[:] = [folder for folder in sys.path if folder != os.path.dirname(__file__)]
ours = sys.modules.pop("sitecustomize")  # Python 2 would clear a module that has no name left.
__import__("sitecustomize")  # If there is none, Python expects this ImportError.
