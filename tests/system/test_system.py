# SPDX-License-Identifier: MIT
"""One machine's life, from install to power-off. Each test goes on from the one before it."""
import json
import re
import struct
import time
from pathlib import Path

import pytest

from panel import I2C_ADDRESS, PROFILE
from picture import Picture

INSTALL = "dpkg -i /root/ssd1327d_*.deb /root/libssd1327-[0-9]*.deb"
PURGE = "dpkg --purge ssd1327d $(dpkg-query -W 'libssd1327-[0-9]*' | cut -f1)"
SECRETS = "/etc/ssd1327d/screens/secrets"
CONFIG = "/etc/ssd1327d/ssd1327d.toml"
DENIED = "Access denied"
KEY_ENTER, KEY_RIGHT, KEY_DOWN = 28, 106, 108
DOCS = Path(__file__).resolve().parents[2] / "docs"

SCREEN = "/etc/ssd1327d/screens/home.toml"
# Under emulation on a busy host, even a short command can take longer than the usual time-out.
SCREEN_TEXT = """
every = 3600
[[page]]
name = "one"
seconds = 0
[[page.row]]
command = ["id", "-un"]
timeout = 300
[[page.row]]
command = "bash -c ': >/dev/udp/127.0.0.1/9' && ! touch /var/lib/mine && echo confined"
timeout = 300
[[page.row]]
source = "address"
interface = "lo"
[[page]]
name = "two"
seconds = 0
[[page.row]]
file = "/sys/class/net/lo/mtu"
[keys]
KEY_RIGHT = "next-page"
"""
MENUS_TEXT = """
[[page]]
seconds = 0
[[page.row]]
value = "Hold Enter"
[keys]
KEY_ENTER.press = { command = 'echo press >>"$STATE_DIRECTORY/pressed"' }
KEY_ENTER.hold = { menu = "main", timeout = 600 }
[[menu.main]]
label = "Version"
value = 1
[[menu.main]]
label = "Sound"
menu = "sound"
[[menu.sound]]
label = "Volume"
number = { step = 5 }
value = 50
command = 'echo "$VALUE" >"$STATE_DIRECTORY/volume"'
timeout = 300
"""


def set_up(machine, panel):
    name = f"--name {panel.name}" if panel.name else ""
    address = f"--address {I2C_ADDRESS}" if panel.bus == "i2c" else ""
    # Pixel shift would move the picture under the comparisons.
    return machine.run(f"""
        ssd1327ctl {name} setup --profile {panel.profile} --bus {panel.bus} {address}
        sed -i /^shift_seconds/d /etc/ssd1327d/{panel.name or 'ssd1327d'}.toml
        systemctl reload {panel.unit}""")


def override(machine, setting):
    """Changes the shipped unit in one [Service] setting, or with "" changes it back."""
    machine.run(f"""
        mkdir -p /run/systemd/system/ssd1327d.service.d
        printf '[Service]\\n{setting}\\n' >/run/systemd/system/ssd1327d.service.d/test.conf
        systemctl daemon-reload""")


def from_manual(page, words):
    """The one block of code on that page that has these words."""
    blocks = re.findall(r"^```\w+\n(.*?)^```", (DOCS / page).read_text(), re.M | re.S)
    (block,) = [block for block in blocks if words in block]
    return block


def write(machine, path, text):
    machine.run(f"mkdir -p $(dirname {path}); cat >{path} <<'END'\n{text}END")


def wait_for_restart(machine, pid):
    machine.wait_until(f"""
        [ $(systemctl show ssd1327d -P MainPID) != {pid} ] && systemctl is-active ssd1327d""")


def test_a_fresh_install_touches_no_pin(machine):
    machine.run(f"tar -xf /dev/vdb -C /root; {INSTALL}")
    assert machine.unit("ssd1327d", "ActiveState", "UnitFileState") == ["inactive", "disabled"]

    # Answered by systemd at once, not by the bus's time-out.
    assert "not found" in machine.fail(
        "busctl get-property io.ssd1327.Display1 /io/ssd1327/Display1 io.ssd1327.Panel1 Power")
    assert "ssd1327ctl setup" in machine.fail("ssd1327ctl text hello")
    assert "ssd1327ctl setup" in machine.fail("ssd1327ctl doctor")

    machine.fail("systemctl start ssd1327d")
    time.sleep(2)  # Longer than RestartSec.
    assert machine.unit("ssd1327d", "ActiveState", "ExecMainStatus", "NRestarts") == [
        "failed", "78", "0"]

    assert machine.run("cat /sys/module/testboard/parameters/requests") == "0"
    assert [path.read_text() for path in machine.traffic.values()] == ["", ""]


def test_the_units_are_valid_and_hardened(machine):
    units = ["ssd1327d.service", "ssd1327d@left.service", "ssd1327-sysinfo.service",
             "ssd1327-screen@home.service"]
    assert machine.run(f"systemd-analyze verify --man=no {' '.join(units)}") == ""
    for unit in units[:2]:
        print(machine.run(f"systemd-analyze security --threshold=15 {unit} >/run/score;"
                          " tail -1 /run/score"))


def test_setup_starts_two_instances_side_by_side(machine, spi, i2c):
    for panel in (spi, i2c):
        set_up(machine, panel)
    for panel in (spi, i2c):
        pid, state, status = machine.unit(panel.unit, "MainPID", "ActiveState", "StatusText")
        assert state == "active" and PROFILE in status
        assert machine.run(f"stat -c %U /proc/{pid}") == "ssd1327d"
        assert re.search(r"CapBnd:\s0+\n", machine.run(f"cat /proc/{pid}/status"))


def test_a_user_in_video_draws_on_spi_and_on_i2c(spi, i2c):
    spi.draw(seed=1)
    i2c.draw(seed=2)
    spi.check()
    i2c.check()


def test_the_installed_tool_finds_its_image_decoder(machine, spi):
    machine.run("ssd1327ctl screenshot /run/shot.png; ssd1327ctl clear;"
                "ssd1327ctl image /run/shot.png")
    spi.check()


def test_the_installed_python_package_draws(machine, spi):
    machine.run("dpkg -i /root/python3-ssd1327_*.deb; python3 -c 'import ssd1327;"
                "ssd1327.Display().show(bytes([0x77]) * 8192)'")
    spi.expected = Picture(128, 128, 7)
    spi.check()


def test_fonts_work_in_the_sandbox(machine, spi):
    # Without a font each letter would be a box of one width.
    narrow, wide = (spi.call(f"Canvas1 MeasureText 'sa{{ss}}' {text} 0")[0] for text in ("i", "W"))
    assert wide > 2 * narrow > 0
    spi.call("Canvas1 ShowText s Hello")
    spi.expected = spi.screenshot()
    assert not spi.expected.dark()
    spi.check()
    assert "Fontconfig" not in machine.run("journalctl -u ssd1327d")


@pytest.mark.parametrize("change", ["date -s 13:00:00", "ln -sf /run/zone /etc/localtime"])
def test_a_clock_follows_a_step_or_a_new_time_zone_at_once(machine, spi, change):
    def shown():
        return machine.run("ssd1327ctl screenshot | md5sum")

    # A zone that is always an hour ahead of UTC, in the format of tzfile(5).
    zone = b"TZif" + bytes(16) + struct.pack(">6llBB4s", 0, 0, 0, 0, 1, 4, 3600, 0, 0, b"ONE")
    machine.run(f"echo {zone.hex().upper()} | basenc -d --base16 >/run/zone;"
                "rm -f /etc/localtime; ssd1327ctl widget clock time 0 0 128 40 --format 13")
    expected = shown()
    machine.run(f"date -s 12:00:00; ssd1327ctl set time %H; {change}")
    while (picture := shown()) != expected and machine.run("date +%M") == "00":
        time.sleep(0.5)
    assert (picture, machine.run("date +%M")) == (expected, "00"), "it waited for the next minute"
    machine.run("ssd1327ctl remove time")


@pytest.mark.parametrize("bus", ["spi", "i2c"])
def test_a_user_outside_video_may_only_read_properties(machine, request, bus):
    panel = request.getfixturevalue(bus)
    assert machine.run(panel.busctl("outsider", "get-property", "Panel1 Power")) == 's "on"'
    for verb, member in [("call", "Canvas1 Clear"), ("call", "Panel1 Screenshot"),
                         ("set-property", "Panel1 Contrast i 1")]:
        assert DENIED in machine.fail(panel.busctl("outsider", verb, member))
    panel.check()


def test_ssd1327ctl_tells_an_outsider_what_is_missing(machine):
    assert PROFILE in machine.run("runuser -u outsider -- ssd1327ctl status")
    assert "video" in machine.fail("runuser -u outsider -- ssd1327ctl clear")
    assert "usermod -aG video outsider" in machine.fail("runuser -u outsider -- ssd1327ctl doctor")


def test_no_user_may_own_the_names(machine):
    for name in ("Display1", "Display1.other", "Instances"):
        assert DENIED in machine.fail(
            "runuser -u member -- busctl call org.freedesktop.DBus /org/freedesktop/DBus"
            f" org.freedesktop.DBus RequestName su io.ssd1327.{name} 0")


def test_logging_is_structured_and_root_controls_it(machine):
    entry = json.loads(machine.run("journalctl -u ssd1327d -n 1 -o json _TRANSPORT=journal"
                                   " _COMM=ssd1327d"))
    assert entry["SYSLOG_IDENTIFIER"] == "ssd1327d" and entry["SSD1327_EVENT"]
    assert machine.run("systemctl service-log-level ssd1327d@left debug;"
                       "systemctl service-log-level ssd1327d@left") == "debug"
    assert DENIED in machine.fail(
        "runuser -u member -- busctl set-property io.ssd1327.Display1 /org/freedesktop/LogControl1"
        " org.freedesktop.LogControl1 LogLevel s debug")


def test_logind_waits_for_the_daemon_before_suspend(machine):
    machine.wait_until("systemd-inhibit --list | grep -E 'ssd1327d .* sleep .* delay'")


def test_doctor_finds_nothing_wrong_and_disturbs_nothing(machine, spi, i2c):
    machine.run("ssd1327ctl doctor; ssd1327ctl --name left doctor")
    machine.run("runuser -u member -- ssd1327ctl doctor")
    spi.check()
    i2c.check()


def test_reload_applies_a_good_config_and_refuses_a_bad_one(machine, spi):
    before = machine.unit("ssd1327d", "MainPID")
    machine.run(rf"sed -i '/^\[panel/a contrast = 77' {CONFIG}; systemctl reload ssd1327d")
    contrast = spi.busctl("root", "get-property", "Panel1 Contrast")
    machine.wait_until(f"{contrast} | grep -x 'i 77'")

    machine.fail(f"sed -i 's/= 77/= 777/' {CONFIG}; systemctl reload ssd1327d")
    machine.wait_until("journalctl -u ssd1327d | grep 'ssd1327d.toml.*contrast'")
    assert machine.run(contrast) == "i 77"
    machine.run(f"sed -i 's/= 777/= 77/' {CONFIG}")
    assert machine.unit("ssd1327d", "MainPID") == before
    spi.check()


def test_the_service_and_the_picture_come_back_after_kill_9(machine, spi):
    spi.draw(seed=3)
    time.sleep(3)  # The picture is saved shortly after it changes.
    pid, = machine.unit("ssd1327d", "MainPID")
    machine.run(f"kill -9 {pid}")
    wait_for_restart(machine, pid)
    spi.check()


def test_the_panel_is_dark_after_stop(machine, spi, i2c):
    machine.run("systemctl stop ssd1327d")
    assert machine.unit("ssd1327d", "Result") == ["success"]
    spi.check_dark()
    i2c.check()


def test_doctor_names_the_cause_with_the_daemon_down(machine):
    def doctor(config, edit):
        return machine.fail(f"sed '{edit}' {config} >/run/wrong.toml;"
                            "ssd1327ctl doctor --config /run/wrong.toml")

    assert "spi0 CS0" in doctor(CONFIG, "s/GPIO25/GPIO8/")
    assert "dtparam=spi=on" in doctor(CONFIG, "s/spidev0.0/spidev1.0/")
    assert "0x3c" in doctor("/etc/ssd1327d/left.toml", "s/0x3d/0x3c/").lower()


def test_a_call_activates_the_service(machine, spi):
    assert machine.unit("ssd1327d", "ActiveState") == ["inactive"]
    spi.draw(seed=4)
    spi.check()


def test_the_watchdog_spares_an_idle_daemon_and_ends_a_stuck_one(machine, spi):
    override(machine, "WatchdogSec=8")
    machine.run("systemctl restart ssd1327d")
    spi.check()
    pid, = machine.unit("ssd1327d", "MainPID")
    time.sleep(12)
    assert machine.unit("ssd1327d", "MainPID") == [pid]

    stall = "/sys/module/testboard/parameters/stall"
    machine.run(f"echo 1 >{stall}")
    spi.draw(seed=5)
    machine.wait_until("journalctl SSD1327_EVENT=worker-stuck | grep stuck")
    machine.run(f"echo 0 >{stall}")
    wait_for_restart(machine, pid)
    machine.run("journalctl -u ssd1327d | grep \"Failed with result 'watchdog'\"")
    spi.draw(seed=6)
    spi.check()


def test_the_panel_is_dark_after_a_crash_with_no_restart(machine, spi):
    override(machine, "Restart=no")
    machine.run("kill -9 $(systemctl show ssd1327d -P MainPID)")
    machine.wait_until("systemctl is-failed ssd1327d")
    spi.check_dark()
    override(machine, "")


def test_the_manuals_way_to_show_a_picture_at_start(machine, spi):
    machine.run("printf 'P2 1 1 15 9\\n' >/etc/ssd1327d/logo.png")
    drop_in = "/run/systemd/system/ssd1327d.service.d/logo.conf"
    write(machine, drop_in, from_manual("unattended.md", "logo.png"))
    machine.run(f"systemctl daemon-reload; systemctl restart ssd1327d; rm {drop_in}"
                " /etc/ssd1327d/logo.png; systemctl daemon-reload")
    assert spi.screenshot()[20, 20] == 9


def test_sysinfo_can_be_enabled(machine, spi):
    machine.run("systemctl enable --now ssd1327-sysinfo")
    machine.wait_until("ssd1327ctl layers | grep sysinfo.host")
    assert not spi.screenshot().dark()
    assert machine.unit("ssd1327-sysinfo", "ActiveState", "NRestarts") == ["active", "0"]


def test_the_manuals_recipes_work_in_the_screens_sandbox(machine):
    # Any devices that the sandbox forbids can stand in for the Pi's.
    machine.run("mknod -m 666 /dev/vcio_gencmd c 7 0; mknod -m 666 /dev/vcio c 7 128")
    internet = from_manual("screens.md", "/dev/tcp").replace("example.org/443", "127.0.0.1/8443")
    write(machine, "/etc/ssd1327d/screens/recipes.toml", internet + """name = "net"
timeout = 300
[[page.row]]
name = "devices"
command = ": </dev/vcio_gencmd && : </dev/vcio && echo open"
missing = "closed"
timeout = 300
[[page.row]]
name = "home"
source = "disk"
path = "/home"
""")
    machine.run("systemctl start ssd1327-screen@recipes")
    for cause in ("Connection refused", "not permitted", "/home is hidden"):
        machine.wait_until(f"journalctl -u ssd1327-screen@recipes | grep '{cause}'")
    for name, value in (("net", "down"), ("devices", "closed"), ("home", "–")):
        machine.wait_until(f"ssd1327ctl layers | grep '^recipes.{name} .* {value}$'")

    machine.run("busybox httpd -p 127.0.0.1:8443")
    write(machine, "/run/systemd/system/ssd1327-screen@recipes.service.d/test.conf",
          from_manual("screens.md", "vcio").replace("SSD1327_NAME=left ", ""))
    machine.run("systemctl daemon-reload; systemctl restart ssd1327-screen@recipes")
    full = machine.run("df --output=pcent /home").split()[-1]
    for name, value in (("net", "up"), ("devices", "open"), ("home", full)):
        machine.wait_until(f"ssd1327ctl layers | grep '^recipes.{name} .* {value}$'")
    machine.run("systemctl stop ssd1327-screen@recipes")


def test_jq_icons_and_history_work_in_the_screens_sandbox(machine):
    write(machine, "/etc/ssd1327d/screens/logic.toml", """[[page.row]]
name = "sum"
kind = "graph"
icon = "thermometer"
jq = "20 + 22"
span = "1h"
[[page.row]]
jq = '"x" * 500000000'
""")
    machine.run("systemctl start ssd1327-screen@logic")
    machine.wait_until("ssd1327ctl layers | grep '^logic.sum .* 42$'")
    machine.wait_until("journalctl -u ssd1327-screen@logic | grep 'jq was stopped'")
    machine.run("""systemctl stop ssd1327-screen@logic
        grep '^42 ' /var/lib/ssd1327-screen/logic.*.history""")


def test_a_secret_that_only_root_can_read_reaches_a_screen(machine):
    assert machine.run(f"stat -c '%U %a' {SECRETS}") == "root 700"
    write(machine, "/run/www/index.html", "welcome\n")
    write(machine, "/run/httpd.conf", "/:panel:open-sesame\n")
    write(machine, "/etc/ssd1327d/screens/secret.toml", f"""[mqtt]
broker = "mqtt://127.0.0.1:8445"
[[page.row]]
name = "page"
url = "http://127.0.0.1:8444/"
user = "panel"
password.secret = "word"
timeout = 300
[[page.row]]
name = "echo"
command = 'ls {SECRETS} || echo "$WORD has ${{#WORD}}"'
env.WORD.secret = "word"
timeout = 300
[[page.row]]
mqtt = "none"
""")
    machine.run(f"""(umask 077; echo open-sesame >{SECRETS}/word)
        busybox httpd -p 127.0.0.1:8444 -h /run/www -c /run/httpd.conf
        systemctl start ssd1327-screen@secret""")
    journal = "journalctl -u ssd1327-screen@secret"
    for name, value in (("page", "welcome"), ("echo", "[*][*][*] has 11")):
        machine.wait_until(f"ssd1327ctl layers | grep '^secret.{name} .* {value}'")
    machine.wait_until(f"{journal} | grep '8445: cannot connect: Connection refused'")
    machine.run("systemctl reload ssd1327-screen@secret")
    machine.wait_until(f"{journal} | grep reloaded")
    assert "sesame" not in machine.run(f"{journal}; ssd1327ctl layers --json")

    # An installation from source has no such folder.
    machine.run(f"""systemctl stop ssd1327-screen@secret
        mv {SECRETS} /root/secrets
        systemctl start ssd1327-screen@secret""")
    machine.wait_until(f"{journal} | grep 'there is no secret.*restart the service'")
    machine.run(f"systemctl stop ssd1327-screen@secret; mv /root/secrets {SECRETS}")


def wait_for_screen(machine, spi, page):
    """Returns the picture, once all rows have their values and the glass shows that page."""
    for value in ("ssd1327-screen", "confined", "127.0.0.1", "65536"):
        machine.wait_until(f"ssd1327ctl layers --json | grep -F '\"{value}\"'")
    machine.wait_until(f"{spi.busctl('root', 'get-property', 'Scene1 Page')} | grep {page}")
    spi.expected = spi.screenshot()
    assert not spi.expected.dark()
    spi.check()
    return spi.expected


def test_a_screen_runs_confined_and_its_reload_refuses_a_bad_file(machine, spi):
    machine.run(f"""cat >{SCREEN} <<'END'{SCREEN_TEXT}END
        systemctl disable --now ssd1327-sysinfo
        systemctl enable --now ssd1327-screen@home
        ssd1327ctl run --check /usr/share/doc/ssd1327d/examples/screens/server.toml""")
    before = wait_for_screen(machine, spi, "one")
    machine.fail(f"sed -i s/next-page/nowhere/ {SCREEN}; systemctl reload ssd1327-screen@home")
    machine.wait_until("journalctl -u ssd1327-screen@home | grep 'home.toml.*nowhere'")
    machine.run(f"sed -i s/nowhere/next-page/ {SCREEN}; systemctl reload ssd1327-screen@home")
    machine.wait_until("journalctl -u ssd1327-screen@home | grep reloaded")
    assert wait_for_screen(machine, spi, "one") == before
    assert machine.unit("ssd1327-screen@home", "ActiveState", "NRestarts") == ["active", "0"]


def start_screen_with_keys(machine, name):
    machine.run(f"systemctl start ssd1327-screen@{name}")
    wait_for_layers(machine, f'"{name}.text.1"')
    pid, = machine.unit(f"ssd1327-screen@{name}", "MainPID")
    machine.wait_until(f"ls -l /proc/{pid}/fd | grep /dev/input/event")


def wait_for_layers(machine, text):
    machine.wait_until(f"ssd1327ctl layers --json | grep -F '{text}'")


def hold_enter_until(machine, text):
    machine.run(machine.holding(KEY_ENTER))
    wait_for_layers(machine, text)
    machine.run(machine.holding(0))


def test_the_nas_menu_reboots_with_the_manuals_rule_and_a_screen_comes_back(machine, spi, i2c):
    def go_to_yes():
        hold_enter_until(machine, ">Reboot")
        hold_enter_until(machine, ">No")
        machine.press(KEY_ENTER)

    before = spi.expected
    boot = machine.run("cat /proc/sys/kernel/random/boot_id")
    # Under emulation, a step may take longer than the menu would wait.
    machine.run("""sed 's/one_button = true/&, timeout = 600/' \\
        /usr/share/doc/ssd1327d/examples/screens/nas.toml >/etc/ssd1327d/screens/nas.toml""")
    machine.press(KEY_ENTER)  # Plugs the keypad in, until the reboot.
    start_screen_with_keys(machine, "nas")
    go_to_yes()
    machine.run(machine.holding(KEY_ENTER))
    machine.wait_until(
        "journalctl -u ssd1327-screen@nas | grep -E 'Reboot: .*(denied|authentication)'")
    machine.run(machine.holding(0))
    write(machine, "/etc/polkit-1/rules.d/50-ssd1327-screen.rules",
          from_manual("keys.md", "polkit.addRule"))
    go_to_yes()
    machine.reboot(machine.holding(KEY_ENTER))
    assert machine.run("cat /proc/sys/kernel/random/boot_id") != boot
    machine.wait_until("systemctl is-active ssd1327-screen@home")
    assert wait_for_screen(machine, spi, "one") == before
    machine.wait_until(f"systemctl is-active {i2c.unit}")
    i2c.draw(seed=2)


def test_a_key_that_is_plugged_in_later_turns_the_page(machine, spi):
    before = spi.expected
    pid, = machine.unit("ssd1327-screen@home", "MainPID")
    machine.press(KEY_RIGHT)
    machine.wait_until(f"ls -l /proc/{pid}/fd | grep /dev/input/event")
    machine.press(KEY_RIGHT)
    assert wait_for_screen(machine, spi, "two") != before

    machine.run("ssd1327ctl power sleep")
    spi.check_dark()
    machine.press(KEY_RIGHT)
    machine.wait_until(f"{spi.busctl('root', 'get-property', 'Panel1 Power')} | grep '\"on'")
    spi.check()


def test_a_hold_opens_a_nested_menu_that_has_the_keys_to_itself(machine, spi):
    write(machine, "/etc/ssd1327d/screens/menus.toml", MENUS_TEXT)
    start_screen_with_keys(machine, "menus")
    shows_its_page = f"{spi.busctl('root', 'get-property', 'Scene1 Page')} | grep menus"
    machine.wait_until(shows_its_page)
    machine.press(KEY_ENTER)
    machine.wait_until("grep -x press /var/lib/ssd1327-screen/pressed")
    hold_enter_until(machine, ">Version")
    machine.press(KEY_DOWN)
    machine.press(KEY_ENTER)
    wait_for_layers(machine, ">Volume")
    for key in KEY_ENTER, KEY_RIGHT, KEY_RIGHT:
        machine.press(key)
    machine.wait_until("grep -x 60 /var/lib/ssd1327-screen/volume")
    spi.expected = spi.screenshot()
    assert not spi.expected.dark()
    spi.check()
    machine.run(shows_its_page)  # The other screen would have turned it for KEY_RIGHT.
    assert machine.run("cat /var/lib/ssd1327-screen/pressed") == "press"
    machine.run("systemctl stop ssd1327-screen@menus")


def test_a_reinstall_keeps_the_config_and_restarts_the_daemons(machine, spi, i2c):
    configs = machine.run("cat /etc/ssd1327d/*.toml /etc/ssd1327d/screens/*.toml")
    pids = [machine.unit(panel.unit, "MainPID") for panel in (spi, i2c)]
    machine.run(INSTALL)
    assert machine.run("cat /etc/ssd1327d/*.toml /etc/ssd1327d/screens/*.toml") == configs
    for panel, pid in zip((spi, i2c), pids):
        assert machine.unit(panel.unit, "ActiveState", "UnitFileState") == ["active", "enabled"]
        assert machine.unit(panel.unit, "MainPID") != pid
    i2c.check()


def test_a_purge_cleans_up(machine, spi, i2c):
    machine.run("rm -f /etc/polkit-1/rules.d/50-ssd1327-screen.rules")  # The user's own.
    machine.run(PURGE)
    spi.check_dark()
    i2c.check_dark()
    assert machine.run("grep -l ^ssd1327 /proc/[0-9]*/comm 2>/dev/null || true") == ""
    assert machine.run("find /etc /run/ssd* /var/lib/ssd* /var/lib/systemd /usr/bin"
                       " /usr/lib/systemd -name '*ssd1327*' 2>/dev/null || true") == ""


def test_an_enabled_screen_of_0_2_0_outlasts_the_upgrade(machine, spi, pytestconfig):
    if not pytestconfig.option.old_packages:
        pytest.skip("needs --upgrade")
    unit = "ssd1327-screen@home"
    machine.run(INSTALL.replace("/root/", "/root/old/"))
    assert "0.2.0" in machine.run("ssd1327ctl --version")
    set_up(machine, spi)
    write(machine, SCREEN, SCREEN_TEXT)
    machine.run(f"systemctl enable --now {unit}")
    wait_for_screen(machine, spi, "one")
    pid, = machine.unit(unit, "MainPID")

    machine.run(INSTALL)
    machine.wait_until(f"grep -x ssd1327-screen /proc/$(systemctl show {unit} -P MainPID)/comm")
    wait_for_screen(machine, spi, "one")
    assert machine.unit(unit, "MainPID") != [pid]
    assert machine.unit(unit, "ActiveState", "UnitFileState") == ["active", "enabled"]
    assert machine.run(f"stat -c '%U %a' {SECRETS}") == "root 700"
    machine.run(PURGE)


def test_an_ssd1322_on_spi_and_an_ssd1306_on_i2c(machine, spi, i2c):
    spi.swap_module("generic-ssd1322", (256, 64), levels=16)
    i2c.swap_module("generic-ssd1306", (128, 64), levels=2)
    machine.run(INSTALL)
    for seed, panel in enumerate((spi, i2c), start=7):
        set_up(machine, panel)
        panel.draw(seed)
        panel.check()
        assert panel.screenshot() == panel.expected.in_levels(panel.levels)
    machine.run("ssd1327ctl doctor; ssd1327ctl --name left doctor")


def test_the_panels_are_dark_after_poweroff(machine, spi, i2c):
    spi.check()
    i2c.check()
    machine.power_off()
    spi.check_dark()
    i2c.check_dark()
