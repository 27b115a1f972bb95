# SPDX-License-Identifier: MIT
"""Takes luma over when a program imports it, and hands the same on to the program's children."""

import os
import sys

TYPE_CHECKING = False  # Importing typing would double the time that Python takes to start.
if TYPE_CHECKING:
    from collections.abc import Callable, Mapping
    from typing import Any

FOLDER = os.path.dirname(os.path.abspath(__file__))
PACKAGE = os.path.dirname(os.path.dirname(FOLDER))
# Where the runner found ssd1327 and jeepney. ssd1327-luma.pth also looks for this variable.
LIBRARIES = "SSD1327_LUMA_PATH"

_inherited = {name: os.environ[name] for name in (LIBRARIES, "SSD1327_BUS", "SSD1327_NAME")
              if name in os.environ}


def with_hook(environment: "Mapping[Any, Any]") -> "dict[str, str]":
    """A copy of the environment, in which a Python loads this file."""
    result = {**_inherited, **{os.fsdecode(name): os.fsdecode(value)
                               for name, value in environment.items()}}
    path = result.get("PYTHONPATH", "")
    if path.split(os.pathsep)[0] != FOLDER:
        result["PYTHONPATH"] = FOLDER + os.pathsep + path if path else FOLDER
    return result


def _ours(module: str) -> "Any":
    """Loads our package under another name, since the program may have an `ssd1327` of its own."""
    import importlib.machinery
    import importlib.util
    if sys.version_info < (3, 11):
        sys.exit(f"ssd1327.luma: {sys.executable} is too old; luma needs Python 3.11 or later "
                 "to draw through the daemon")
    if "_ssd1327" not in sys.modules:
        spec = importlib.machinery.ModuleSpec("_ssd1327", None, is_package=True)
        spec.submodule_search_locations = [PACKAGE]
        sys.modules["_ssd1327"] = importlib.util.module_from_spec(spec)
    return importlib.import_module("_ssd1327.luma." + module)


def _take_over_interfaces(module: "Any") -> None:
    _ours("_interfaces").take_over(module)


def _take_over_devices(module: "Any") -> None:
    _ours("_device").take_over(module)


def _follow_children(subprocess: "Any") -> None:
    """A program may give a child an environment of its own making."""
    import functools
    construct = subprocess.Popen.__init__

    @functools.wraps(construct)
    def wrapper(*arguments: object, **options: "Any") -> None:
        if options.get("env") is not None:
            options["env"] = with_hook(options["env"])
        construct(*arguments, **options)

    subprocess.Popen.__init__ = wrapper


_CHANGES = {
    "luma.core.interface.serial": _take_over_interfaces,
    "luma.core.interface.parallel": _take_over_interfaces,
    "luma.oled.device": _take_over_devices,
    "subprocess": _follow_children,
}


class _ChangingLoader:
    """Stands in for a module's loader until that has run the module."""

    def __init__(self, loader: "Any", change: "Callable[[Any], None]") -> None:
        self._loader, self._change = loader, change

    def __getattr__(self, name: str) -> "Any":
        return getattr(self._loader, name)

    def exec_module(self, module: "Any") -> None:
        module.__loader__ = module.__spec__.loader = self._loader
        self._loader.exec_module(module)
        self._change(module)


class _ChangingFinder:
    def find_spec(self, name: str, path: "Any" = None, target: "Any" = None) -> "Any":
        if name not in _CHANGES:
            return None
        for finder in sys.meta_path[sys.meta_path.index(self) + 1:]:
            spec: "Any" = hasattr(finder, "find_spec") and finder.find_spec(name, path, target)
            if spec:
                spec.loader = _ChangingLoader(spec.loader, _CHANGES[name])
                return spec
        return None


class _LibraryFinder:
    """Lends the runner's libraries to a Python that lacks them, as in a virtual environment."""

    def find_spec(self, name: str, path: "Any" = None, target: "Any" = None) -> "Any":
        if name not in ("ssd1327", "jeepney") or LIBRARIES not in _inherited:
            return None
        from importlib.machinery import PathFinder
        return PathFinder.find_spec(name, _inherited[LIBRARIES].split(os.pathsep))


def install() -> None:
    if any(isinstance(finder, _ChangingFinder) for finder in sys.meta_path):
        return
    sys.meta_path[:] = [_ChangingFinder(), *sys.meta_path, _LibraryFinder()]
    for name in [name for name in _CHANGES if name in sys.modules]:
        _CHANGES[name](sys.modules[name])
