# SPDX-License-Identifier: GPL-2.0-only
"""The recipes for dashboards, taken from Documentation/recipes.md."""

import io
import re
import wave
from pathlib import Path

import pytest

from emulator.host import debian
from emulator.host.kernels import ARM64
from emulator.host.system import ROOT

from ..harness.batch import PRINT_ROWS as ROWS
from ..harness.guest import by_name, other_overlay, our_overlay
from ..showing.test_status import SERVICE

EXAMPLES = ROOT / "Documentation/examples"
RECIPES = (ROOT / "Documentation/recipes.md").read_text()
MPD_CONF = b"""music_directory "/work"
bind_to_address "127.0.0.1"
db_file "/tmp/db"
log_file "/tmp/log"
audio_output {
  type "null"
  name "none"
}
"""


def commands(title):
    section = RECIPES.split(f"# {title}\n")[1].split("\n## ")[0]
    return re.findall("^    (.*)", section, re.M)


def test_a_dashboard(boot):
    trial, install, *_ = commands("A dashboard of your own")
    for start in (trial, f"mkdir /etc/gpiolcd; {install.removeprefix('sudo ')}; {SERVICE}"):
        run = boot(f"""hostname lantern;
            {start} & for i in 1 2 3 4 5 6 7; do sleep 1; {ROWS}; done""", "2004",
                   by_name(EXAMPLES / "dashboard"), packages=["coreutils"])
        assert re.search(r"^lantern\|\w+ \d\d \w+ \d\d:\d\d\|\|\|$.*Memory [·▏▍▌▊█]{9} +\d+%",
                         run.output, re.M | re.S)


@pytest.mark.slow
def test_now_playing(boot):
    song = io.BytesIO()
    with wave.open(song, "wb") as file:
        file.setparams((1, 1, 8000, 0, "NONE", ""))
        file.writeframes(bytes(8000 * 20))
    files = {"mpd.conf": MPD_CONF, "A very long name for a song.wav": song.getvalue(),
             **by_name(EXAMPLES / "now-playing")}
    run = boot(f"""ip link set lo up; export MPD_HOST=127.0.0.1
        {commands("Now playing")[0]} & sleep 2; {ROWS}
        {{ mpd mpd.conf; mpc update --wait; mpc add /; mpc play; }} >log 2>&1 || cat log
        sleep 6; {ROWS}""", "2004", files, packages=["mpc", "mpd"])
    assert re.fullmatch(r"\d\d:\d\d\|{4}\n[^|]*for a song[^|]*\|0:0\d █+.·+ \d\d%\|{3}\n",
                        run.output)


def test_dark_at_night(boot):
    run = boot("""mkdir -p /var/spool/cron/crontabs; crontab table
        for time in 21:59:50 06:59:50; do
            date -s $time >/dev/null; crond -f & sleep 70; kill $!
            cat /sys/class/backlight/*/actual_brightness
        done""", "1602-i2c", {"table": "\n".join([*commands("Dark at night"), ""])})
    assert run.output.replace("Terminated\n", "") == "0\n1\n"


@pytest.mark.parametrize("spec, device", (("1602-i2c", "$LCD"), ("wg12864i", "$FB")))
def test_a_container_with(boot, spec, device):
    find_lcd, find_fb = commands("Recipes")
    command = commands("A container")[0].split(" debian ")[1] if device == "$LCD" else ":"
    run = boot(f"""{find_lcd}; {find_fb}; mkdir -p /box/sys /box/dev/gpiolcd
        cp -a /bin /lib /usr /box; cp -a {device} /box{device}; mount -o ro -t sysfs none /box/sys
        inside() {{ unshare -mpf chroot /box "$@"; }}
        inside {command} 2>/dev/null; head -c 5 $LCD 2>/dev/null
        gpiolcd watch date & sleep 1; inside gpiolcd text Inside; sleep 5""", spec)
    assert run.output == ("Hello" if device == "$LCD" else "")
    assert run.rows == boot("gpiolcd text Inside", spec).rows


def test_buttons_and_a_knob(boot, tmp_path):
    """The kernel's driver counts a turn only once it has seen the knob come to rest."""
    for line in ("pin_a=20,pin_b=21,relative_axis=1", "gpio=16,keycode=28", "gpio=19,keycode=103"):
        assert line in RECIPES, "knob.dts has these"
    overlays = [our_overlay("2004-i2c", tmp_path),
                other_overlay(Path(__file__).with_name("knob.dts"), tmp_path)]
    run = boot(f"""hostname lantern; modprobe -qa gpiolcd_hd44780 gpio-sim
        lines=$(echo /sys/devices/platform/hands/gpiochip*)
        move() {{ echo pull-$2 >$lines/sim_gpio$1/pull; sleep 0.2; }}
        press() {{ move $1 down; move $1 up; sleep 1; {ROWS}; }}
        for gpio in 16 19 20 21; do move $gpio up; done
        modprobe -qa evdev gpio_keys rotary_encoder
        {commands("Buttons or a knob")[0]} & sleep 5; {ROWS}; press 16; press 19
        turn() {{ move 20 down; move 21 down; move 20 up; move 21 up; }}
        turn; turn; sleep 1; {ROWS}""", "2004-i2c", by_name(EXAMPLES / "menu.py"),
               packages=["python3-evdev"], instead=overlays)
    assert run.output.splitlines() == ["> Host name||||", "Host name|lantern|||", "> Kernel||||",
                                       "> Host name||||"]


@pytest.mark.slow
def test_the_packages_have_the_drivers_of_lcdproc():
    packages = re.search("Install `(lcdproc)` and `(.*?)`", RECIPES).groups()
    root = debian.unpacked(packages, ARM64.debian)
    drivers = {*re.findall(r"LCDd .* -d (\w+)", RECIPES),
               *re.findall(r"its `(\w+)` driver", RECIPES)}
    assert len(drivers) == 3 and all(any(root.rglob(f"lcdproc/{name}.so")) for name in drivers)
