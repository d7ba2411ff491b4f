# SPDX-License-Identifier: GPL-2.0-only
"""All that gpiolcd setup refuses. It says why, leaves config.txt alone, and moves no pin."""

from ..harness.pi import typing

FAILED, BAD_USAGE, NO_DISPLAY = 1, 2, 3
# Puts the boot folder's files on a file system that has no room for another.
FILL_THE_DISK = ("cp -r * /tmp; mount -t tmpfs -o size=4k none .; cd $PWD;"
                 "cp -r /tmp/over* /tmp/*.txt .")


def assert_refused(run, status, *patterns):
    run.assert_says(*patterns)
    assert run.status == status
    run.assert_nothing_changed()


def test_refuses_an_ambiguous_name(pi):
    run = pi.run("gpiolcd setup 12864 --yes", wired="wg12864i")
    assert_refused(run, BAD_USAGE, "12864-st7920")


def test_refuses_yes_with_no_name(pi):
    run = pi.run("gpiolcd setup --yes", wired="wg12864i")
    assert_refused(run, BAD_USAGE, "name the module")


def test_refuses_a_no_to_the_circuit(pi):
    """It is wired, but not as shown, and not on other pins either."""
    run = pi.run(typing("y", "n", "n") + "gpiolcd setup wg12864i", wired="wg12864i")
    assert_refused(run, FAILED, "Goes to", "poweroff")


def test_refuses_a_no_to_the_risk(pi):
    """It is wired as shown but with no buffer, and the 5 V risk gets the default answer."""
    run = pi.run(typing("y", "y", "n", "") + "gpiolcd setup wg12864i", wired="wg12864i")
    assert_refused(run, FAILED, "no safe way", "y/N", "74AHCT245")


def test_refuses_a_name_that_the_tree_has(pi):
    run = pi.run("gpiolcd setup 1602-i2c,node=timer --yes", wired="1602-i2c")
    assert_refused(run, BAD_USAGE, "'timer' of its own")


def test_refuses_a_name_that_this_tree_has(pi):
    run = pi.run("gpiolcd setup 1602-i2c,node=rig-pwm --yes", wired="1602-i2c")
    assert_refused(run, BAD_USAGE, "'rig-pwm' of its own")


def test_refuses_a_bus_that_a_pi_3_lacks(pi):
    run = pi.run("model 3; gpiolcd setup 1602-i2c,i2c3 --yes", wired="1602-i2c")
    assert_refused(run, FAILED, "no bus i2c3", "leave i2c3 out")


def test_refuses_the_hdmi_s_bus(pi):
    run = pi.run("gpiolcd setup 1602-i2c,i2c2 --yes", wired="1602-i2c")
    assert_refused(run, FAILED, "no bus i2c2")


def test_refuses_a_path_that_leads_nowhere(pi):
    run = pi.run("gpiolcd setup 1602-i2c,i2c-path=/no --yes", wired="1602-i2c")
    assert_refused(run, FAILED, "has no /no")


def test_refuses_set_with_no_display(pi):
    run = pi.run("gpiolcd setup --set heal_s=5", wired="1602")
    assert_refused(run, NO_DISPLAY, "no display is")


def test_refuses_set_with_remove(pi):
    run = pi.run("gpiolcd setup --remove --set a --set b", wired="1602")
    assert_refused(run, BAD_USAGE, "cannot go")


def test_refuses_set_with_a_module(pi):
    run = pi.run("gpiolcd setup --set a 1602", wired="1602")
    assert_refused(run, BAD_USAGE, "one word too many")


def test_refuses_display_alone(pi):
    run = pi.run("gpiolcd setup -d lcd", wired="1602")
    assert_refused(run, BAD_USAGE, "goes with a module's name")


def test_refuses_no_config_txt(pi):
    run = pi.run("(mount -t tmpfs none .; gpiolcd setup 1602; s=$?; umount -l $PWD; exit $s)",
                 wired="1602")
    assert_refused(run, FAILED, "there is no config.txt")


def test_refuses_no_answer(pi):
    run = pi.run("gpiolcd setup </dev/null", wired="wg12864i")
    assert_refused(run, FAILED, "no answer came")


def test_refuses_an_unknown_board(pi):
    run = pi.run(typing("y", 3, 0) + "gpiolcd setup", wired="wg12864i")
    assert_refused(run, FAILED, "modules")


def test_refuses_when_not_root(pi):
    run = pi.run("su nobody -c '/usr/local/bin/gpiolcd setup 1602'", wired="wg12864i")
    assert_refused(run, FAILED, "sudo$")


def test_refuses_a_gpio_in_use(pi):
    run = pi.run("""gpiolcd wiretest 1602 --toggle RS >/dev/null & sleep 1
        gpiolcd setup wg12864i --yes""", wired="1602-i2c")
    assert_refused(run, FAILED, "GPIO 20 is in use by gpiolcd")


def test_refuses_no_backpack(pi):
    run = pi.run("gpiolcd setup 1602-i2c --yes", wired="wg12864i")
    assert_refused(run, FAILED, "no backpack answers")


def test_refuses_a_short_on_sda(pi):
    run = pi.run("rigctl sda-low 4; yes | gpiolcd setup 1602-i2c", wired="1602-i2c")
    assert_refused(run, FAILED, "SDA is held low")


def test_refuses_an_unusual_address(pi):
    run = pi.run("gpiolcd setup 1602-i2c --yes", wired="1602-i2c,addr=0x3c")
    assert_refused(run, BAD_USAGE, "cannot tell", "addr=0x3c")


def test_refuses_a_tree_with_no_labels(pi):
    run = pi.run("drop_labels gpio; gpiolcd setup wg12864i --yes", wired="wg12864i")
    assert_refused(run, FAILED, "cannot take the wg12864i overlay")


def test_refuses_a_full_disk(pi):
    """It leaves no file of its own there either."""
    run = pi.run(f"""{FILL_THE_DISK}; gpiolcd setup wg12864i --yes
        status=$?; ls | grep gpiolcd; (exit $status)""", wired="wg12864i")
    assert_refused(run, FAILED, "No space left", "Make some room", "again.$")


def test_refuses_a_read_only_disk(pi):
    run = pi.run(f"{FILL_THE_DISK}; mount -o remount,ro .; gpiolcd setup wg12864i --yes",
                 wired="wg12864i")
    assert_refused(run, FAILED, "Read-only", "remount,rw")


def test_refuses_pins_that_i2s_has(pi):
    run = pi.run("gpiolcd setup wg12864i --yes", wired="wg12864i", config="dtparam=i2s=on\n")
    assert_refused(run, FAILED, "GPIO 18 .* also used by I2S", "setup wg12864i,fb=2,pin_")


def test_refuses_a_further_bus_s_pins_that_spi_has(pi):
    run = pi.run("gpiolcd setup 1602-i2c,i2c4 --yes", wired="wg12864i", config="dtparam=spi=on\n")
    assert_refused(run, FAILED, "GPIO 8 .* also used by SPI")


def test_refuses_spi0_1cs(pi):
    run = pi.run("gpiolcd setup reprap --yes", wired="wg12864i", config="dtoverlay=spi0-1cs\n")
    assert_refused(run, FAILED, "line 1 applies spi0-1cs")


def test_refuses_spi0_2cs_with_other_pins(pi):
    run = pi.run("gpiolcd setup reprap --yes",
                 wired="wg12864i", config="dtoverlay=spi0-2cs,cs0_pin=25\n")
    assert_refused(run, FAILED, "line 1 applies spi0-2cs")


def test_refuses_a_line_written_by_hand(pi):
    run = pi.run("gpiolcd setup wg12864i --yes", wired="wg12864i", config="dtoverlay=wg12864i\n")
    assert_refused(run, FAILED, "line 1 already", "node=second")


def test_refuses_another_display_s_pins(pi):
    run = pi.run("gpiolcd setup wg12864i --yes", wired="wg12864i", config="dtoverlay=wp1602d\n")
    assert_refused(run, FAILED, "used by the display of .* 1")


def test_refuses_another_display_s_address(pi):
    run = pi.run("gpiolcd setup 1602-i2c,node=b,addr=0x27 --yes",
                 wired="wg12864i", config="dtoverlay=gpiolcd-backpack\n")
    assert_refused(run, FAILED, "address 0x27 is used by")


def test_refuses_the_stock_overlay(pi):
    run = pi.run("gpiolcd setup 1602-i2c --yes", wired="wg12864i", config="dtoverlay=hd44780-lcd\n")
    assert_refused(run, FAILED, "stock hd44780-lcd")


def test_refuses_bare_cr(pi):
    run = pi.run("gpiolcd setup wg12864i --yes", wired="wg12864i", config="a=1\rb=2\r")
    assert_refused(run, FAILED, "config.txt has CR alone")
