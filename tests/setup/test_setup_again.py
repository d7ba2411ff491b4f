# SPDX-License-Identifier: GPL-2.0-only
"""gpiolcd setup on a system that it has set up before, and that someone may have edited."""

from ..harness.pi import STOCK_CONFIG, typing
from .expected import GREETING_1602, MARK, backpack_block, block

BACKPACK_OF_1_3 = f"{MARK}\n[all]\ndtparam=i2c_arm=on\ndtoverlay=gpiolcd-backpack,addr=0x27\n"
QUIETLY = ">/dev/null"


def test_a_module_replaces_and_a_node_adds(pi):
    run = pi.run("""rigctl second reprap
        gpiolcd setup 1602-i2c --yes && gpiolcd setup 1602 --yes && gpiolcd setup wg12864i --yes &&
        gpiolcd setup reprap,node=big --yes && gpiolcd setup 1602-i2c,rom=a02 --yes &&
        gpiolcd setup 1602-i2c --yes && gpiolcd setup 1602-i2c --yes &&
        gpiolcd list && cat config.txt.gpiolcd-backup""", wired="1602-i2c")
    assert run.status == 0
    assert run.config == STOCK_CONFIG + backpack_block("addr=0x27") + block(
        "dtoverlay=gpiolcd-st7920-spi,node=big,fb=3", node="big")
    run.assert_says("I2C will be off", "This replaces gpiolcd-hd44780", r"and drops rom=a02\. ",
                    "right already",
                    r"gpiolcd-backpack \S+ 16x2 characters big \S+ 128x64 dots dtparam=audio=on$")
    assert run.rows == GREETING_1602


def test_setup_set_unset_and_display_keep_the_rest(pi):
    pins = "pin_rs=7,pin_en=8"
    run = pi.run(f"""gpiolcd setup 1602,{pins},raw --yes {QUIETLY}
        gpiolcd setup --set heal_s=5 --unset raw </dev/null && cat /sys/devices/platform/*/heal_s
        gpiolcd setup --set heal_s=5 </dev/null
        for wrong in '--set heal=5' '--unset heal' '--set pin_rs=8' '--set pin_rs=9' --set; do
            gpiolcd setup $wrong </dev/null; echo "<$?>"
        done""", wired=f"1602,{pins}")
    run.assert_says("Done.* 5 .*right already. gpiolcd: ", "did you mean heal_s.*?<2>",
                    "no parameter 'heal'.*?<2>", "both on GPIO 8.*?<2>",
                    "changes how .*RS GPIO 9.*no answer came.*?<1>", "needs a value <2>")
    assert run.config == STOCK_CONFIG + block(f"dtoverlay=gpiolcd-hd44780,{pins},heal_s=5")
    assert run.rows == GREETING_1602


def test_a_hand_edited_block_of_1_3_is_taken_over(pi):
    fast = "dtparam=i2c_arm_baudrate=400000\n"
    mine = "dtparam=keep_at_halt,spi=on\n"
    run = pi.run(f"""gpiolcd setup --unset keep_at_halt; gpiolcd setup --set heal_s=7
        cat /sys/devices/platform/*/heal_s /sys/devices/platform/*/keep_at_halt
        gpiolcd setup 1602-i2c --yes {QUIETLY}; grep -c dtoverlay=gpiolcd config.txt
        gpiolcd setup --remove; gpiolcd list""", wired="1602-i2c",
                 config=BACKPACK_OF_1_3.replace("=on\n", f"=off\n{fast}") + mine)
    run.assert_says("config.txt line 7 sets keep_at_halt", "Done.* 7 1 1 Took our")
    assert run.status == 3, "no display is left"
    assert run.config == f"dtparam=i2c_arm=off\n{fast}{mine}"


def test_remove_takes_the_display_that_is_named(pi):
    run = pi.run(f"""gpiolcd setup 1602-i2c --yes {QUIETLY}
        for node in second third; do
            gpiolcd setup reprap,node=$node --yes {QUIETLY}
            gpiolcd setup --set invert; echo "<$?>"
            gpiolcd setup --remove wg24064b; echo "<$?>"
            [ $node = third ] || gpiolcd setup --remove second
        done
        gpiolcd setup --remove reprap,node=third; gpiolcd list""", wired="1602-i2c")
    assert run.status == 0
    run.assert_says(
        "choose one with --display: gpiolcd-backpack, a 1602-i2c.*? second, a reprap.*?<2>",
        "no such display.*?<3>", "Took our", "Took our", "16x2 characters$")
    assert run.config == STOCK_CONFIG + backpack_block("addr=0x27")


def test_the_menu_adds_changes_and_removes(pi):
    run = pi.run(f"""rigctl second reprap; gpiolcd setup 1602-i2c --yes {QUIETLY}
        {typing(2, "y", 3, "reprap", *"yyyy")} gpiolcd setup
        {typing(1, "second", "rotate=45", "", "rotate=180", "")} gpiolcd setup
        {typing(5, 1, "y", "y")} gpiolcd setup; gpiolcd list
        {typing(4, 1)} gpiolcd setup""", wired="1602-i2c")
    assert run.status == 0
    run.assert_says("set up already: gpiolcd-backpack, a 1602-i2c", "will be called second",
                    "cannot be done: rotate", 'say "Hello', "16x2 characters second", "Took our",
                    "I2C will be off")
    assert run.config == STOCK_CONFIG + block(
        "dtoverlay=gpiolcd-st7920-spi,node=second,fb=2,rotate=180", node="second")


def test_each_remedy_changes_the_right_display(pi):
    run = pi.run(f"""rigctl second wg12864i
        gpiolcd setup wg12864i,rotate=180 --yes {QUIETLY}
        gpiolcd setup 1602-i2c,node=b,addr=0x27,rom=a02 --yes {QUIETLY} 2>&1; sleep 3
        follow gpiolcd doctor; follow gpiolcd light --display wg12864i on
        gpiolcd light --display wg12864i on && gpiolcd doctor""", wired="1602-i2c,addr=0x3f")
    assert run.status == 0
    run.assert_says("Following 'sudo gpiolcd setup --display b --set addr=0x3f'",
                    "Following 'sudo gpiolcd setup --display gpiolcd-wg12864i --set pin_bl=4'",
                    "No problem")
    assert run.config == (STOCK_CONFIG + block("dtoverlay=wg12864i,rotate=180,fb=2,pin_bl=4")
                          + backpack_block("node=b,addr=0x3f,rom=a02", "b"))
    assert run.rows == GREETING_1602


def test_a_pi_5_keeps_its_pwm(pi):
    """The backpack has no PWM, but dtoverlay would take the later overlay off with it."""
    run = pi.run(f"""model 5; rigctl second reprap,bl_pwm
        gpiolcd setup 1602-i2c --yes {QUIETLY}; gpiolcd setup reprap,bl_pwm,node=b --yes {QUIETLY}
        gpiolcd setup --display b --set invert; gpiolcd setup --display backpack --set raw
        gpiolcd setup --remove; cat /tmp/removed
        model 4; gpiolcd setup reprap,node=b --yes {QUIETLY}; cat /tmp/removed""", wired="1602-i2c")
    assert run.status == 0
    run.assert_says("reboot is needed, because taking b away",
                    "because taking gpiolcd-backpack away", "Took our", "because taking b away",
                    "other programs can use I2C address 0x27",
                    "/tmp/removed.: No such file or directory 2$")


def test_a_pi_5_keeps_the_pwm_of_another_overlay(pi):
    run = pi.run(f"""model 5; gpiolcd setup 1602 --yes {QUIETLY}
        echo '9:  pwm-2chan' >/tmp/applied/9; gpiolcd setup --remove; cat /tmp/removed""",
                 wired="1602")
    run.assert_says("reboot is needed, because taking gpiolcd-hd44780 away", "No such file")


def test_the_address_is_named_and_given_back(pi):
    """The display is there from boot, so its overlay cannot be removed."""
    use_the_address = 'i2cset -y 1 0x27 8 c; echo "<$?>"'
    run = pi.run(f"""{use_the_address}; follow gpiolcd doctor; {use_the_address}; gpiolcd doctor
        gpiolcd setup 1602-i2c --yes; {use_the_address}""", booted_with="1602-i2c",
                 config=BACKPACK_OF_1_3)
    run.assert_says("busy <1> Following 'sudo gpiolcd setup --remove gpiolcd-backpack'",
                    "can use I2C address 0x27 now.*?<0> Problem: no gpiolcd overlay",
                    r"\[Errno 16\] Device or resource busy.*Done.*busy <1>")
    assert run.config == backpack_block("addr=0x27")
    assert run.rows == GREETING_1602


def test_new_wires_wait_until_the_old_display_has_gone(pi):
    """The block is 1.3's, and three boards with two different headers could be meant."""
    run = pi.run(typing("gdm12864h", "n", "n") + "gpiolcd setup --set pin_rw=5",
                 booted_with="wg12864i", config=f"{MARK}\n[all]\ndtoverlay=wg12864i,invert,fb=2\n")
    assert run.status == 1
    run.assert_says("Which fits the labels", "1 VDD 5 V",
                    "First run 'sudo gpiolcd setup --remove gpiolcd-wg12864i'",
                    "sudo gpiolcd setup gdm12864h,invert,fb=2,pin_rw=5 --yes")
    assert run.config == run.config_before


def test_on_debian_both_files_change_or_neither(pi):
    custom = "/etc/default/raspi-firmware-custom"
    run = pi.run(f"""as_debian; gpiolcd setup wg12864i --yes {QUIETLY}
        gpiolcd setup --set invert {QUIETLY}; grep -h ^dtoverlay=w config.txt {custom}
        sed -i s/invert/dither/ {custom}; gpiolcd setup --set heal_s=9
        gpiolcd setup --remove {QUIETLY}; wc -c <{custom}""", wired="wg12864i")
    assert run.status == 0
    run.assert_says("^(dtoverlay=wg12864i,fb=2,invert ){2}", "differ on this display", " 0$")
    assert "dtoverlay" not in run.config
