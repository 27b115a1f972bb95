# SPDX-License-Identifier: MIT
"""A row shows the true value, or a dash with its cause in the log."""

import json
import os
import signal

import pytest

from clients import CTL, FAILED, layers, running
from harness import wait_until
from screens import DASH, FAST, replace, rows, screen, values, wait_for


def once(daemon, text):
    file = daemon.config.with_name("s.toml")
    file.write_text(text)
    return daemon.ctl("run", "--once", file).stderr


def glass(daemon):
    daemon.sync()
    return daemon.screenshot()


@pytest.fixture
def own(daemon, tmp_path):
    """own(script, text) runs a screen in mount and network namespaces that the script has set up.

    It gives a function that runs another script in them, and the file of the screen's log.
    """
    if daemon.bus.run("unshare", "--mount", "--net", "ip", "link", check=False).returncode != 0:
        pytest.skip("needs the right to make namespaces, and ip")
    log_file = tmp_path / "log"
    started = []

    def start(script, text):
        (tmp_path / "s.toml").write_text(FAST + text)
        with log_file.open("w") as log:
            started.append(running(daemon.bus, "unshare", "--mount", "--net", "sh", "-ec",
                                   f"{script}\nexec {CTL} run s.toml", cwd=tmp_path, stderr=log))
            pid = started[0].__enter__().pid
        return lambda more: daemon.bus.run("nsenter", "-m", "-n", f"-t{pid}", "sh", "-ec",
                                           f"cd {tmp_path}; {more}").stdout, log_file

    yield start
    for each in started:
        each.__exit__(None, None, None)


def test_a_text_shows_numbers_as_a_bar_does(daemon):
    cases = [("850 mV", {"unit": "V"}, "0.85V"), ("980M", {"unit": "GB"}, "0.98GB"),
             ("9876543", {"unit": "B", "prefix": "si"}, "9.9 MB"),
             ("-0.004", {"unit": "°C"}, "0°C"), ("-0.04", {"unit": "°C", "decimals": 0}, "0°C"),
             ("4.11112008", {"unit": "V"}, "4.11V"),
             ("1.234567895e+11", {"unit": "W"}, "123456789500W"),
             ("1.5 MB/s", {"unit": "Mbit/s"}, "12Mbit/s"), ("idle", {"unit": "W"}, "idle")]
    once(daemon, rows(*({"name": f"r{i}", "command": ["printf", "%s", given], **keys}
                        for i, (given, keys, _) in enumerate(cases))))
    assert values(daemon) == {f"r{i}": shown for i, (_, _, shown) in enumerate(cases)}


@pytest.mark.parametrize("kind", ["text", "bar", "gauge", "graph"])
def test_a_number_that_does_not_fit_is_not_cut_into_another(daemon, kind):
    def picture(number):
        daemon.ctl("remove", "--all")
        daemon.ctl("widget", kind, "w", 0, 0, 64, 64, number, "--unit", "W", "--size", 10)
        return glass(daemon)

    assert picture("123456789500") != picture("1234567895000")


def test_a_rate_is_converted_to_the_rows_unit(daemon, own):
    units = {"plain": "B/s", "bits": "Mbit/s", "bytes": "MB/s", "binary": "KiB/s"}
    inside, _ = own("ip link set lo up", rows(*(
        {"name": name, "source": "network", "interface": "lo", "direction": "in", "unit": unit,
         "decimals": 6} for name, unit in units.items())))
    wait_until(lambda: values(daemon).get("plain", "").startswith("0"), "the first reading")

    def rates():
        inside("bash -c 'head -c 60000 /dev/zero >/dev/udp/127.0.0.1/9 || true'")
        shown = {name: float(text.removesuffix(units[name]))
                 for name, text in values(daemon).items()}
        return shown if all(shown.values()) else None

    shown = wait_until(rates, "traffic")
    assert [shown["bits"] * 1e6 / 8, shown["bytes"] * 1e6, shown["binary"] * 1024] == pytest.approx(
        3 * [shown["plain"]], rel=0.001)


def test_a_list_replaces_a_graphs_samples_and_fills_its_width(daemon, tmp_path):
    day = [*range(12), *range(12, 0, -1)]
    replace(tmp_path / "day", json.dumps([50] * 24))
    with screen(daemon, FAST + rows({"name": "g", "kind": "graph", "file": "day", "json": "",
                                     "number": False})):
        wait_until(lambda: values(daemon).get("g", "").endswith("50"), "the first list")
        replace(tmp_path / "day", json.dumps(day))
        wait_until(lambda: values(daemon)["g"].endswith("1"), "the second list")
        picture = glass(daemon)
    tops = [min((y for y in range(128) if picture[x, y] == 15), default=None)
            for x in range(2, 126)]
    assert None not in tops
    peak = tops.index(min(tops))
    assert 60 <= peak <= 68
    assert tops[:peak] == sorted(tops[:peak], reverse=True) and tops[peak:] == sorted(tops[peak:])


SENSORS = """
mount -t tmpfs none /sys/class
mkdir -p /sys/class/thermal/thermal_zone0
echo acpitz >/sys/class/thermal/thermal_zone0/type
echo 17000 >/sys/class/thermal/thermal_zone0/temp
"""


def hwmon(number, name, degrees, serial=""):
    folder = f"/sys/class/hwmon/hwmon{number}"
    return (f"mkdir -p {folder}/device; echo {serial} >{folder}/device/serial; "
            f"echo {name} >{folder}/name; echo {degrees}000 >{folder}/temp1_input\n")


def test_the_hottest_sensor_of_all_and_one_of_two_like_drives(daemon, own):
    inside, _ = own(
        SENSORS + hwmon(0, "k10temp", 71) + hwmon(1, "nvme", 40, "S1") + hwmon(2, "nvme", 50, "S2"),
        rows({"name": "hottest", "source": "temperature"},
             {"name": "drive", "source": "temperature", "sensor": "S1"}))
    wait_for(daemon, hottest="71°C", drive="40°C")
    inside(hwmon(1, "nvme", 51, "S2") + hwmon(2, "nvme", 41, "S1"))
    wait_for(daemon, drive="41°C")


def test_a_disk_gives_its_own_figure_as_df_does_or_a_dash_and_the_cause(daemon, own, tmp_path):
    mount = "mount -t tmpfs -o size=4000k /dev/md7 data; head -c 50000 /dev/zero >data/file"
    disks = {"folder": str(tmp_path / "data"), "device": "/dev/md7", "home": "/home",
             "listed": str(tmp_path / "listed")}
    inside, log = own(
        f"mkdir data listed; {mount}; mount -t tmpfs -o mode=0,ro none /home; "
        f"echo 'LABEL=x {disks['listed']} ext4 nofail' >fstab; mount --bind fstab /etc/fstab",
        rows(*({"name": name, "source": "disk", "path": path} for name, path in disks.items())))
    wait_until(lambda: values(daemon), "the screen")
    figure = inside("df --output=pcent data").split()[-1]
    assert figure == "2%"
    wait_for(daemon, folder=figure, device=figure, home=DASH, listed=DASH)
    inside("umount --lazy data")
    wait_for(daemon, folder=DASH, device=DASH)
    for cause in ("/home is hidden", f"nothing is mounted at {disks['listed']}",
                  f"nothing is mounted at {disks['folder']}", "/dev/md7"):
        assert log.read_text().count(cause) == 1
    inside(mount)
    wait_for(daemon, folder=figure, device=figure)


def test_the_address_is_the_one_that_the_default_route_uses(daemon, own):
    _, log = own("""
        ip link add eth0 type veth peer name other; ip link set eth0 up; ip link set other up
        ip address add 198.51.100.9/24 dev eth0; ip address add 203.0.113.7/24 dev eth0
        ip route add default via 203.0.113.1""",
                 rows({"name": "usual", "source": "address"},
                      {"name": "typo", "source": "address", "interface": "eht0"}))
    wait_for(daemon, usual="203.0.113.7", typo=DASH)
    assert log.read_text().count('"eht0"') == 1


@pytest.mark.parametrize("key, good, bad", [({"json": "/a/b"}, '{"a": {"b": 1}}', '{"a": 2}'),
                                            ({"match": "x=(.)"}, "x=1", "y=1")])
def test_each_spell_in_which_nothing_is_found_is_logged_once(daemon, tmp_path, key, good, bad):
    replace(tmp_path / "f", good)
    with screen(daemon, FAST + rows({"name": "a", "file": "f", **key})) as runner:
        for spells in (1, 2):
            replace(tmp_path / "f", good)
            wait_for(daemon, a="1")
            replace(tmp_path / "f", bad)
            wait_for(daemon, a=DASH)
            assert [[*key.values()][0] in line for line in runner.log()] == spells * [True]


def test_one_odd_line_of_a_json_stream_leaves_the_other_values(daemon, tmp_path):
    os.mkfifo(tmp_path / "lines")
    text = rows(*({"name": name, "follow": "cat lines", "json": f"/{name}"} for name in "ths"))
    with screen(daemon, text), open(tmp_path / "lines", "w", buffering=1) as lines:
        for line, shown in [
                ('{"t": 1, "h": 2, "s": 3}', "123"), ('online\n{"s": 4}', "124"),
                ('{"t": nan, "h": 5, "s": "nan"}', [DASH, "5", "nan"]),
                ('{\n  "t": 6,\n  "x": {"y": "}"},\n\n  "h": 7\n}', ["6", "7", "nan"]),
                ('{"t": 0, "cut\n{"s": 8}', "678"), ("", 3 * DASH)]:
            print(line, file=lines)
            wait_for(daemon, **dict(zip("ths", shown)))


def test_a_large_page_is_read_and_letters_are_not_only_ascii(daemon, tmp_path):
    (tmp_path / "page").write_text("some_metric{a=\"b\"} 1\n" * 20_000 + "Küche 21\n")
    assert once(daemon, rows({"name": "file", "file": "page", "match": r"^(\w+) 21"},
                             {"name": "command", "command": "cat page", "match": r" (2\d)$"})) == ""
    assert values(daemon) == {"file": "Küche", "command": "21"}


def test_a_costly_pattern_holds_up_nothing(daemon, tmp_path):
    (tmp_path / "line").write_text("k m " * 400_000)
    costly = {"file": "line", "match": "(.+) km"}
    replace(tmp_path / "good", "1")
    with screen(daemon, FAST + rows({"name": "fails", "timeout": 0.2, **costly},
                                    {"name": "works_on", "timeout": "1h", **costly},
                                    {"name": "good", "file": "good"})) as runner:
        assert "(.+) km" in wait_until(runner.log, "the failure")[0]
        replace(tmp_path / "good", "2")
        wait_for(daemon, fails=DASH, works_on=DASH, good="2")


def test_a_picture_follows_its_file(daemon, tmp_path):
    def wait_for_level(level):
        wait_until(lambda: "test.a" in layers(daemon) and glass(daemon)[20, 20] == level, level)

    cover = tmp_path / "cover.pgm"
    with screen(daemon, FAST + rows({"name": "a", "image": cover.name})) as runner:
        assert "cover.pgm" in wait_until(runner.log, "the cause")[0]
        assert "cover.pgm" in daemon.ctl("run", "--check", runner.file).stderr
        for level in (15, 5):
            replace(cover, f"P2 1 1 15 {level}\n")
            wait_for_level(level)
        cover.unlink()
        wait_for_level(0)
        assert not glass(daemon).dark(), "a dash"


def test_a_stale_value_does_not_come_back_with_the_daemon(daemon):
    text = rows({"name": "a", "follow": "echo 5; exec sleep 600", "stale_ms": "1s"},
                {"name": "b", "follow": "sleep 2; echo late; exec sleep 600"})
    with screen(daemon, text):
        wait_for(daemon, b="late")
        daemon.stop(signal.SIGKILL)
        daemon.start()
        wait_for(daemon, b="late")
        assert values(daemon)["a"] == DASH


def test_likely_slips_get_the_right_advice(daemon, tmp_path):
    file = tmp_path / "s.toml"
    file.write_text('[[page.row]]\nfile = "s.toml"\nmatch = "(\\d+)"\n')
    result = daemon.ctl("run", "--check", file, check=False)
    assert result.returncode == FAILED and "single quotes" in result.stderr
    file.write_text(rows({"file": "s.toml", "stale_ms": 30}))
    assert '"30s"' in daemon.ctl("run", "--check", file).stderr
    assert "5s" in daemon.ctl("notify", "hi", 5).stderr
    assert "5s" in daemon.ctl("layer", "a", 0, 0, 9, 9, "--timeout-ms", 5).stderr
    assert daemon.ctl("notify", "hi", "5ms").stderr == daemon.ctl("notify", "hi", 0).stderr == ""

    for splash, warns in (("Logo.PNG", True), ("Starting...", False)):
        file.write_text(f'[panel]\nsplash = "{splash}"\n[bus]\ntype = "sim"\n')
        said = daemon.bus.run("ssd1327d", "--check", "--config", file).stderr
        assert ("For a picture" in said) == warns
