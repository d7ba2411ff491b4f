# SPDX-License-Identifier: GPL-2.0-only
"""What gpiolcd makes of the words that are printed on boards and in listings."""

import re

import pytest

from emulator.host.system import ROOT

from ..harness import catalogue
from ..harness.tables import keyed_cases

pytestmark = pytest.mark.host

# Words that mean one module beyond doubt
CERTAIN = {
    "LCD1602": "1602", "LCD 1602": "1602", "1602A V2.0": "1602", "2004A-V1.3": "2004",
    "WH1602B-YYH-CTK": "1602", "WG12864I-TMI-V#N": "wg12864i", "CFAG12864B-TMI-V": "cfag12864b",
    "12864 ST7920": "12864-st7920", "12864 ST7920 SPI": "12864-st7920-spi",
    "1602A I2C": "1602-i2c", "IIC/I2C/TWI Serial QC2004A": "2004-i2c",
    "20x4 PCF8574": "2004-i2c", "DG-24064": "dg24064", "1602 OLED": "weh001602",
    "RepRap full graphic controller": "reprap", "RepRap 12864": "reprap",
    "RepRapDiscount Full Graphic Smart Controller": "reprap", "2004A HW-061": "2004-i2c",
    "12864 ST7920 3.3V": "12864-st7920-3v3", "PG12232LRS-ANN-B": "pg12232",
    "ST7920 144x32": "14432-st7920", "ST7920 192x32 3.3V": "19232-st7920-3v3",
    "Winstar WG12232A-BGH-N": "wg12232a", "ERM19264-1": "19264", "ERM19264-3": "jhd19264a",
    "WG12232A-YGH-N": "wg12232a", "PG12232LRS-ANN-B-SA": "pg12232", "WG12864I-YGK-T": "wg12864i",
    "WG24064B-TMI-VZ": "wg24064b", "WP1602D-Y-CCS": "wp1602d",
}
# Words that can mean several: the size whose boards must all be listed
DOUBTFUL = {
    "12864b": "128x64", "12864B V2.0": "128x64", "qc12864b": "128x64", "128x64": "128x64",
    "128 × 64": "128x64", "128*64": "128x64", "JHD12864E": "128x64", "LCD12864": "128x64",
    "cfag": "128x64", "wg12846i": "128x64", "cfag12864a": "128x64", "NHD-128064": "128x64",
    "JHD162A": "16x2", "2x16": "16x2", "TC1602A-01T": "16x2", "wp1602": "16x2",
    "1602-i2v": "16x2", "QC2004A": "20x4", "24064": "240x64", "12232": "122x32",
    "ERM19264": "192x64", "ERM19264-2": "192x64", "PG12232LRS-DNN-B": "122x32",
    "PG12232-B": "122x32", "12232 SED1520": "122x32",
}
# Words for a board that we do not drive, and where its owner is sent
UNDRIVEN = {
    "SSD1306": "ssd1306 overlay", "0.96 OLED 128x64 I2C": "ssd1306 overlay", "SH1106": "luma.oled",
    "AiP31068": "its maker", "Grove LCD 1602": "its maker", "1602 MCP23008": "RPLCD",
    "mcp23017": "LCDproc", "SED1335": "u8g2", "WG320240B0": "u8g2", "12864 ST7565": "luma.lcd",
    "MKS MINI12864": "reprap is wrong", "BTT Mini 12864 V2.0": "reprap is wrong",
    "Waveshare LCD1602 RGB": "its maker", "PCD8544": "luma.lcd", "Nokia 5110": "luma.lcd",
    "Waveshare LCD1602 I2C": "its maker", "Mini 12864 OLED SSD1306": "ssd1306 overlay",
}
# Words that do not settle the board: what is said first, and what is offered
UNSETTLED = {
    "HW-061": ("If the board has GND, VCC, SDA", {"1602-i2c", "2004-i2c"}),
    "Ender 3 stock display": ("The display of an Ender 3 .* EXP3, whose pins are diff", {"reprap"}),
    "CR-10 screen": ("The display of an Ender 3 or a CR-10", {"reprap"}),
    "12864B 3.3V": ("If the board .* for 3.3 V", {"12864-st7920-3v3", "12864-st7920-spi-3v3"}),
    "12864 ST7920 full graphic mini": ("If the board has 20 pins", {
        "12864-st7920", "12864-st7920-3v3", "12864-st7920-spi", "12864-st7920-spi-3v3", "reprap"}),
    **dict.fromkeys(("1602A 3.3V I2C", "wh1602b-3.3v"), ("We have no circuit .* 3.3 V", set())),
    "RepRapDiscount Smart Controller": ("A Smart Controller .* reprap is wrong", {"2004"}),
}


def offered(text):
    return set(re.findall(r"^  (\S+) +\d+x\d+ ", text, re.M))


@keyed_cases("words, name", CERTAIN)
def test_a_certain_name_is_taken(gpiolcd, words, name):
    for arguments in ([words], words.split()):
        assert gpiolcd("wiring", *arguments).stdout.startswith(f"{name}: "), arguments
    assert name in offered(gpiolcd("modules", *words.split()).stdout)


@keyed_cases("words, size", DOUBTFUL)
def test_a_doubtful_name_lists_every_board(gpiolcd, words, size):
    wanted = {module.name for module in catalogue.modules() if module.size == size}
    listing, refusal = gpiolcd("modules", *words.split()), gpiolcd("wiring", words)
    assert offered(listing.stdout) == wanted and listing.returncode == 0, listing
    assert offered(refusal.stderr) == wanted and refusal.returncode == 2, refusal
    assert refusal.stderr.count("If the board has") > 1 and not refusal.stdout


@keyed_cases("words, advice", UNDRIVEN)
def test_another_chip_is_named_as_undriven(gpiolcd, words, advice):
    for done in (gpiolcd("modules", *words.split()), gpiolcd("wiring", words)):
        text = done.stdout + done.stderr
        assert done.returncode and not offered(text), done
        assert re.search(f"does not drive.*{advice}", " ".join(text.split())), text


@keyed_cases("words, wanted", UNSETTLED)
def test_a_board_is_not_settled_by_too_little(gpiolcd, words, wanted):
    first, names = wanted
    listing, refusal = gpiolcd("modules", *words.split()), gpiolcd("wiring", words)
    assert re.match(first, " ".join(listing.stdout.split())), listing
    assert offered(listing.stdout) == offered(refusal.stderr) == names and refusal.returncode == 2


def test_each_name_in_the_readme_finds_its_module(gpiolcd):
    rows = re.findall(r"^\| ([^|]+) \|[^|]+\| `(\S+)`", (ROOT / "README.md").read_text(), re.M)
    assert len(rows) > 8
    for words, name in rows:
        assert name in offered(gpiolcd("modules", re.split(",|;| with ", words)[0]).stdout), words


def test_a_bare_size_lists_all_its_boards_though_it_is_also_a_name(gpiolcd):
    assert {"1602", "1602-i2c", "wp1602d"} <= offered(gpiolcd("modules", "1602").stdout)


def test_a_122x32_with_e1_and_e2_is_wired_by_signal(gpiolcd):
    listing = " ".join(gpiolcd("modules", "12232").stdout.split())
    assert re.search(r"E1 and E2, and no CS[^:]*: 12232-e1e2 .*E1 is its CS1, and E2 its CS2",
                     listing)
    circuit = gpiolcd("wiring", "12232-e1e2").stdout
    assert "CS1 is marked E1, CS2 E2" in circuit and "dtoverlay=wg12232a,fb=2\n" in circuit
    assert not re.search(r"^ *\d+  \w", circuit, re.M)


def test_a_controller_narrows_the_list(gpiolcd):
    assert offered(gpiolcd("modules", "128x64", "NT7108").stdout) == {
        "wg12864i", "12864-ks0108", "gdm12864h", "cfag12864b"}
    assert gpiolcd("wiring", "128x64 KS0108").returncode == 2


def test_a_parameter_is_never_taken_for_part_of_a_name(gpiolcd):
    assert "dtoverlay=gpiolcd-hd44780,ws0010\n" in gpiolcd("wiring", "1602", "ws0010").stdout
    for words in ("wg12864i invert", "1602-i2c addr=0x3f"):
        assert gpiolcd("wiring", words).returncode == 2, words
