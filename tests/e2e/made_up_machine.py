# SPDX-License-Identifier: MIT
"""A machine with the disks, sensors, arrays and supply that a test gives it.

    def test_heat(daemon, nas):                       # the fixture of conftest.py
        nas.disk("/srv/data", percent=40)
        nas.sensor("cpu", 45)
        with screen(daemon, text, inside=nas):
            nas.sensor("cpu", 91)

Each method adds the thing or changes it, also while a screen runs. A screen takes up to ten
seconds to find a new sensor, so add those first.
"""

import subprocess
from mmap import PAGESIZE

SET_UP = """
mount --bind class /sys/class; mount --bind block /sys/block
mount --bind filesystems /proc/filesystems; mount --bind loadavg /proc/loadavg
mount -t tmpfs none /srv
echo ready; exec cat"""


def can_make_machines():
    return subprocess.run(["unshare", "--mount", "true"], capture_output=True).returncode == 0


class MadeUpMachine:
    """A mount namespace. `enter` is the start of a command that runs in it.

    Its disks are small tmpfs mounts, which its /proc/filesystems passes off as the only kind that
    is on a device. So the real disks, and "/" with them, are not listed.
    """

    def __init__(self, folder):
        self.folder, self.disks, self.chips = folder, {}, {}
        (folder / "block").mkdir(parents=True)
        self._write("filesystems", "\ttmpfs")
        self.load(0.25)
        self.undervoltage(False)
        self.holder = subprocess.Popen(["unshare", "--mount", "sh", "-ec", SET_UP], cwd=folder,
                                       stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        assert self.holder.stdout.readline() == b"ready\n"
        self.enter = ["nsenter", "--mount", f"--target={self.holder.pid}"]

    def close(self):
        self.holder.communicate()

    def run(self, *command):
        return subprocess.check_output([*self.enter, *command], text=True)

    def disk(self, mount, percent):
        """`mount` is under /srv. The devices are /dev/sda1, /dev/sdb1 and so on."""
        if mount not in self.disks:
            self.disks[mount] = f"/dev/sd{chr(ord('a') + len(self.disks))}1"
        self.run("sh", "-ec", """
            mountpoint -q "$1" || mount --mkdir -t tmpfs -o nr_blocks=100 "$2" "$1"
            truncate -s "$3" "$1/file"; [ "$3" = 0 ] || fallocate -l "$3" "$1/file"
            """, "sh", mount, self.disks[mount], str(percent * PAGESIZE))

    def unmount(self, mount):
        self.run("umount", "--lazy", mount)

    def sensor(self, name, celsius):
        self._write(f"{self._chip(name)}/temp1_input", round(celsius * 1000))

    def undervoltage(self, low):
        self._write(f"{self._chip('rpi_volt')}/in0_lcrit_alarm", int(low))

    def raid(self, name, state="clean"):
        """`state` is clean, checking, degraded, rebuilding, inactive or failed."""
        for file, value in {
            "sync_action": {"checking": "check", "rebuilding": "recover"}.get(state, "idle"),
            "degraded": int(state in ("degraded", "rebuilding")),
            "array_state": {"inactive": "inactive", "failed": "broken"}.get(state, "clean"),
        }.items():
            self._write(f"block/{name}/md/{file}", value)

    def load(self, load):
        """In place, since the file is a mount point."""
        (self.folder / "loadavg").touch()
        with (self.folder / "loadavg").open("r+") as file:
            file.write(f"{load:.2f} 0.10 0.05 1/100 1000\n")

    def _chip(self, name):
        chip = self.chips.setdefault(name, f"class/hwmon/hwmon{len(self.chips)}")
        self._write(f"{chip}/name", name)
        return chip

    def _write(self, name, value):
        file = self.folder / name
        file.parent.mkdir(parents=True, exist_ok=True)
        (self.folder / "new").write_text(f"{value}\n")
        (self.folder / "new").rename(file)
