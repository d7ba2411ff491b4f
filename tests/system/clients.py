# SPDX-License-Identifier: GPL-2.0-only
"""Real Debian programs on the glass. Documentation/drawing.md gives the same commands."""

from functools import partial

from emulator.host import glass
from emulator.host.system import ROOT, run
from emulator.host.kernels import DEFAULT

from ..support import as_xrgb, boot, glass_rows, noise, scratch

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
    "Pillow": (["python3-pil"], "python3 draw.py picture.png"),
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
}


def shows_the_picture(packages, command):
    with scratch(picture_raw=as_xrgb(PICTURE), picture_rgb=as_xrgb(PICTURE, 3),
                 xorg_conf=XORG_CONF, qt_py=QT_PROGRAM) as work:
        glass.write_png(work / "picture.png", [bytearray(as_xrgb([row], 3)) for row in PICTURE])
        outcome = boot(command, "wg12864i", [*work.iterdir(), EXAMPLES / "draw.py"],
                       packages=packages)
    assert glass_rows(outcome) == PICTURE, (outcome.output + outcome.errors)[-1500:]
    assert outcome.report["violations"] == []


def the_c_example():
    DEFAULT.arch.install_compiler()
    with scratch() as work:
        run(f"{DEFAULT.arch.triplet}-gcc", "-static", "-o", work / "draw", EXAMPLES / "draw.c")
        outcome = boot("./draw", "wg12232a", [work / "draw"])
    assert glass_rows(outcome) == ["".join(str((x // 8 + y // 8) % 2) for x in range(122))
                                   for y in range(32)]


def cases(everything):
    yield "the C example", the_c_example
    for name, case in (LIGHT | HEAVY if everything else LIGHT).items():
        yield name, partial(shows_the_picture, *case)
