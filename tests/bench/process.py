# SPDX-License-Identifier: MIT
"""Where a measured process keeps its files, and what the kernel has counted for it."""

import ctypes
import re
import tempfile
import time
from pathlib import Path


def runtime_folder():
    """In memory, as a service's folder in /run is."""
    return tempfile.TemporaryDirectory(dir="/dev/shm")


def cpu_ns(pid):
    """User and system time of all its threads."""
    clock = ctypes.c_int()
    if error := ctypes.CDLL(None).clock_getcpuclockid(pid, ctypes.byref(clock)):
        raise OSError(error, f"no CPU clock for process {pid}")
    return time.clock_gettime_ns(clock.value)


def family(pid):
    """The process and all that descend from it."""
    files = Path(f"/proc/{pid}/task").glob("*/children")
    return [pid, *(each for file in files for child in file.read_text().split()
                   for each in family(int(child)))]


def name_of(pid):
    return Path(f"/proc/{pid}/comm").read_text().strip()


def faults_of_ended_children(pid):
    """It grows with each child that ends, since that leaves its page faults with its parent."""
    return int(Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2].split()[8])


def _sum_of(fields, path):
    numbers = re.findall(rf"^(?:{fields}):\s+(\d+)", path.read_text(), re.MULTILINE)
    if not numbers:
        raise OSError(f"{path} has no {fields}")
    return sum(map(int, numbers))


def private_mb(pid):
    """Memory that no file backs: heap, stacks, and the pages of libraries that it has changed."""
    return _sum_of("Anonymous|Swap", Path(f"/proc/{pid}/smaps_rollup")) / 1024


def context_switches(pid):
    return sum(_sum_of("(?:non)?voluntary_ctxt_switches", status)
               for status in Path(f"/proc/{pid}/task").glob("*/status"))
