# SPDX-License-Identifier: MIT
"""The built-in readings of disks, sensors, arrays and the supply."""

import json
from mmap import PAGESIZE

from harness import wait_until
from screens import FAST, rows, screen, values, wait_for

LISTS = FAST + rows(*({"name": name, "source": name}
                      for name in ("disks", "sensors", "raid", "undervoltage", "load")))


def wait_for_list(daemon, name, *items):
    wait_until(lambda: values(daemon).get(name, "").startswith("[")
               and json.loads(values(daemon)[name]) == list(items), f"{name}: {items}")


def disk(mount, device, percent):
    return {"mount": mount, "device": device, "percent": percent, "used": percent * PAGESIZE,
            "size": 100 * PAGESIZE}


def test_absent_hardware_gives_empty_lists(daemon, nas):
    with screen(daemon, LISTS, inside=nas) as runner:
        wait_for(daemon, disks="[]", sensors="[]", raid="[]", undervoltage="false", load="0.25")
        assert not [line for line in runner.log() if "toml:" in line]


def test_the_readings_follow_the_machine(daemon, nas):
    nas.disk("/srv/disk10", 7)
    nas.sensor("cpu_thermal", 45.678)
    nas.raid("md0")
    with screen(daemon, LISTS, inside=nas):
        wait_for_list(daemon, "disks", disk("/srv/disk10", "/dev/sda1", 7))
        wait_for_list(daemon, "sensors", {"name": "cpu", "celsius": 45.7})
        wait_for_list(daemon, "raid", {"name": "md0", "state": "clean", "healthy": True})
        nas.disk("/srv/disk10", 100)
        nas.disk("/srv/disk2", 0)
        nas.run("mount", "--mkdir", "--bind", "/srv/disk2", "/srv/the same again")
        nas.sensor("cpu_thermal", 91)
        nas.raid("md0", "rebuilding")
        nas.undervoltage(True)
        nas.load(12.5)
        wait_for_list(daemon, "disks", disk("/srv/disk2", "/dev/sdb1", 0),
                      disk("/srv/disk10", "/dev/sda1", 100))
        wait_for_list(daemon, "sensors", {"name": "cpu", "celsius": 91})
        wait_for_list(daemon, "raid", {"name": "md0", "state": "rebuilding", "healthy": False})
        wait_for(daemon, undervoltage="true", load="12.50")
        nas.unmount("/srv/disk10")
        nas.unmount("/srv/disk2")
        wait_for_list(daemon, "disks", disk("/srv/the same again", "/dev/sdb1", 0))
