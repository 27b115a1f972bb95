# SPDX-License-Identifier: MIT
"""Sets the hook and runs a program, in a Python whose -E, -I or -S keeps sitecustomize out.

Its arguments are those that Python takes after its flags.
"""

import os
import pkgutil
import runpy
import sys
from types import ModuleType


def _put_first_on_path(folder: str) -> None:
    if not (sys.flags.isolated or getattr(sys.flags, "safe_path", False)):
        sys.path.insert(0, folder)


def main() -> None:
    here = os.path.dirname(sys.argv.pop(0))
    sys.path.insert(0, here)
    __import__("_ssd1327_hook").install()
    sys.path[:] = [folder for folder in sys.path if folder not in (here, os.path.realpath(here))]

    # runpy's public functions would take __main__ away from threads that outlive the main one.
    run_module = getattr(runpy, "_run_module_as_main")
    program = sys.modules["__main__"] = ModuleType("__main__")
    first = sys.argv[0]
    if first == "-m":
        _put_first_on_path(os.getcwd())
        run_module(sys.argv.pop(1))
    elif first in ("-c", "-"):
        _put_first_on_path("")
        exec(sys.argv.pop(1) if first == "-c" else sys.stdin.read(), vars(program))
    elif pkgutil.get_importer(first):  # A folder or a zip file.
        sys.path.insert(0, os.path.abspath(first))
        run_module("__main__", False)
    else:
        _put_first_on_path(os.path.dirname(os.path.realpath(first)))
        program.__file__ = os.path.abspath(first)
        with open(first, "rb") as file:
            code = compile(file.read(), program.__file__, "exec")
        exec(code, vars(program))


if __name__ == "__main__":
    main()
