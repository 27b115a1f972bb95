# SPDX-License-Identifier: MIT
"""Made-up values for the shipped screens, so that a test of one asks no server and runs nothing."""

import collections
import json
import tomllib

from mock_apis import FORECAST, HISTORY, JOB, QUERIES
from screens import SCREENS

SHIPPED = sorted(file.stem for file in SCREENS.glob("*.toml"))
OUTSIDE = {"url", "mqtt", "command", "follow", "file", "image"}

MACHINE = {
    "hostname": "pantry", "address": "192.168.1.20", "uptime": "12d 4h", "load": 0.42,
    "cpu": [12, 18, 15, 31, 48, 40, 72, 88, 64, 45, 38, 52, 30, 24, 33, 41],
    "memory": 62, "disk": 27, "temperature": 48, "undervoltage": False,
    "network": [2e3, 4e3, 90e3, 140e3, 120e3, 30e3, 8e3, 60e3, 45e3],
    "disks": [{"mount": mount, "percent": percent}
              for mount, percent in (("/", 27), ("/srv/media", 93), ("/srv/backup", 58))],
    "sensors": [{"name": "cpu", "celsius": 48.2}, {"name": "sda", "celsius": 36.0}],
    "raid": [{"name": "md0", "state": "clean", "healthy": True}],
}

COVER = ('<svg xmlns="http://www.w3.org/2000/svg" width="60" height="60">'
         '<rect width="60" height="60" fill="#444"/><circle cx="36" cy="22" r="13" fill="#fff"/>'
         '<circle cx="30" cy="18" r="12" fill="#444"/><path d="M0 60V48l18-9 42 21" fill="#999"/>'
         '</svg>')

POWER = [310, 290, 300, 1900, 2100, 2050, 340, 320, 900, 1250, 1200, 1230, 400, 1234]

# By the name of a source or a row. One that reads from outside and is not here gets null.
SAMPLES = {
    "nas": {"cpu": 41},
    "home-assistant": {"home": {"temperature": "21.5", "humidity": "48", "door": "off", "lights": 2,
                                "power": POWER}},
    "pihole": {"stats": QUERIES, "day": HISTORY},
    "printer": {"job": JOB},
    "weather": {"sky": FORECAST},
    "mpd": {"mpd": "title=Clair de lune\nartist=Claude Debussy\nfile=clair.flac\n"
                   "[playing] #3/4   1:52/5:02 (37%)\nvolume: 60%", "cover": COVER},
    "mqtt": {"temperature": 21.5, "humidity": 48, "door": "closed", "power": POWER},
}


def tree_of(name):
    return tomllib.loads((SCREENS / f"{name}.toml").read_text())


def rows_of(tree):
    """By name, as the program numbers those that have none."""
    pages = tree["page"] if isinstance(tree["page"], list) else [tree["page"]]
    counts = collections.Counter()
    for row in (row for page in pages for row in page["row"]):
        kind = row.get("kind", "image" if "image" in row else "text")
        counts[kind] += "name" not in row
        yield row.get("name", f"{kind}.{counts[kind]}"), row


def samples_for(name):
    """A value for each source and row of the screen that reads from outside."""
    tree = tree_of(name)
    readers = [key for key, table in (*tree.get("source", {}).items(), *rows_of(tree))
               if OUTSIDE & set(table)]
    assert len(set(readers)) == len(readers), "--set cannot tell a row from a source of its name"
    items = [item for menu in tree.get("menu", {}).values() for item in menu]
    assert not any({"mqtt", "follow", "file"} & set(item) for item in items), "name its source"
    return dict.fromkeys(readers) | SAMPLES.get(name, {})


def set_flags(values):
    return [word for name in values for word in ("--set", f"{name}={json.dumps(values[name])}")]
