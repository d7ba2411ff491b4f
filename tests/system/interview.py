# SPDX-License-Identifier: GPL-2.0-only
"""gpiolcd setup's questions, from the first to words on the glass."""

import re

from ..setting_up import BEFORE, added, backpack, is_greeted, run_setup, says
from ..support import glass_rows, on_a_pi

CARRY_ON = "$(sed -n 's/^  sudo //p' /tmp/talk) </dev/null"


def typing(*answers):
    return "printf '%s\\n' " + " ".join(f"'{answer}'" for answer in answers) + " |"


def a_backpack_on_four_plain_wires():
    outcome, talk, config = run_setup(rf"""
        echo rig-i2c >/sys/bus/platform/drivers/rig-i2c/unbind
        echo 'echo rig-i2c >/sys/bus/platform/drivers/rig-i2c/bind' | stand_in dtparam
        for name in usermod systemctl; do echo "echo ran $name \"\$@\"" | stand_in $name; done
        echo 'mkdir -p /etc/systemd/system/a.wants; : >/etc/systemd/system/a.wants/$2.service' \
            >>/usr/local/bin/systemctl
        echo video:x:44: >/etc/group; mkdir -p /run/systemd/system
        {typing("y", 1, "nine", "2004A", "y", "n", "", "no", "n", "yes", "y", "", "y")}
        SUDO_USER=ann gpiolcd setup""", "2004-i2c,addr=0x3f")
    says(talk, "^Is the display wired", "look like", "What size", "no board that is marked 'nine'",
         "SDA GPIO 2", "wired like this", r"level shifter\? \[y/N\] [^.]+\.[^.]+\. Go on",
         "answers at I2C address 0x3f", "contrast", "jumper", "ran usermod -aG video -- ann",
         "ran systemctl enable gpiolcd-status --now", "gives way.*'gpiolcd clear'", "status 0")
    assert "WP1602D" not in talk and "Parts" not in talk, talk
    assert config == BEFORE + backpack("display_width=20,display_height=4,addr=0x3f"), config
    assert glass_rows(outcome) == ["+      Hello!      +", " " * 20, " " * 20,
                                   "+                  +"], glass_rows(outcome)


def an_unwired_display_gets_a_command_that_carries_on():
    outcome, talk, config = run_setup(f"""{typing("n", 2, 1602, 1)} gpiolcd setup | tee /tmp/talk
        cat config.txt; echo '<on>'; {CARRY_ON}""", "1602")
    says(talk, "74AHCT245", "poweroff", "Goes to", "sudo gpiolcd setup 1602 --yes",
         "dtparam=audio=on <on> [^?]*status 0$")
    assert not re.search("I2S|40-pin|tutorials|four pins is soldered", talk), talk
    assert config == BEFORE + added("dtoverlay=gpiolcd-hd44780"), config
    is_greeted(outcome)


def a_part_number_and_a_supply_reach_the_circuit():
    _, talk, _ = run_setup(f"""{typing("n")} gpiolcd setup WG12232A-BGH-N
        {typing("n", 3, "WG12864I-YGK-T")} gpiolcd setup
        {typing("y", 3, 12864, "12864-st7920-spi-3v3", *"yyy")} gpiolcd setup""", "reprap")
    says(talk, "an EL foil", "R1: 2.7 Ohm", "VDD 3.3 V.*wired like this. .y/N. Changed.*status 0")


def reads_need_a_plain_yes_to_a_two_way_shifter():
    _, talk, config = run_setup(
        typing("y", "y", "maybe", "") + "gpiolcd setup 1602,pin_rw=5,level_shifted", "1602")
    says(talk, "puts 5 V on its data lines", "two-way level shifter", "neither yes nor no")
    assert config == BEFORE, config


def the_menu_replaces_a_display():
    _, talk, config = run_setup(f"""gpiolcd setup 1602 --yes >/dev/null
        {typing(3, "n", 2, "2004A")} gpiolcd setup""", "2004")
    says(talk, "Replace a display", "is 2004", "sudo gpiolcd setup 2004")
    assert config == BEFORE + added("dtoverlay=gpiolcd-hd44780"), config


def a_tutorials_pins_can_be_given():
    pins = "pin_rs=7,pin_en=8,pin_d4=25,pin_d5=24,pin_d6=23,pin_d7=18"
    clashing = (7, "", 7, "", "", "", "")
    right = ("pin 26", "ground", 40, "GPIO8", 25, 24, 23, 18)
    outcome, talk, config = run_setup(
        typing("y", "n", "y", *clashing, "y", *right, "y", "n", "y", "y", "y")
        + "gpiolcd setup 1602", f"1602,{pins}")
    says(talk, "RW ground", "both on GPIO 7", "type 'pin 40'", "RS GPIO 7, header pin 26",
         "comes loose", "status 0")
    assert config == BEFORE + added(f"dtoverlay=gpiolcd-hd44780,{pins}"), config
    is_greeted(outcome)


def free_pins_are_offered_beside_a_sound_hat():
    pins = "pin_en=22,pin_rs=23,pin_d6=24"
    outcome, talk, config = run_setup(f"""echo dtparam=i2s=on >config.txt
        {typing("n", "")} gpiolcd setup 1602 | tee /tmp/talk; {CARRY_ON}""", f"1602,{pins}")
    says(talk, "also used by I2S", "Use those instead", "RS GPIO 23", "status 0$")
    assert config == "dtparam=i2s=on\n" + added(f"dtoverlay=gpiolcd-hd44780,{pins}"), config
    is_greeted(outcome)


def the_menu_of_addresses_keeps_its_order():
    """In the second run, 0x27 has our driver, and is found in another way than 0x3f."""
    outcome, talk, config = run_setup(f"""rigctl second 1602-i2c,addr=0x27
        {typing(*"yyy", "0x26", "0x27", *"yy")} gpiolcd setup 1602-i2c; grep addr config.txt
        {typing(*"yyy", 2, *"yy")} gpiolcd setup 1602-i2c""", "1602-i2c,addr=0x3f")
    menu = r"1\) 0x27[^)]*2\) 0x3f"
    says(talk, menu, "'0x26' is not in this list", "addr=0x27", menu, "status 0")
    assert config == BEFORE + backpack("addr=0x3f"), config
    is_greeted(outcome)


def a_2004_that_is_set_up_as_a_1602_is_noticed():
    outcome, talk, config = run_setup(
        f"answer() {{ {typing(*'yyyyn')} gpiolcd setup 1602-i2c; cat /dev/gpiolcd/*; }}\n"
        "follow answer; grep End config.txt", "2004-i2c")
    says(talk, "--set display_width=20,display_height=4", "for 2004-i2c")
    assert glass_rows(outcome)[3] == "+                  +", glass_rows(outcome)


def ctrl_d_ends_it_at_any_question():
    answers = ["y", 1, 1, "y", "n", "y", "n", "n"]
    script = "".join(f"{typing(*answers[:count])} gpiolcd setup; echo \"<$?>\"\n"
                     "gpiolcd setup --remove >/dev/null\n" for count in range(1, len(answers) + 1))
    _, text = on_a_pi(script, "1602-i2c", instead=[])
    assert re.findall(r"[\]:] \ngpiolcd: no answer came, so (\w+).*\n<1>", text) == (
        ["nothing"] * 5 + ["setup"] * 3), text


def cases(everything):
    for test in (a_backpack_on_four_plain_wires, an_unwired_display_gets_a_command_that_carries_on,
                 a_tutorials_pins_can_be_given, free_pins_are_offered_beside_a_sound_hat,
                 the_menu_of_addresses_keeps_its_order, a_2004_that_is_set_up_as_a_1602_is_noticed,
                 ctrl_d_ends_it_at_any_question, a_part_number_and_a_supply_reach_the_circuit,
                 reads_need_a_plain_yes_to_a_two_way_shifter, the_menu_replaces_a_display):
        yield test.__name__, test
