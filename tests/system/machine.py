# SPDX-License-Identifier: MIT
"""A Debian machine in QEMU, with the test board's two panels and no network."""
import base64
import socket
import subprocess
import tarfile
import time

# Emulation on a busy host is slow; nothing here measures time.
TIMEOUT = 300


class Machine:
    def __init__(self, guest, packages, folder):
        self.console = folder / "console.log"
        self.traffic = {"spi": folder / "spi.log", "i2c": folder / "i2c.log"}

        # The packages reach the guest as a disk that holds a tar file.
        with tarfile.open(folder / "packages.tar", "w") as archive:
            for name, file in packages.items():
                archive.add(file, name)

        # A copy, so that what is installed lasts over a reboot and no longer.
        self.guest, self.folder, self.disk = guest, folder, folder / "disk"
        subprocess.run(["cp", "--sparse=always", guest / "disk", self.disk], check=True)
        self.switch_on()

    def switch_on(self):
        """The traffic logs start empty, as the panels start cold."""
        guest, folder = self.guest, self.folder
        ours, theirs = socket.socketpair()
        self.qemu = subprocess.Popen([
            "qemu-system-x86_64", "-accel", "tcg", "-m", "1024", "-nodefaults", "-no-reboot",
            "-display", "none", "-nic", "none", "-serial", f"file:{self.console}",
            "-kernel", guest / "vmlinuz", "-initrd", guest / "initrd",
            "-append", "console=ttyS0 quiet panic=-1 mitigations=off no_timer_check"
                       " cryptomgr.notests systemd.default_timeout_start_sec=300",
            "-drive", f"file={self.disk},format=raw,if=virtio,cache=unsafe",
            "-drive", f"file={folder}/packages.tar,format=raw,if=virtio,readonly=on",
            "-device", "virtio-serial", "-device", "virtserialport,chardev=agent,name=agent",
            "-chardev", f"socket,id=agent,fd={theirs.fileno()}",
            "-chardev", f"file,id=spi,path={self.traffic['spi']}",
            "-chardev", f"file,id=i2c,path={self.traffic['i2c']}",
            "-device", "isa-debugcon,chardev=spi,iobase=0xe9",
            "-device", "isa-debugcon,chardev=i2c,iobase=0xea",
        ], pass_fds=[theirs.fileno()], stdin=subprocess.DEVNULL)
        theirs.close()
        ours.settimeout(TIMEOUT)
        self.agent = ours.makefile("rwb")

    @property
    def running(self):
        return self.qemu.poll() is None

    def wait_for_boot(self):
        assert self.agent.readline() == b"ready\n", self.console.read_text(errors="replace")

    def send(self, command):
        self.agent.write(base64.b64encode(command.encode()) + b"\n")
        self.agent.flush()

    def attempt(self, command):
        """Runs a line of bash as root; returns its status and its output, errors included."""
        self.send(command)
        status, _, output = self.agent.readline().partition(b" ")
        return int(status), base64.b64decode(output).decode(errors="replace").strip()

    def run(self, command):
        status, output = self.attempt(command)
        assert status == 0, f"{command}\n{output}"
        return output

    def fail(self, command):
        status, output = self.attempt(command)
        assert status != 0, f"{command} succeeded\n{output}"
        return output

    def wait_until(self, command):
        deadline = time.monotonic() + TIMEOUT / 2
        while self.attempt(command)[0] != 0:
            assert time.monotonic() < deadline, f"never succeeded: {command}"
            time.sleep(0.5)

    def unit(self, name, *properties):
        """The values of a unit's properties, in the order asked for."""
        shown = self.run(f"systemctl show {name} -p {','.join(properties)}")
        values = dict(line.split("=", 1) for line in shown.splitlines())
        return [values[key] for key in properties]

    def reboot(self, command):
        self.send(command)
        assert self.qemu.wait(TIMEOUT) == 0
        self.switch_on()
        self.wait_for_boot()

    def press(self, code):
        """On the test board's keypad. The first call only plugs it in."""
        self.run(f"echo {code} >/sys/module/testboard/parameters/press")

    @staticmethod
    def holding(code):
        """The command that keeps this key down, or with 0 lets it go."""
        return f"echo {code} >/sys/module/testboard/parameters/hold"

    def power_off(self):
        self.send("systemctl poweroff")
        assert self.qemu.wait(TIMEOUT) == 0

    def close(self):
        self.qemu.kill()
        self.qemu.wait()
        self.disk.unlink()
