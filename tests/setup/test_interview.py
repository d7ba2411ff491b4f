# SPDX-License-Identifier: GPL-2.0-only
"""gpiolcd setup's questions, from the first to words on the glass."""

import re

from ..harness.pi import STOCK_CONFIG, typing
from .expected import GREETING_1602, backpack_block, block

# Runs the command that setup has printed for when the display is wired.
CARRY_ON = "$(sed -n 's/^  sudo //p' /tmp/talk) </dev/null"


def test_a_backpack_on_four_plain_wires(pi):
    run = pi.run(rf"""
        echo rig-i2c >/sys/bus/platform/drivers/rig-i2c/unbind
        echo 'echo rig-i2c >/sys/bus/platform/drivers/rig-i2c/bind' | stand_in dtparam
        for name in usermod systemctl; do echo "echo ran $name \"\$@\"" | stand_in $name; done
        echo 'mkdir -p /etc/systemd/system/a.wants; : >/etc/systemd/system/a.wants/$2.service' \
            >>/usr/local/bin/systemctl
        echo video:x:44: >/etc/group; mkdir -p /run/systemd/system
        {typing("y", 1, "nine", "2004A", "y", "n", "", "no", "n", "yes", "y", "", "y")}
        SUDO_USER=ann gpiolcd setup""", wired="2004-i2c,addr=0x3f")
    assert run.status == 0
    run.assert_says("^Is the display wired", "look like", "What size",
                    "no board that is marked 'nine'", "SDA GPIO 2", "wired like this",
                    r"level shifter\? \[y/N\] [^.]+\.[^.]+\. Go on", "answers at I2C address 0x3f",
                    "contrast", "jumper", "ran usermod -aG video -- ann",
                    "ran systemctl enable gpiolcd-status --now", "gives way.*'gpiolcd clear'")
    assert "WP1602D" not in run.talk and "Parts" not in run.talk
    assert run.config == STOCK_CONFIG + backpack_block(
        "display_width=20,display_height=4,addr=0x3f")
    assert run.rows == ["+      Hello!      +", " " * 20, " " * 20, "+                  +"]


def test_an_unwired_display_gets_a_command_that_carries_on(pi):
    run = pi.run(f"""{typing("n", 2, 1602, 1)} gpiolcd setup | tee /tmp/talk
        cat config.txt; echo '<on>'; {CARRY_ON}""", wired="1602")
    assert run.status == 0
    run.assert_says("74AHCT245", "poweroff", "Goes to", "sudo gpiolcd setup 1602 --yes",
                    "dtparam=audio=on <on> [^?]*$")
    assert not re.search("I2S|40-pin|tutorials|four pins is soldered", run.talk)
    assert run.config == STOCK_CONFIG + block("dtoverlay=gpiolcd-hd44780")
    assert run.rows == GREETING_1602


def test_a_part_number_and_a_supply_reach_the_circuit(pi):
    run = pi.run(f"""{typing("n")} gpiolcd setup WG12232A-BGH-N
        {typing("n", 3, "WG12864I-YGK-T")} gpiolcd setup
        {typing("y", 3, 12864, "12864-st7920-spi-3v3", *"yyy")} gpiolcd setup""", wired="reprap")
    assert run.status == 0
    run.assert_says("an EL foil", "R1: 2.7 Ohm", "VDD 3.3 V.*wired like this. .y/N. Changed")


def test_reads_need_a_plain_yes_to_a_two_way_shifter(pi):
    run = pi.run(typing("y", "y", "maybe", "") + "gpiolcd setup 1602,pin_rw=5,level_shifted",
                 wired="1602")
    assert run.status == 1
    run.assert_says("puts 5 V on its data lines", "two-way level shifter", "neither yes nor no")
    assert run.config == STOCK_CONFIG


def test_the_menu_replaces_a_display(pi):
    run = pi.run(f"""gpiolcd setup 1602 --yes >/dev/null
        {typing(3, "n", 2, "2004A")} gpiolcd setup""", wired="2004")
    run.assert_says("Replace a display", "is 2004", "sudo gpiolcd setup 2004")
    assert run.config == STOCK_CONFIG + block("dtoverlay=gpiolcd-hd44780")


def test_a_tutorials_pins_can_be_given(pi):
    pins = "pin_rs=7,pin_en=8,pin_d4=25,pin_d5=24,pin_d6=23,pin_d7=18"
    clashing = (7, "", 7, "", "", "", "")
    right = ("pin 26", "ground", 40, "GPIO8", 25, 24, 23, 18)
    run = pi.run(typing("y", "n", "y", *clashing, "y", *right, "y", "n", "y", "y", "y")
                 + "gpiolcd setup 1602", wired=f"1602,{pins}")
    assert run.status == 0
    run.assert_says("RW ground", "both on GPIO 7", "type 'pin 40'", "RS GPIO 7, header pin 26",
                    "comes loose")
    assert run.config == STOCK_CONFIG + block(f"dtoverlay=gpiolcd-hd44780,{pins}")
    assert run.rows == GREETING_1602


def test_free_pins_are_offered_beside_a_sound_hat(pi):
    pins = "pin_en=22,pin_rs=23,pin_d6=24"
    run = pi.run(f"{typing('n', '')} gpiolcd setup 1602 | tee /tmp/talk; {CARRY_ON}",
                 wired=f"1602,{pins}", config="dtparam=i2s=on\n")
    assert run.status == 0
    run.assert_says("also used by I2S", "Use those instead", "RS GPIO 23")
    assert run.config == "dtparam=i2s=on\n" + block(f"dtoverlay=gpiolcd-hd44780,{pins}")
    assert run.rows == GREETING_1602


def test_the_menu_of_addresses_keeps_its_order(pi):
    """In the second run, 0x27 has our driver, and is found in another way than 0x3f."""
    run = pi.run(f"""rigctl second 1602-i2c,addr=0x27
        {typing(*"yyy", "0x26", "0x27", *"yy")} gpiolcd setup 1602-i2c; grep addr config.txt
        {typing(*"yyy", 2, *"yy")} gpiolcd setup 1602-i2c""", wired="1602-i2c,addr=0x3f")
    assert run.status == 0
    menu = r"1\) 0x27[^)]*2\) 0x3f"
    run.assert_says(menu, "'0x26' is not in this list", "addr=0x27", menu)
    assert run.config == STOCK_CONFIG + backpack_block("addr=0x3f")
    assert run.rows == GREETING_1602


def test_a_2004_that_is_set_up_as_a_1602_is_noticed(pi):
    run = pi.run(f"""answer() {{ {typing(*"yyyyn")} gpiolcd setup 1602-i2c; cat /dev/gpiolcd/*; }}
        follow answer; grep End config.txt""", wired="2004-i2c")
    run.assert_says("--set display_width=20,display_height=4", "for 2004-i2c")
    assert run.rows[3] == "+                  +"


def test_ctrl_d_ends_it_at_any_question(pi):
    answers = ["y", 1, 1, "y", "n", "y", "n", "n"]
    run = pi.run("".join(f"{typing(*answers[:count])} gpiolcd setup; echo \"<$?>\"\n"
                         "gpiolcd setup --remove >/dev/null\n"
                         for count in range(1, len(answers) + 1)), wired="1602-i2c")
    endings = re.findall(r"[\]:] \ngpiolcd: no answer came, so (\w+).*\n<1>", run.output)
    assert endings == ["nothing"] * 5 + ["setup"] * 3
