# SPDX-License-Identifier: MIT
"""The ways to start a program with python3 -m ssd1327.luma, and what that program starts."""

import os
import shlex
import signal
import subprocess
import sys
from pathlib import Path

import luma.oled
import pytest

from clients import NO_DAEMON, RUNNER, layers, running
from harness import PATIENCE, PYTHON_PACKAGE
from picture import Picture

PYTHON = sys.executable
LIT = Picture(128, 128, 15)

# No machine has this port, so a program that gets past the daemon fails.
DRAW = """
from luma.core.interface.serial import i2c
bus = i2c(port=9999)
from luma.oled.device import ssd1327
from PIL import Image
device = ssd1327(bus)
device.persist = True
device.display(Image.new("RGB", device.size, "white"))
"""


@pytest.fixture
def folder(tmp_path):
    """The same program in many forms. venv has luma, but neither ssd1327 nor jeepney."""
    python = tmp_path / "venv/bin/python"
    subprocess.run([PYTHON, "-m", "venv", "--without-pip", tmp_path / "venv"], check=True)
    (packages,) = tmp_path.glob("venv/lib/*/site-packages")
    for package in Path(luma.oled.__file__).parents[2].iterdir():
        if not package.name.startswith(("jeepney", "ssd1327")):
            (packages / package.name).symlink_to(package)
    (packages / "only_here.py").write_text(DRAW)
    for name, mode, text in [
            ("app.py", 0o644, DRAW), ("bare", 0o755, "#!/usr/bin/env python3" + DRAW),
            ("own/ssd1327.py", 0o644, DRAW), ("clock/__main__.py", 0o644, DRAW),
            ("early/__init__.py", 0o644, DRAW), ("early/__main__.py", 0o644, ""),
            ("start.sh", 0o755, f"#!/bin/sh -e\ncd clock\n{PYTHON} ../app.py"),
            ("plain.sh", 0o644, f"{PYTHON} app.py"),
            ("start", 0o644, "#!/usr/bin/env bash\n[[ $1 == 'a b' ]] && venv/bin/python app.py"),
            ("venv/bin/tool", 0o755, f"#!{python}\nimport only_here"),
            ("venv/bin/clock", 0o755, f"#!{python} -BE\nimport only_here")]:
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text)
        (tmp_path / name).chmod(mode)
    return tmp_path


@pytest.mark.parametrize("words, name", [
    ("-m clock", "clock"), ("-umearly", "early"), ("./clock", "clock"), ("bare", "bare"),
    ("-u app.py", "app"), ("-X utf8 -W ignore -OO -- app.py", "app"),
    ("-c 'import app'", "python"), ("-", "python"), ("own/ssd1327.py", "ssd1327"),
    ("-IB app.py", "app"), ("-BEm clock", "clock"), ("-BE -m early", "early"),
    ("tool", "tool"), ("clock", "clock"), ("venv/bin/tool", "tool"),
    ("venv/bin/python -BI app.py", "app"), ("env A=b python app.py", "app"),
    ("start.sh", "app"), ("./start.sh", "app"), ("plain.sh", "app"), ("start 'a b'", "app"),
    ("sh -c 'python app.py'", "app"), (f"{shlex.join(RUNNER)} app.py", "app")])
def test_a_program_draws_however_it_is_started(daemon, folder, words, name):
    result = daemon.bus.run(*RUNNER, *shlex.split(words), cwd=folder, input=DRAW,
                            env={"PATH": f"{folder}/venv/bin:{os.defpath}"})
    assert result.stderr == ""
    assert list(layers(daemon)) == [f"luma.{name}"] and daemon.screenshot() == LIT


@pytest.mark.parametrize("line", [
    "subprocess.run([sys.executable, 'app.py'], check=True)",
    "subprocess.run(['venv/bin/tool'], check=True, env={**os.environ, 'PYTHONPATH': 'own'})",
    "subprocess.run(['./start.sh'], check=True, env={name: os.environ[name] for name in FEW})",
    "sys.exit(os.system('./start.sh'))", "os.execl(sys.executable, 'python', 'app.py')",
    *(f"multiprocessing.get_context('{method}').Pool(1).apply(draw)"
      for method in ("spawn", "forkserver", "fork"))])
def test_what_a_program_starts_draws_too(daemon, folder, line):
    (folder / "parent.py").write_text(f"""if True:
        import multiprocessing, os, subprocess, sys
        FEW = "DBUS_SYSTEM_BUS_ADDRESS", "PYTHONDONTWRITEBYTECODE"

        def draw():
            import app

        if __name__ == "__main__":
            {line}""")
    daemon.bus.run(*RUNNER, "parent.py", cwd=folder)
    assert daemon.screenshot() == LIT


def test_a_worker_that_runs_the_script_again_does_not_cover_it(daemon, tmp_path):
    (tmp_path / "app.py").write_text("""if True:
        import concurrent.futures, multiprocessing
        from luma.core.interface.serial import i2c
        from luma.oled.device import ssd1327
        from PIL import Image

        device = ssd1327(i2c(port=9999))

        def draw(colour):
            device.display(Image.new("RGB", device.size, colour))

        if __name__ == "__main__":
            multiprocessing.set_start_method("spawn")
            with concurrent.futures.ProcessPoolExecutor(1) as pool:
                pool.submit(int).result()
                draw("white")
                input("1")
                pool.submit(draw, "#555").result()
                input("2")""")
    with running(daemon.bus, *RUNNER, tmp_path / "app.py", stdout=subprocess.PIPE) as child:
        for step, level in (b"1", 15), (b"2", 5):
            assert child.stdout.read(1) == step
            assert daemon.screenshot() == Picture(128, 128, level)
            child.stdin.write(b"\n")
        assert child.wait(PATIENCE) == 0


@pytest.mark.parametrize("text", ["print('mine', __name__)", "import absent", None])
def test_a_python_that_has_no_use_for_luma_starts_as_ever(bus, tmp_path, text):
    if text:
        (tmp_path / "sitecustomize.py").write_text(text)
    (tmp_path / "usercustomize.py").write_text("print('also mine')")
    command = ["env", PYTHON, "-c", "import sys; print(sys.path, sys.modules.get('sitecustomize'),"
               "sorted(set(sys.modules) - {'_ssd1327_hook'}))"]
    direct, ours = (bus.run(*runner, *command, env={"PYTHONPATH": f"{tmp_path}:{PYTHON_PACKAGE}"})
                    for runner in ([], RUNNER))
    # The runner is a Python too, so it has first printed the same lines but the last.
    assert ours.stdout == "".join(direct.stdout.splitlines(True)[:-1]) + direct.stdout
    assert ours.stderr == 2 * direct.stderr


@pytest.mark.parametrize("before, after", [
    ("-u -X utf8", "main.py"), ("", "-OWignore main.py"), ("-s", "-m main"), ("", "-I main.py"),
    ("", "-E main.py"), ("", "-S -m main"), ("", "-I ."), ("", "-E ."),
    ("", "-Ec 'import main'")])
def test_pythons_flags_count_on_either_side_of_the_runner(bus, tmp_path, before, after):
    for name in "main.py", "__main__.py":
        (tmp_path / name).write_text("import sys; print(__name__, __file__, sys.argv, sys.path,"
                                     "sys.flags, sys.warnoptions, sys.stdout.write_through)")
    direct, ours = (bus.run(PYTHON, "-B", *before.split(), *runner, *shlex.split(after), "-I", "a",
                            cwd=tmp_path).stdout for runner in ([], RUNNER[1:]))
    assert ours == direct


def test_a_command_gets_the_runners_process_and_the_usual_signals(bus):
    with running(bus, *RUNNER, "sh", "-c", "echo $$; kill -PIPE $$",
                 stdout=subprocess.PIPE) as child:
        assert int(child.stdout.read()) == child.pid
        assert child.wait(PATIENCE) == -signal.SIGPIPE


@pytest.mark.parametrize("ending", ["", "sys.exit(7)", "sys.exit('bye')", "{}[1]", "def",
                                    "raise KeyboardInterrupt"])
def test_a_script_runs_and_ends_as_it_does_without_the_runner(bus, tmp_path, ending):
    (tmp_path / "app").mkdir()
    (tmp_path / "app/beside.py").touch()
    (tmp_path / "app/main.py").write_bytes(
        b"\xef\xbb\xbfimport sys, beside, __main__\r\n"
        b"print(__name__, __file__, sys.argv, sys.path[0], __main__.beside)\r\n" + ending.encode())
    direct, ours = (bus.run(*command, "app/main.py", "--help", "a b", cwd=tmp_path, check=False)
                    for command in ([sys.executable], RUNNER))
    assert (ours.returncode, ours.stdout, ours.stderr) == (
        direct.returncode, direct.stdout, direct.stderr)


def test_what_is_missing_is_said_in_one_line(bus, tmp_path):
    script = tmp_path / "app.py"
    script.write_text("from luma.oled.device import sh1106\nsh1106()\n")
    (tmp_path / "start").write_text("#!/absent/sh")
    for words, status, cause in [
            ([*RUNNER, "absent-command"], 2, "absent-command"),
            ([*RUNNER, tmp_path / "start"], 2, "/absent/sh"),
            ([*RUNNER, script], NO_DAEMON, "ssd1327d is not running"),
            ([*RUNNER, tmp_path / "absent.py"], 2, "No such file"), (RUNNER, 2, "SCRIPT"),
            ([sys.executable, "-c", "import runpy, sys; sys.modules['luma'] = None;"
              "runpy.run_module('ssd1327.luma', run_name='__main__')", script], 1,
             "python3-luma.oled")]:
        result = bus.run(*words, check=False)
        assert result.returncode == status
        assert cause in result.stderr and result.stderr.count("\n") == 1
