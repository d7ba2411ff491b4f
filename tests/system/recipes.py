# SPDX-License-Identifier: GPL-2.0-only
"""The recipes for dashboards, taken from Documentation/recipes.md. clients.py has the others."""

import io
import re
import wave
from functools import partial

from emulator.host import debian, machine
from emulator.host.kernels import BUILT
from emulator.host.system import ROOT

from ..support import ScreenBatch, glass_rows, peer_overlay, said, scratch
from .status import SERVICE

EXAMPLES = ROOT / "Documentation/examples"
RECIPES = (ROOT / "Documentation/recipes.md").read_text()
ROWS = ScreenBatch.SHOW_ROWS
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


def a_dashboard():
    trial, install, *_ = commands("A dashboard of your own")
    for start in (trial, f"mkdir /etc/gpiolcd; {install.removeprefix('sudo ')}; {SERVICE}"):
        _, text = said(f"""hostname lantern;
            {start} & for i in 1 2 3 4 5 6 7; do sleep 1; {ROWS}; done""", "2004",
                       [EXAMPLES / "dashboard"], packages=["coreutils"])
        assert re.search(r"^lantern\|\w+ \d\d \w+ \d\d:\d\d\|\|\|$.*Memory [·▏▍▌▊█]{9} +\d+%", text,
                         re.M | re.S), text


def now_playing():
    song = io.BytesIO()
    with wave.open(song, "wb") as file:
        file.setparams((1, 1, 8000, 0, "NONE", ""))
        file.writeframes(bytes(8000 * 20))
    files = {"mpd_conf": MPD_CONF, "A very long name for a song_wav": song.getvalue()}
    with scratch(**files) as work:
        _, text = said(f"""ip link set lo up; export MPD_HOST=127.0.0.1
            {commands("Now playing")[0]} & sleep 2; {ROWS}
            {{ mpd mpd.conf; mpc update --wait; mpc add /; mpc play; }} >log 2>&1 || cat log
            sleep 6; {ROWS}""", "2004", [EXAMPLES / "now-playing", *work.iterdir()],
                       packages=["mpc", "mpd"])
    assert re.fullmatch(r"\d\d:\d\d\|{4}\n[^|]*for a song[^|]*\|0:0\d █+.·+ \d\d%\|{3}\n",
                        text), text


def dark_at_night():
    with scratch(table="\n".join([*commands("Dark at night"), ""]).encode()) as work:
        _, text = said("""mkdir -p /var/spool/cron/crontabs; crontab table
            for time in 21:59:50 06:59:50; do
                date -s $time >/dev/null; crond -f & sleep 70; kill $!
                cat /sys/class/backlight/*/actual_brightness
            done""", "1602-i2c", [work / "table"])
    assert text.replace("Terminated\n", "") == "0\n1\n", text


def a_container(spec, device):
    find_lcd, find_fb = commands("Recipes")
    command = commands("A container")[0].split(" debian ")[1] if device == "$LCD" else ":"
    outcome, text = said(f"""{find_lcd}; {find_fb}; mkdir -p /box/sys /box/dev/gpiolcd
        cp -a /bin /lib /usr /box; cp -a {device} /box{device}; mount -o ro -t sysfs none /box/sys
        inside() {{ unshare -mpf chroot /box "$@"; }}
        inside {command} 2>/dev/null; head -c 5 $LCD 2>/dev/null
        gpiolcd watch date & sleep 1; inside gpiolcd text Inside; sleep 5""", spec)
    assert text == ("Hello" if device == "$LCD" else ""), text
    assert glass_rows(outcome) == glass_rows(said("gpiolcd text Inside", spec)[0])


def buttons_and_a_knob():
    """The kernel's driver counts a turn only once it has seen the knob come to rest."""
    for line in ("pin_a=20,pin_b=21,relative_axis=1", "gpio=16,keycode=28", "gpio=19,keycode=103"):
        assert line in RECIPES, "peers/knob.dts has these"
    with scratch() as work:
        machine.prepare_overlay("2004-i2c", "", work / "lcd.dtbo")
        _, text = said(f"""hostname lantern; modprobe -qa gpiolcd_hd44780 gpio-sim
            lines=$(echo /sys/devices/platform/hands/gpiochip*)
            move() {{ echo pull-$2 >$lines/sim_gpio$1/pull; sleep 0.2; }}
            press() {{ move $1 down; move $1 up; sleep 1; {ROWS}; }}
            for gpio in 16 19 20 21; do move $gpio up; done
            modprobe -qa evdev gpio_keys rotary_encoder
            {commands("Buttons or a knob")[0]} & sleep 5; {ROWS}; press 16; press 19
            turn() {{ move 20 down; move 21 down; move 20 up; move 21 up; }}
            turn; turn; sleep 1; {ROWS}""", "2004-i2c",
                       [EXAMPLES / "menu.py"], packages=["python3-evdev"],
                       instead=[work / "lcd.dtbo", peer_overlay("knob", work)])
    assert text == "> Host name||||\nHost name|lantern|||\n> Kernel||||\n> Host name||||\n", text


def the_packages_have_the_drivers_of_lcdproc():
    packages = re.search("Install `(lcdproc)` and `(.*?)`", RECIPES).groups()
    root = debian.unpacked(packages, BUILT.arch.debian)
    drivers = {*re.findall(r"LCDd .* -d (\w+)", RECIPES),
               *re.findall(r"its `(\w+)` driver", RECIPES)}
    assert len(drivers) == 3 and all(any(root.rglob(f"lcdproc/{name}.so")) for name in drivers)


def cases(everything):
    for test in (a_dashboard, dark_at_night, buttons_and_a_knob):
        yield test.__name__, test
    for spec, device in (("1602-i2c", "$LCD"), ("wg12864i", "$FB")):
        yield f"a container with {spec}", partial(a_container, spec, device)
    for test in (now_playing, the_packages_have_the_drivers_of_lcdproc) if everything else ():
        yield test.__name__, test
