# SPDX-License-Identifier: MIT
"""From the runner's arguments to the command that it becomes."""

import os
import re
import shutil
import sys

from ._site._ssd1327_hook import FOLDER

_SYSTEM_FOLDERS = "", "/bin", "/usr/bin", "/usr/local/bin"


def _split_flags(words: list[str]) -> tuple[list[str], list[str]]:
    """Splits Python's arguments into its flags, one to a word, and the program with its own."""
    flags: list[str] = []
    words = list(words)
    while words and words[0].startswith("-") and words[0] != "-":
        word = words.pop(0)
        if word == "--":
            break
        if word.startswith("--"):
            flags.append(word)
            if word == "--check-hash-based-pycs" and words:
                flags.append(words.pop(0))
            continue
        flag, rest = word[:2], word[2:]
        if flag in ("-c", "-m"):
            return flags, [flag, rest, *words] if rest else [flag, *words]
        if flag in ("-W", "-X"):
            flags.append(word if rest or not words else flag + words.pop(0))
        else:
            flags.append(flag)
            if rest:
                words.insert(0, "-" + rest)
    return flags, words


def _python(interpreter: str, words: list[str]) -> list[str]:
    flags, program = _split_flags(words)
    if {"-E", "-I", "-S"} & {*flags} and program not in ([], ["-c"], ["-m"]):
        return [interpreter, *flags, os.path.join(FOLDER, "_ssd1327_start.py"), *program]
    return [interpreter, *words]


def _our_python(words: list[str]) -> list[str]:
    """With the flags that the runner was given, as in `python3 -u -m ssd1327.luma`."""
    return _python(sys.executable, _split_flags(sys.orig_argv[1:])[0] + words)


def _is_python(path: str) -> bool:
    return bool(re.fullmatch(r"(python|pypy)[\d.]*t?", os.path.basename(path)))


def _first_line(path: str) -> bytes:
    with open(path, "rb") as file:
        return file.readline(256)


def _interpreter(first_line: bytes) -> list[str]:
    """What a #! line names, with its arguments. `env` is left out in front of a Python."""
    if not first_line.startswith(b"#!"):
        return []
    line = os.fsdecode(first_line[2:]).strip()
    if through_env := re.fullmatch(r"\S*/env\s+(?:-S\s*)?(\S.*)", line):
        if _is_python(through_env[1].split()[0]):
            return through_env[1].split()
    return line.split(maxsplit=1)


def _installed(path: str, arguments: list[str]) -> list[str]:
    """Runs a file as the kernel would, but sees to the flags of a Python."""
    if _is_python(path):
        return _python(path, arguments)
    interpreter = _interpreter(_first_line(path)) if os.access(path, os.R_OK) else []
    if interpreter and _is_python(interpreter[0]):
        return _python(interpreter[0], [*interpreter[1:], path, *arguments])
    return [path, *arguments]


def _file(path: str, arguments: list[str]) -> list[str]:
    """Runs a file that the user has named. A script need not be executable."""
    first_line = _first_line(path)
    interpreter = _interpreter(first_line)
    if path.endswith(".py"):
        return _our_python([path, *arguments])
    if first_line.startswith(b"\x7fELF"):
        return _installed(os.path.abspath(path), arguments)
    if not interpreter:
        return ["sh", path, *arguments] if path.endswith(".sh") else _our_python([path, *arguments])
    if not _is_python(interpreter[0]):
        return [*interpreter, path, *arguments]
    # A command from a virtual environment needs that Python. For other scripts, any will do.
    if os.path.dirname(interpreter[0]) not in _SYSTEM_FOLDERS and os.path.exists(interpreter[0]):
        return _installed(path, arguments)
    return _our_python([path, *arguments])


def command_for(words: list[str]) -> list[str]:
    """Raises OSError if the first word is no flag, readable file or command."""
    first, *arguments = words
    if first.startswith("-"):
        return _our_python(words)
    if os.path.isfile(first):
        return _file(first, arguments)
    # The second place has the commands of a virtual environment that is not activated.
    if found := shutil.which(first) or shutil.which(first, path=os.path.dirname(sys.executable)):
        return _installed(found, arguments)
    os.stat(first)
    return _our_python(words)  # Python also runs a folder or a pipe.
