# SPDX-License-Identifier: MIT
"""A private bus with the rules and limits of Debian's system bus, our policy, and several users.

The broker runs in a mount namespace with its own /run and user database, so it cannot reach the
machine's bus or journal, and the users need not exist.
"""

import contextlib
import os
import shutil
import socket
import subprocess
import tempfile
from pathlib import Path
from xml.etree import ElementTree

from harness import BIN, SOURCE, Bus

DEFAULTS = Path("/usr/share/dbus-1/system.conf")
POLICY = SOURCE / "dbus" / "policy" / "io.ssd1327.Display1.conf"
UNPACKED = SOURCE / "build" / "dbus-broker" / "usr" / "bin"  # by ./dev test
BROKERS = {"dbus-daemon": ["dbus-daemon", "--nofork", "--nosyslog"],
           "dbus-broker": ["dbus-broker-launch", "--scope=system"]}

SUPERUSER, SERVICE, ALICE, BOB, CAROL, OUTSIDER = 0, *range(61000, 61005)
USERS = {"root": SUPERUSER, "ssd1327d": SERVICE, "alice": ALICE, "bob": BOB, "carol": CAROL,
         "outsider": OUTSIDER}
VIDEO, IN_VIDEO = 44, (ALICE, BOB, CAROL)

# Takes the bus's folder, the broker's folder and its command; the listening socket is stdin.
# dbus-broker-launch runs /usr/bin/dbus-broker, wherever it is itself.
IN_NAMESPACE = """
mount -n --bind "$1/passwd" /etc/passwd
mount -n --bind "$1/group" /etc/group
mount -n --bind "$1/run" /run
mount -n --bind "$2" /usr/bin
shift 2
export LISTEN_FDS=1 LISTEN_PID=$$
exec "$@" 3<&0 </dev/null
"""


def find_program(broker):
    return shutil.which(BROKERS[broker][0], path=f"/usr/bin:{UNPACKED}")


def groups_of(user):
    return [user, VIDEO] if user in IN_VIDEO else [user]


def as_user(user):
    """The start of a command. It may read any file, since the build tree can be private."""
    return ["setpriv", f"--reuid={user}", f"--regid={user}",
            f"--groups={','.join(map(str, groups_of(user)))}",
            "--inh-caps=+dac_read_search", "--ambient-caps=+dac_read_search"]


def missing_requirement(broker):
    """Why the bus cannot run here, or None."""
    if os.geteuid() != 0:
        return "only root can act as several users; run these tests with sudo"
    if not DEFAULTS.exists() or not find_program(broker):
        return f"{broker} or {DEFAULTS} is missing; ./dev deps gets both"
    probe = subprocess.run(["unshare", "--mount", *as_user(ALICE), "true"], capture_output=True,
                           text=True)
    if probe.returncode != 0:
        return f"root needs CAP_SYS_ADMIN and CAP_DAC_READ_SEARCH: {probe.stderr.strip()}"
    return None


def write_config(file):
    """Takes only the rules from the defaults, not the socket, services or included files."""
    config = ElementTree.Element("busconfig")
    config.extend(element for element in ElementTree.parse(DEFAULTS).getroot()
                  if element.tag in ("type", "auth", "policy", "limit"))
    ElementTree.SubElement(config, "listen").text = "systemd:"
    ElementTree.SubElement(config, "include").text = str(POLICY)
    ElementTree.ElementTree(config).write(file)


def write_users(folder):
    members = ",".join(name for name, user in USERS.items() if user in IN_VIDEO)
    (folder / "passwd").write_text(
        "".join(f"{name}:x:{user}:{user}::/:/bin/false\n" for name, user in USERS.items()))
    (folder / "group").write_text(f"root:x:0:\nvideo:x:{VIDEO}:{members}\n")


def bound_socket(path, kind):
    path.parent.mkdir(parents=True, exist_ok=True)
    bound = socket.socket(socket.AF_UNIX, kind)
    bound.bind(str(path))
    path.chmod(0o666)
    return bound


@contextlib.contextmanager
def acting_as(user):
    groups, group = os.getgroups(), os.getegid()
    try:
        os.setgroups(groups_of(user))
        os.setegid(user)
        os.seteuid(user)
        yield
    finally:
        os.seteuid(SUPERUSER)
        os.setegid(group)
        os.setgroups(groups)


class SystemBus(Bus):
    """`connection` is root's. A Daemon on it runs as ssd1327d and may write to `state_dir`."""

    daemon_command = [*as_user(SERVICE), BIN / "ssd1327d"]

    def __init__(self, broker):
        self.broker = broker
        # Other users cannot enter pytest's tmp_path, and perhaps not $TMPDIR.
        self.folder = Path(tempfile.mkdtemp(prefix="ssd1327-bus-", dir="/tmp"))
        self.folder.chmod(0o755)
        self.state_dir = self.folder / "state"
        self.state_dir.mkdir()
        os.chown(self.state_dir, SERVICE, SERVICE)
        super().__init__(self.folder)

    def launch(self, folder):
        write_config(folder / "bus.conf")
        write_users(folder)
        # dbus-broker logs only to the journal. This way pytest shows its log on a failure.
        with bound_socket(folder / "run/systemd/journal/socket", socket.SOCK_DGRAM) as journal:
            self.journal = subprocess.Popen(["grep", "-a", "--line-buffered", "^MESSAGE="],
                                            stdin=journal)
        self.address = f"unix:path={folder}/socket"
        with bound_socket(folder / "socket", socket.SOCK_STREAM) as listener:
            listener.listen()
            self.process = subprocess.Popen(
                ["unshare", "--mount", "--propagation=private", "sh", "-ec", IN_NAMESPACE, "sh",
                 folder, Path(find_program(self.broker)).parent, *BROKERS[self.broker],
                 f"--config-file={folder}/bus.conf"], stdin=listener,
                env={"PATH": "/usr/bin:/bin", "DBUS_SYSTEM_BUS_ADDRESS": self.address})

    def connect(self, user=SUPERUSER, **options):
        """A socket keeps the user and groups that it was connected with."""
        with acting_as(user):
            return super().connect(**options)

    def ctl(self, user, *words):
        return self.run(*as_user(user), BIN / "ssd1327ctl", *words, check=False)

    def close(self):
        super().close()
        self.journal.terminate()
        self.journal.wait()
        shutil.rmtree(self.folder)
