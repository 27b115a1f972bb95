# SPDX-License-Identifier: MIT
"""The shipped screens and the manual's pictures of screens, as preview draws them.

With SSD1327_PICTURES=docs/images, it saves the pictures there before it compares them. To give a
shipped screen a picture, first make an empty file of that name.
"""

import json
import math
import os
import platform
import re

import pytest
from PIL import Image

from harness import SOURCE, config_text, wait_until
from previews import ROUND, SQUARE, fixed_clock, preview, same, side_by_side
from screen_samples import MACHINE, SHIPPED, rows_of, samples_for, set_flags, tree_of
from screens import SCREENS, panel, screen

IMAGES = SOURCE / "docs" / "images"
GLASS = ["--keys", "KEY_WAKEUP"]  # After a key, the picture has only the page that shows.
READING_KEYS = {"source", "url", "mqtt", "command", "follow", "file", "image", "json", "match",
                "every", "timeout", "trigger", "statuses", "path", "sensor", "interface",
                "direction", "headers", "bearer", "user", "password", "ca_file", "body", "env"}


def toml(value):
    if isinstance(value, dict):
        return "{" + ", ".join(f"{toml(key)} = {toml(value[key])}" for key in value) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(toml, value)) + "]"
    return json.dumps(value, ensure_ascii=False)


def frozen(name, values):
    """The text of a shipped screen in which these sources and rows, and the machine, are fixed."""
    def fixed(value):
        return {"value": value} if isinstance(value, str) else {"jq": json.dumps(value)}

    tree = tree_of(name)
    sources = tree.setdefault("source", {})
    for key, source in sources.items():
        if key in values or source.get("source") in MACHINE:
            sources[key] = fixed(values[key] if key in values else MACHINE[source["source"]])
    for number, (key, row) in enumerate(rows_of(tree)):
        own = key in values and key not in sources
        if own or (row.get("source") in MACHINE and row["source"] not in sources):
            sources[f"row{number}"] = fixed(values[key] if own else MACHINE[row["source"]])
            for each in READING_KEYS & set(row):
                del row[each]
            row["source"] = f"row{number}"
    tree["source"] = {key: fixed(value) for key, value in MACHINE.items()
                      if re.search(rf"\${key}\b", toml(tree))} | sources
    return "".join(f"{key} = {toml(value)}\n" for key, value in tree.items())


@pytest.mark.parametrize("name", SHIPPED)
def test_the_preview_is_a_real_daemons_glass(bus, start, tmp_path, name):
    def glasses():
        pictures = []
        for page in panel(daemon, "Pages", "Scene1"):
            daemon.invoke("Scene1", "ShowPage", "s", page)
            pictures.append(daemon.screenshot())
        return pictures

    samples = samples_for(name)
    file = tmp_path / f"{name}.toml"
    file.write_text(frozen(name, {}))
    image, _ = preview(bus, file, *set_flags(samples), env=fixed_clock())
    assert image.getextrema() == (0, 255)
    daemon = start(config_text(SQUARE), env=fixed_clock())
    with screen(daemon, frozen(name, samples), fixed_clock(), name):
        wait_until(lambda: (shown := glasses()) and same(side_by_side(shown), image), "the same")


def blocks(page, language):
    return re.findall(f"```{language}\n(.*?)```", (SOURCE / page).read_text(), re.DOTALL)


def shipped(name, *flags):
    return (SCREENS / f"{name}.toml").read_text(), MACHINE | samples_for(name), flags


def guide(step, nozzle=214.6, state="printing", page="printer"):
    printer = json.loads(blocks("docs/screen-guide.md", "json")[0]) | {"state": state}
    printer["heaters"][0]["now"] = nozzle
    text = "".join(blocks("docs/screen-guide.md", "toml")[:step])
    # A day of history would take too long to wait for.
    day = [round(215 - (7 * (slot - 52) if 52 <= slot < 76 else 190 * math.exp(-(slot % 76) / 8)))
           for slot in range(120)]
    text = text.replace('"$printer.heaters[0].now | round"', f'"{day}"').replace('span = "24h"', "")
    return text, {"printer": printer}, ["--page", page]


# The text of each picture's file, the values of its sources, and flags.
PICTURES = {
    **{name: shipped(name, *GLASS) for name in SHIPPED if (IMAGES / f"{name}.png").exists()},
    "preview": shipped("server", "--profile", SQUARE, "--profile", "generic-ssd1306",
                       "--profile", ROUND),
    "home": (blocks("README.md", "toml")[0], MACHINE, GLASS),
    **{f"guide-{step}": guide(step) for step in (1, 2, 3)},
    "guide-4": guide(4, nozzle=270),
    "guide-5": guide(5, page="printer-2"),
    "guide-6": guide(6, state="paused", page="printer-3"),
}


@pytest.mark.parametrize("name", PICTURES)
def test_the_manuals_picture_is_up_to_date(bus, tmp_path, name):
    if platform.freedesktop_os_release().get("VERSION_CODENAME") != "bookworm":
        pytest.skip("the pictures have the fonts of Debian 12")
    text, values, flags = PICTURES[name]
    file = tmp_path / "printer.toml"
    file.write_text(text)
    image, _ = preview(bus, file, "--scale", 2, *set_flags(values), *flags, env=fixed_clock())
    if folder := os.environ.get("SSD1327_PICTURES"):
        image.save(f"{folder}/{name}.png", optimize=True)
    assert same(image, Image.open(IMAGES / f"{name}.png")), "set SSD1327_PICTURES=docs/images"


def test_no_picture_of_a_screen_is_made_another_way():
    gallery = {script.stem for script in (SOURCE / "dbus" / "examples" / "gallery").glob("*.sh")}
    assert {file.stem for file in IMAGES.glob("*.png")} - gallery - set(PICTURES) == {
        "demo", "symptoms", "test-card", "verify"}
