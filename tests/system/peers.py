# SPDX-License-Identifier: GPL-2.0-only
"""The models, proved against drivers that we did not write."""

from emulator.host.machine import prepare_overlay

from ..support import as_xrgb, boot, glass_rows, noise, peer_overlay, scratch

# Its start-up selects a chip while E is high, and sends each chip 0xb0, which is no command.
AGM_QUIRK = {"address set-up (tAS)": 1, "unknown command": 2}


def agm1264k_is_right(osc_khz, violations):
    picture = noise(128, 64)
    with scratch(picture=as_xrgb(picture, 2)) as work:
        outcome = boot("modprobe fb_agm1264k-fl && dd if=picture of=/dev/fb0 conv=fsync",
                       "wg12864i,pin_rw=5", [work / "picture"], osc_khz=osc_khz,
                       instead=[peer_overlay("agm1264k", work)], violations=violations)
    return glass_rows(outcome) == picture


def agm1264k_is_right_at_400_khz():
    assert agm1264k_is_right(400, AGM_QUIRK)


def agm1264k_writes_while_busy_at_250_khz():
    assert not agm1264k_is_right(250, {**AGM_QUIRK, "write while busy": range(400, 2000)})


def hd44780_is_right_and_ours_stands_back():
    with scratch() as work:
        prepare_overlay("wp1602d,pin_d4=30,pin_d5=31,pin_d6=32,pin_d7=33,pin_en=34,pin_rs=35", "",
                        work / "ours")
        outcome = boot(
            r"""modprobe hd44780 && printf '\fstock\n\250\270\033[LG00102030405060708;\0' >/dev/lcd
                modprobe gpiolcd_hd44780; echo ours >/dev/gpiolcd/gpiolcd-wp1602d
                grep -q ours /dev/gpiolcd/gpiolcd-wp1602d""",
            "wp1602d,bus8", osc_khz=270,
            instead=[peer_overlay("hd44780", work), work / "ours"])
    assert glass_rows(outcome) == ["stock".ljust(16), "Пи*".ljust(16)], glass_rows(outcome)
    assert outcome.report["glass"]["shapes"][18 * 16:].startswith("0102030405060708")
    assert "cannot have /dev/lcd" in outcome.log


def cases(everything):
    for test in (agm1264k_is_right_at_400_khz, agm1264k_writes_while_busy_at_250_khz,
                 hd44780_is_right_and_ours_stands_back):
        yield test.__name__, test
