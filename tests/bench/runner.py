# SPDX-License-Identifier: MIT
"""Measures one luma script from start to exit, run directly and through ssd1327.luma."""

import compileall
import os
import resource
import shutil
import subprocess
import sys
from pathlib import Path

import product
from hardware import Hardware
from harness import BUILD, PYTHON_PACKAGE
from process import cpu_ns, runtime_folder
from workloads import PROFILE, SCREENS, check_glass, read_frames

SCRIPT = Path(__file__).with_name("luma_script.py")


def _python_cpu_s(words, env):
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run([sys.executable, *words], env=env, check=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def _direct(folder, film, last):
    with Hardware(folder, PROFILE, "i2c", build=BUILD, controls="") as hardware:
        cpu_s = _python_cpu_s([SCRIPT, film], os.environ | hardware.environment())
        check_glass(module := hardware.module(), last, "the luma script")
        return module["bus_ns"] / 1e9, cpu_s


def _through_runner(folder, film, last):
    # With its bytecode, as an installed package has.
    shutil.copytree(PYTHON_PACKAGE / "ssd1327", folder / "ssd1327")
    compileall.compile_dir(folder / "ssd1327", quiet=1)
    with product.running("i2c") as (daemon, hardware):
        cpu_s = _python_cpu_s(["-m", "ssd1327.luma", SCRIPT, film],
                              daemon.bus.env | {"PYTHONPATH": str(folder)})
        # The daemon's and the broker's own start counts too.
        cpu_s += (cpu_ns(daemon.process.pid) + cpu_ns(daemon.bus.process.pid)) / 1e9
        check_glass(module := hardware.module(), last, "the luma script through the runner")
        return module["bus_ns"] / 1e9, cpu_s


def targets(target):
    """`target` makes a Target."""
    frames = [frame for name in SCREENS for frame in read_frames(name)]
    with runtime_folder() as folder:
        film = Path(folder) / "film"
        film.write_bytes(b"".join(frame.levels for frame in frames).translate(
            bytes(17 * level % 256 for level in range(256))))
        both = [run(Path(folder), film, frames[-1].gray4()) for run in (_through_runner, _direct)]
    return [target(f"{what} of a luma script through the runner", ours / direct, "at most", bound,
                   "×", 2, f"{ours:.2f} s; directly {direct:.2f} s")
            for what, bound, ours, direct in zip(("I2C time", "CPU time"), (0.5, 1), *both)]
