# SPDX-License-Identifier: MIT
"""The man pages and the bash completion keep up with the programs' own help."""

import re

import pytest

from harness import SOURCE

PACKAGING = SOURCE / "packaging"


def listed(bus, program, pattern):
    words = re.findall(f"^  (?:-.,)?({pattern})", bus.run(program, "--help").stdout, re.M)
    assert len(words) > 4
    return words


@pytest.mark.parametrize("page", ["ssd1327d.8", "ssd1327ctl.1"])
def test_the_man_page_has_every_verb_and_option(bus, page):
    text = (PACKAGING / "man" / page).read_text().replace("\\-", "-")
    headings = re.findall(r"[a-z-]+", " ".join(re.findall(r"^\.TP\n(.*)", text, re.M)))
    assert set(listed(bus, page.split(".")[0], "[a-z-]+")) - set(headings) == set()


@pytest.mark.parametrize("line, expected", [
    ("ssd1327ctl tes", ["test-card"]),
    ("ssd1327ctl --name left doc", ["doctor"]),
    ("ssd1327ctl setup --pr", ["--profile", "--print"]),
    ("ssd1327ctl setup --profile z", ["zio-1.5", "zjy-m150"]),
    ("ssd1327ctl power s", ["sleep"]),
    ("ssd1327ctl replay te", []),
    ("ssd1327d --config x --ch", ["--check"]),
])
def test_completion(bus, line, expected):
    script = ('. "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1));'
              '_ssd1327 "$1" "${@: -1}" "${@: -2:1}"; echo "${COMPREPLY[@]}"')
    result = bus.run("bash", "-c", script, PACKAGING / "completion.bash", *line.split())
    assert result.stdout.split() == expected
