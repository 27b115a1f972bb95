# SPDX-License-Identifier: MIT
"""The parts of the manual that a program can hold against the tree."""

import re

import pytest

from harness import SOURCE

PAGES = [SOURCE / "README.md", *sorted((SOURCE / "docs").glob("*.md"))]
README = PAGES[0].read_text()


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    assert page == PAGES[0] or f"docs/{page.name}" in README
    for link in re.findall(r'(?:\]\(|src=")(?!https?:)([^)" ]+)[)"]', page.read_text()):
        path, _, anchor = link.partition("#")
        target = page.parent / path if path else page
        assert target.exists(), link
        assert not anchor or anchor in anchors(target), link


def test_the_gallery_shows_the_lines_that_drew_it():
    scripts = list((SOURCE / "dbus" / "examples" / "gallery").glob("*.sh"))
    assert scripts
    for script in scripts:
        assert script.read_text().split("\n", 2)[2] in README, script.name


def test_the_readmes_busctl_line_draws(daemon):
    (line,) = re.findall(r"^busctl .*", README, re.MULTILINE)
    daemon.bus.run("sh", "-c", line)
    assert not daemon.screenshot().dark()


def test_the_c_example_draws(daemon, tmp_path):
    text = (SOURCE / "docs" / "clients.md").read_text()
    (tmp_path / "oven.c").write_text(re.search(r"```c\n(.*?)```", text, re.DOTALL)[1])
    command = re.search(r"`(cc oven.c .*)`", text)[1]
    daemon.bus.run("sh", "-c", command + " -Wall -Wextra -Werror", cwd=tmp_path)
    daemon.bus.run(tmp_path / "a.out")
    drawn = daemon.screenshot()
    daemon.ctl("clear")
    daemon.ctl("draw-text", 4, 4, "Oven: 180°", "--size", 16)
    assert drawn == daemon.screenshot() and not drawn.dark()
    daemon.stop()
    assert daemon.bus.run(tmp_path / "a.out", check=False).stderr.startswith("oven: ")


def test_the_architecture_page_has_each_folder():
    listed = set(re.findall(r"`((?:common|daemon|libssd1327/src|screen)/\w+)`",
                            (SOURCE / "docs" / "architecture.md").read_text()))
    assert listed == {str(folder.relative_to(SOURCE))
                      for parent in ("common", "daemon", "libssd1327/src", "screen")
                      for folder in (SOURCE / parent).iterdir() if folder.is_dir()}
