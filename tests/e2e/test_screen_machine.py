# SPDX-License-Identifier: MIT
"""The built-in readings of disks, sensors, arrays and the supply."""

import json
from mmap import PAGESIZE

from harness import wait_until
from screens import DASH, FAST, rows, screen, values, wait_for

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


def test_a_disk_row_never_shows_the_figure_of_another(daemon, nas, tmp_path):
    nas.disk("/srv/data", 10)
    nas.disk("/srv/covered", 20)
    nas.disk("/srv/bound", 30)
    fstab = tmp_path / "fstab"
    fstab.write_text("LABEL=x /srv/data/backup ext4 nofail\n")
    nas.run("sh", "-ec", f"""
        mount --bind {fstab} /etc/fstab; mkdir /srv/data/backup /srv/data/plain
        mount --mkdir --bind /srv/bound /srv/elsewhere
        mount -t tmpfs none /srv/covered; mount -t tmpfs none /srv/bound""")
    paths = {"listed": "/srv/data/backup", "plain": "/srv/data/plain", "null": "/dev/null",
             "covered": nas.disks["/srv/covered"], "bound": nas.disks["/srv/bound"]}
    with screen(daemon, rows(*({"name": name, "source": "disk", "path": path}
                               for name, path in paths.items())), inside=nas) as runner:
        wait_for(daemon, listed=DASH, plain="10%", null=DASH, covered=DASH, bound="30%")
        for cause in ("nothing is mounted at /srv/data/backup", "/dev/null is not a disk",
                      "another mount covers /srv/covered"):
            wait_until(lambda: cause in "".join(runner.log()), cause)


def test_a_reading_is_not_given_a_unit_that_it_does_not_have(daemon, nas):
    nas.disk("/srv/data", 10)
    nas.sensor("cpu", 40)
    data = {"source": "disk", "path": "/srv/data"}
    text = rows({"name": "wrong", "unit": "MB", **data},
                {"name": "words", "unit": "% full", **data},
                {"name": "scaled", "unit": "GB", "scale": 5, **data},
                {"name": "kelvin", "source": "temperature", "unit": "K"})
    with screen(daemon, text, inside=nas) as runner:
        wait_for(daemon, wrong="10%", words="10% full", scaled="50GB", kelvin="40°C")
        warnings = daemon.ctl("run", "--check", runner.file).stderr
    assert "disk is in %" in warnings and "temperature is in °C" in warnings
    assert len(warnings.splitlines()) == 2
