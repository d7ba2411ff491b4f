# SPDX-License-Identifier: GPL-2.0-only
"""Real Debian programs on the glass. Documentation/recipes.md gives the same commands."""

import pytest

from emulator.host.kernels import ARM64
from emulator.host.system import ROOT, run

from ..harness.dots import as_image, as_xrgb, noise
from ..harness.guest import by_name

slow = pytest.mark.slow

EXAMPLES = ROOT / "Documentation/examples"
PICTURE = noise(128, 64)

XORG_CONF = b"""Section "Device"
    Identifier "panel"
    Driver "fbdev"
    Option "fbdev" "/dev/fb0"
EndSection
"""
QT_PROGRAM = b"""from PyQt5.QtCore import QTimer
from PyQt5.QtGui import QPixmap
from PyQt5.QtWidgets import QApplication, QLabel
app = QApplication([])
label = QLabel()
label.setPixmap(QPixmap("picture.png"))
label.showFullScreen()
QTimer.singleShot(2000, app.quit)
app.exec()
"""
SDL_PROGRAM = b"""import ctypes, os
sdl = ctypes.CDLL("libSDL-1.2.so.0")
for name in ("SDL_SetVideoMode", "SDL_RWFromFile", "SDL_LoadBMP_RW"):
    getattr(sdl, name).restype = type("Pointer", (ctypes.c_void_p,), {})
assert sdl.SDL_Init(0x20) == 0
screen = sdl.SDL_SetVideoMode(128, 64, 32, 0)
assert screen
sdl.SDL_ShowCursor(0)
picture = sdl.SDL_LoadBMP_RW(sdl.SDL_RWFromFile(b"picture.bmp", b"rb"), 1)
sdl.SDL_UpperBlit(picture, None, screen, None)
sdl.SDL_Flip(screen)
os._exit(0)
"""

# The packages, and a command that must leave PICTURE on the glass.
LIGHT = {
    "fbset and fbcat": (["fbset", "fbcat"], """set -e
        for depth in 1 8 16; do
            fbset -fb /dev/fb0 -depth $depth
            grep -qx $depth /sys/class/graphics/fb0/bits_per_pixel
        done
        fbset -fb /dev/fb0 -depth 32
        cat picture.raw >/dev/fb0
        fbcat /dev/fb0 | tail -c 24576 | cmp - picture.rgb"""),
}
HEAVY = {
    "fbi": (["fbi", "fonts-dejavu-core"],
            "fbi -d /dev/fb0 -T 1 -noverbose picture.png; sleep 10"),
    "ffmpeg": (["ffmpeg"],
               "ffmpeg -i picture.png -vf scale=128:64 -pix_fmt bgra -f fbdev /dev/fb0"),
    "GStreamer": (["gstreamer1.0-tools", "gstreamer1.0-plugins-bad", "gstreamer1.0-plugins-good"],
                  "gst-launch-1.0 filesrc location=picture.png ! pngdec ! videoconvert ! "
                  "fbdevsink device=/dev/fb0"),
    "Xorg": (["xserver-xorg-core", "xserver-xorg-video-fbdev", "xloadimage"], """
        mkdir -p /var/lib/xkb
        Xorg -config $PWD/xorg.conf -nocursor -noreset :0 & sleep 10
        DISPLAY=:0 xloadimage -onroot picture.png && sleep 1"""),
    "Qt": (["python3-pyqt5"],
           "QT_QPA_PLATFORM=linuxfb:fb=/dev/fb0 QT_QPA_FB_HIDECURSOR=1 python3 qt.py"),
    "SDL 1.2": (["libsdl1.2debian", "python3"], """
        SDL_VIDEODRIVER=fbcon SDL_FBDEV=/dev/fb0 SDL_FB_BROKEN_MODES=1 SDL_NOMOUSE=1 python3 sdl.py
        """),
}


@pytest.mark.parametrize("packages, command", [
    pytest.param(*case, id=name, marks=[slow] * (name in HEAVY))
    for name, case in (LIGHT | HEAVY).items()])
def test_it_shows_the_picture(boot, tmp_path, packages, command):
    for name in ("picture.png", "picture.bmp"):
        as_image(PICTURE).convert("RGB").save(tmp_path / name)
    done = boot(command, "wg12864i", {
        "picture.raw": as_xrgb(PICTURE), "picture.rgb": as_xrgb(PICTURE, 3), "xorg.conf": XORG_CONF,
        "qt.py": QT_PROGRAM, "sdl.py": SDL_PROGRAM, **by_name(*tmp_path.iterdir())},
        packages=packages)
    assert done.rows == PICTURE, done.output[-1500:]


def test_the_c_example(boot, tmp_path):
    run(f"{ARM64.triplet}-gcc", "-static", "-o", tmp_path / "draw", EXAMPLES / "draw.c")
    assert boot("./draw", "wg12232a", by_name(tmp_path / "draw")).rows == [
        "".join(str((x // 8 + y // 8) % 2) for x in range(122)) for y in range(32)]


@pytest.mark.parametrize("package, program", (
    pytest.param("python3-pil", "draw.py", id="the Python example"),
    pytest.param("python3-luma.core", "with_luma.py", id="luma", marks=slow),
    pytest.param("python3-pygame", "with_pygame.py", id="pygame", marks=slow)))
def test_it_writes_in_a_frame(boot, package, program):
    done = boot(f"python3 {program}", "wg12864i", by_name(EXAMPLES / program), packages=[package])
    assert done.rows[0] == done.rows[-1] == "0" * 128, done.output
    assert done.rows[40] == "0" + "1" * 126 + "0"
    assert 40 < sum(row[1:60].count("0") for row in done.rows[4:22]) < 400


def test_the_python_example_for_characters(boot):
    done = boot("python3 characters.py", "1602-i2c", by_name(EXAMPLES / "characters.py"),
                packages=["python3-pil"])
    assert done.rows == ["Outside 21.5°C  ", "* Alarm 06:30   "], done.output
    assert done.glass["shapes"][16 * 16:].startswith("040e0e0e1f000400")


@slow
@pytest.mark.parametrize("spec, server, same_as", (
    ("2004", "TERM=linux LINES=4 COLUMNS=20 LCDd -f -c LCDd.conf -d curses "
     ">/dev/gpiolcd/$(gpiolcd list | awk '/characters/ { print $1; exit }')",
     "gpiolcd text 'From a client' '' '' '  21 C'"),
    ("wg12864i", r"stdbuf -oL LCDd -f -c LCDd.conf -d text | sed -un 's/^|\(.*\)|$/\1/p' |"
     "gpiolcd text --follow",
     r"printf 'From a client\n\n\n  21 C\n\n' | gpiolcd text --follow")),
    ids=("on characters", "on dots"))
def test_lcdproc(boot, spec, server, same_as):
    """Its client's screen must look as that text does."""
    done = boot(f"""ip link set lo up
        {server} & sleep 5
        {{ echo hello; sleep 1; printf '%s\\n' 'screen_add s' 'screen_set s -heartbeat off' \\
            'widget_add s a string' 'widget_set s a 1 1 "From a client"' \\
            'widget_add s b string' 'widget_set s b 3 4 {{21 C}}'; sleep 60; }} |
            nc 127.0.0.1 13666 >/dev/null &
        sleep 10; killall -STOP LCDd; sleep 1""", spec, by_name(EXAMPLES / "LCDd.conf"),
                packages=["coreutils", "lcdproc", "ncurses-base", "sed"])
    assert done.rows == boot(same_as, spec).rows, done.output


@slow
def test_lcd4linux(boot):
    done = boot("""chmod 600 lcd4linux.conf
        lcd4linux -F -q -f lcd4linux.conf -o /tmp/panel.ppm &
        sleep 5; gpiolcd show /tmp/panel.ppm""", "wg12864i", by_name(EXAMPLES / "lcd4linux.conf"),
                packages=["lcd4linux"])
    inked = ["0" in "".join(done.rows[top:top + 8]) for top in range(0, 64, 8)]
    assert inked == [True, False, True, *[False] * 5], done.output
    # "Linux" and "Load" begin with the same letter.
    assert [row[:6] for row in done.rows[:8]] == [row[:6] for row in done.rows[16:24]]


@pytest.mark.parametrize("term", ("linux", "vt100"))
def test_clear_ls_tput_and_watch_on(boot, term):
    node = "/dev/gpiolcd/gpiolcd-hd44780"
    done = boot(f"""export TERM={term} LINES=4 COLUMNS=20; mkdir -p dir/sub
        rows() {{ sed 's/ *$//' {node} | tr '\\n' '|'; echo; }}
        echo old >{node}; clear >{node}; ls --color=always dir >{node}; rows
        {{ tput cup 2 5; tput bold; echo here; tput sgr0; tput cup 0 1; tput el; }} >{node}; rows
        watch -t -n 1 'echo tick; echo; echo tock' >{node} & sleep 3; rows""", "2004",
                packages=["coreutils", "ncurses-base", "ncurses-bin", "procps"])
    assert done.output.splitlines() == ["sub||||", "s||     here||", "tick||tock||"]
