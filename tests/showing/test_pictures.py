# SPDX-License-Identifier: GPL-2.0-only
"""gpiolcd show."""

import io
import re
import struct
import subprocess
import zlib

import pytest

from emulator.host import debian, glass
from emulator.host.system import run

from ..harness.batch import Batch, runs
from ..harness.dots import as_image, as_xrgb, inverted, noise

WIDTH, HEIGHT = 128, 64
PICTURE = noise(WIDTH, HEIGHT)
WHITE = ["1" * WIDTH] * HEIGHT
BLACK = ["0" * WIDTH] * HEIGHT
# For each pass of an interlaced PNG: its first column and row, and its steps
ADAM7 = ((0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2),
         (0, 1, 1, 2))
# The depths of each PNG colour type
PNG_KINDS = {0: (1, 2, 4, 8, 16), 2: (8, 16), 3: (1, 2, 4, 8), 4: (8, 16), 6: (8, 16)}


def png(colour, depth, interlaced):
    """Pillow writes only a few of these kinds, and no interlaced one."""
    def chunk(kind, data):
        return struct.pack(f">I4s{len(data)}sI", len(data), kind, data, zlib.crc32(kind + data))

    def pixel(dot):
        if colour == 3:
            return dot.zfill(depth)
        # A 16-bit sample's low byte is the opposite of its high one.
        sample = dot * min(depth, 8) + "10"[int(dot)] * (depth - 8)
        return sample * (3 if colour & 2 else 1) + ("1" * depth if colour & 4 else "")

    rows = ["".join(map(pixel, row[left::across]))
            for left, top, across, down in (ADAM7 if interlaced else [(0, 0, 1, 1)])
            for row in PICTURE[top::down]]
    data = b"".join(b"\0" + int(bits, 2).to_bytes(len(bits) // 8, "big") for bits in rows)
    header = struct.pack(">IIBBBBB", WIDTH, HEIGHT, depth, colour, 0, 0, interlaced)
    return (b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header)
            + (chunk(b"PLTE", b"\0\0\0\xff\xff\xff") if colour == 3 else b"")
            + chunk(b"IDAT", zlib.compress(data)) + chunk(b"IEND", b""))


def saved(image, kind, **options):
    file = io.BytesIO()
    image.save(file, kind, **options)
    return file.getvalue()


def converted(*options):
    """PICTURE, as ImageMagick writes it with these options, the last of which is a format."""
    debian.install("imagemagick")
    return subprocess.check_output(["convert", "png:-", *options[:-1], f"{options[-1]}:-"],
                                   input=saved(as_image(PICTURE), "PNG"))


def bmp_with(depth, compression, data):
    """With a palette of black and white."""
    return (struct.pack("<2sIIIIiiHHIIiiII", b"BM", 62 + len(data), 0, 62, 40, WIDTH, HEIGHT, 1,
                        depth, compression, len(data), 0, 0, 2, 0)
            + b"\0\0\0\0\xff\xff\xff\0" + data)


def runs_of_4(row):
    """It skips the black dots that a row begins with, spells five out, and has the rest as runs."""
    skipped = min(row.index("1"), 9)
    rest = row[skipped:]
    runs = (bytes([len(same), 0x11 * int(same[0])]) for same in re.findall("0+|1+", rest[5:]))
    return b"".join([bytes([0, 2, skipped, 0, 0, 5]), bytes.fromhex(rest[:5] + "000"), *runs,
                     b"\0\0"])


def in_every_format():
    """PICTURE's file, by the name of each form in which it is saved"""
    image = as_image(PICTURE)
    ink = "".join(inverted(PICTURE))
    large = image.resize((8 * WIDTH, 8 * HEIGHT), 0)
    files = {f"PNG {colour} {depth} {interlaced}": png(colour, depth, interlaced)
             for colour, depths in PNG_KINDS.items() for depth in depths for interlaced in (0, 1)}
    files |= {
        "GIF": saved(image, "GIF"), "P5": saved(large, "PPM"),
        "P6": saved(image.convert("RGB"), "PPM"),
        "P1": b"\xef\xbb\xbfP1\r\n# note\r\n128 64\r\n" + ink.encode(),
        "P2": b"P2 128 64 1\n" + " ".join("".join(PICTURE)).encode() + b"\n",
        "P3": b"P3 128 64 1\n" + "".join(f"{dot} " * 3 for dot in "".join(PICTURE)).encode(),
        "P4": b"P4 128# wide\r64\n" + int(ink, 2).to_bytes(1024, "big"),
        "P7": b"P7\nWIDTH 128\nHEIGHT 64\nDEPTH 1\nMAXVAL 255\nENDHDR\n" + as_xrgb(PICTURE, 1),
        "JPEG": saved(large, "JPEG"), "CMYK": saved(large.convert("CMYK"), "JPEG"),
        "progressive": saved(large.convert("RGB"), "JPEG", progressive=True),
        **{f"BMP {mode}": saved(image.convert(mode), "BMP") for mode in ("1", "L", "RGB")}}
    files |= {
        "BMP in runs": converted("-type", "Palette", "-compress", "RLE", "bmp3"),
        "BMP in runs of 4": bmp_with(4, 2, b"".join(map(runs_of_4, PICTURE[::-1])) + b"\0\1"),
        "BMP with a spare palette": bmp_with(24, 0, as_xrgb(PICTURE[::-1], 3)),
        "JPEG with no end": files["JPEG"][:-2], "progressive, no end": files["progressive"][:-2],
        "GIF with no end": files["GIF"][:-1], "GIF in order": saved(image, "GIF", interlace=False),
        "CMYK PAM": converted("-colorspace", "CMYK", "pam"),
        "CMYK PAM with alpha": converted("-colorspace", "CMYK", "-alpha", "on", "pam")}
    assert files["BMP in runs"][30] in (1, 2) and b"CMYK_ALPHA" in files["CMYK PAM with alpha"]
    # Each orientation, and Pillow's number for the turn that it undoes
    for orientation, turn in ((2, 0), (3, 3), (4, 1), (5, 5), (6, 2), (7, 6), (8, 4)):
        exif = glass.pillow().Exif()
        exif[0x112] = orientation
        files[f"EXIF {orientation}"] = saved(large.transpose(turn), "JPEG", exif=exif.tobytes())
    files["PNG with EXIF"] = saved(image.transpose(turn), "PNG", exif=exif.tobytes())
    return files


def test_every_format_gives_the_same_dots(boot):
    files = in_every_format()
    commands = [f"gpiolcd show - <'{name}'" for name in files]
    steps = Batch("wg12864i,depth=1", before_each="gpiolcd testcard", files=lambda: files).run(
        boot, commands)
    assert [name for name, step in zip(files, steps)
            if (step.status, step.output, step.rows) != (0, "", PICTURE)] == []


def centred(rows):
    margin = ["1" * WIDTH] * ((HEIGHT - len(rows)) // 2)
    return [*margin, *(row.center(WIDTH, "1") for row in rows), *margin]


def plain(size, grey):
    return glass.pillow().new("L", size, grey)


def white_logo():
    logo = glass.pillow().new("LA", (WIDTH, HEIGHT), (255, 0))
    logo.putalpha(as_image(PICTURE))
    return logo


def tall_stripes():
    """A square whose middle half is dark"""
    return as_image(["1" * 64] * 16 + ["0" * 64] * 32 + ["1" * 64] * 16)


# The flags, the picture, and the rows that it must give
FITTED = {
    "122x32": ("", lambda: as_image(noise(122, 32)), centred(noise(122, 32))),
    "84x48": ("", lambda: as_image(noise(84, 48)), centred(noise(84, 48))),
    "tripled": ("", lambda: as_image(noise(40, 20)),
                centred(["".join(dot * 3 for dot in row) for row in noise(40, 20) for _ in "123"])),
    "near white": ("", lambda: plain((300, 150), 240), WHITE),
    "near black": ("", lambda: plain((300, 150), 15), BLACK),
    "white logo": ("", white_logo, PICTURE),
    "show --fit": ("--fit", lambda: plain((50, 25), 0), BLACK),
    "show --fit whole": ("--fit whole", lambda: plain((50, 25), 0), centred(["0" * 100] * 50)),
    "show --fit contain": ("--fit contain", tall_stripes, centred(["0" * 64] * 32)),
    "show --fit cover": ("--fit cover", tall_stripes, BLACK),
    "show --fit stretch": ("--fit stretch", tall_stripes, centred(["0" * WIDTH] * 32)),
    "show --no-dither": ("--no-dither", lambda: plain((300, 150), 140), WHITE),
    "enlarged art": ("", lambda: as_image(noise(40, 40)).resize((280, 280), 0),
                     centred(noise(40, 40))),
    "show --invert": ("--invert", lambda: as_image(PICTURE), inverted(PICTURE)),
    "show --display": ("--display fb0", lambda: as_image(PICTURE), PICTURE),
}


def pictures_to_fit():
    return {"grey": saved(plain((300, 150), 128), "PNG"),
            **{name: saved(image(), "PNG") for name, (_, image, _) in FITTED.items()}}


class TestOnDots:
    batch = Batch("wg12864i,depth=1", before_each="gpiolcd testcard", files=pictures_to_fit)

    @pytest.mark.parametrize("rows", [
        pytest.param(rows, id=name, marks=runs(f"gpiolcd show {flags} - <'{name}'"))
        for name, (flags, _, rows) in FITTED.items()])
    def test_a_picture_is_fitted(self, step, rows):
        assert (step.status, step.output) == (0, "")
        assert step.rows == rows

    @runs("gpiolcd show - <grey")
    def test_a_grey_is_dithered(self, step):
        assert (step.status, step.output) == (0, "")
        assert 0.45 < "".join(step.rows).count("1") / (WIDTH * HEIGHT) < 0.55


def test_an_animation_s_pace_and_show_once(boot):
    frames = [plain((WIDTH, HEIGHT), grey) for grey in (0, 255, 0)]
    gif = saved(frames[0], "GIF", save_all=True, append_images=frames[1:], loop=0,
                duration=[1000, 3000, 1000])
    done = boot("""gpiolcd show a.gif & usleep 500000
        for second in 0 1 2 3 4 5 6; do xxd -p -l 1 /dev/fb0; sleep 1; done
        kill $!; gpiolcd show --once a.gif""", "wg12864i,depth=1", {"a.gif": gif})
    assert done.output.split() == ["00", "ff", "ff", "ff", "00", "00", "ff"]


@pytest.mark.parametrize("spec", ("wg12864i", "wg12232a", "wg24064b"))
def test_a_reader_decodes_a_qr_code_on(boot, tmp_path, spec):
    debian.install("qrencode", "zbar-tools")
    message = "WIFI:T:WPA;S:Shed;P:twelve-letters;;"
    run("qrencode", "-o", tmp_path / "code.png", message)
    rows = boot("cat code.png | gpiolcd show -", spec, {"code.png": tmp_path / "code.png"}).rows
    as_image(rows).resize((4 * len(rows[0]), 4 * len(rows)), 0).save(tmp_path / "glass.png")
    assert run("zbarimg", "--nodbus", "-q", "--raw", tmp_path / "glass.png") == f"{message}\n"


def test_large_files_take_little_memory(boot):
    frames = [plain((480, 480), 255) for _ in range(300)]
    for number, frame in enumerate(frames):
        frame.paste(0, (0, 0, number + 1, 480))
    done = boot("ulimit -d 8000; gpiolcd show a.jpg && cat a.gif | gpiolcd show -", "wg12864i",
                {"a.gif": saved(frames[0], "GIF", save_all=True, append_images=frames[1:]),
                 "a.jpg": saved(plain((8000, 6000), 0), "JPEG")})
    assert done.rows == centred(["0" * 40 + "1" * 24] * 64)


def test_a_bad_file_is_explained(boot):
    progressive = saved(as_image(PICTURE), "JPEG", progressive=True)
    files = (
        (b"P5 9 9 255\nabc", "cut short|broken"), (b"\x89PNG\r\n\x1a\n", "broken PNG"),
        (b"P4 99999 99999\n", "too large"), (b"", "is empty"), (b"\xff\xd8", "broken JPEG"),
        (saved(as_image(PICTURE), "GIF")[:-99], "broken GIF"),
        (b"BM", "BMP"), ("P1 1 1 0".encode("utf-16"), "UTF-16"),
        (b"RIFF....WEBP", r"convert f08 png:- \| gpiolcd show -"),
        (saved(as_image(PICTURE), "JPEG")[:-99], "broken JPEG"),
        (progressive[:progressive.rindex(b"\xff\xda")], "cut short"),
        (bmp_with(8, 1, b"\5\1\0\0"), "cut short"))
    done = boot("for file in f?? .; do gpiolcd show $file; echo status $?; done", "wg12864i",
                {f"f{n:02}": data for n, (data, _) in enumerate(files)})
    *answers, of_the_folder, _ = done.output.split("status 1\n")
    assert "Is a directory" in of_the_folder
    for (_, words), answer in zip(files, answers, strict=True):
        assert re.search(words, answer)
