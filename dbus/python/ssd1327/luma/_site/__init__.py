# SPDX-License-Identifier: MIT
"""The folder that the runner puts first on the path of every Python that it starts.

That may be any version of Python, in any environment, and most never use luma. So these files
import nothing that Python has not already loaded, and keep to old syntax.
"""
