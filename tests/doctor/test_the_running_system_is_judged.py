# SPDX-License-Identifier: GPL-2.0-only
"""What gpiolcd doctor says of the running system, in a guest that is dressed up as a Pi."""


def pinmux(line):
    """A command that puts one line in the pin controller's debugfs file"""
    folder = "/sys/kernel/debug/pinctrl/fe200000.gpio-pinctrl-bcm2711"
    return (f"mount -t tmpfs none /sys/kernel/debug; mkdir -p {folder};"
            f"echo '{line}' >{folder}/pinmux-pins")


def assert_problem(run, *patterns):
    run.assert_says(*patterns)
    assert run.status == 1


def test_the_console_on_a_panel_is_moved_by_fb(pi):
    run = pi.run("gpiolcd doctor", booted_with="wg12864i", console=True)
    assert_problem(run, "the console is on", "fb=2")


def test_a_kernel_that_ignores_fb_gets_another_remedy(pi):
    run = pi.run("gpiolcd doctor", booted_with="wg12864i,fb=2", console=True)
    assert_problem(run, "ignores fb=", "fbcon=map:9", "cmdline.txt")


def test_on_debian_that_remedy_goes_in_another_file(pi):
    run = pi.run("as_debian; gpiolcd doctor", booted_with="wg12864i", console=True)
    assert_problem(run, "fbcon=map:9 to /etc/default/raspi-extra-cmdline")


def test_a_line_that_debian_will_delete_is_named(pi):
    run = pi.run("as_debian; echo dtoverlay=wg12864i >>config.txt; gpiolcd doctor",
                 booted_with="wg12864i")
    assert_problem(run, "Debian will delete config.txt line 3", "raspi-firmware-custom")


def test_a_tree_with_no_labels_is_named(pi):
    run = pi.run("drop_labels gpio; gpiolcd doctor",
                 wired="wg12864i", config="dtoverlay=wg12864i\n")
    assert_problem(run, "cannot take the wg12864i overlay", "no label 'gpio'")


def test_a_tree_without_i2c_arm_needs_i2c_path(pi):
    run = pi.run("drop_labels i2c_arm; gpiolcd doctor",
                 booted_with="1602-i2c", config="dtoverlay=gpiolcd-backpack\n")
    assert_problem(run, "wrong I2C bus", "i2c-path=/rig-i2c")


def test_a_backpack_with_a_parallel_displays_line_is_found(pi):
    run = pi.run("rigctl second 1602-i2c,addr=0x3f; gpiolcd doctor",
                 booted_with="1602", config="dtoverlay=gpiolcd-hd44780\n")
    assert_problem(run, "line 1 is for a display on six or more GPIOs, but a backpack answers",
                   "0x3f")


def test_a_failed_probe_gives_its_reason(pi):
    run = pi.run("gpiolcd doctor", booted_with="wg12864i,rotate=3")
    assert_problem(run, "rotation: takes")


def test_a_deferred_probe_says_what_it_waits_for(pi):
    run = pi.run("gpiolcd doctor", booted_with="wg12864i,pin_rs=99")
    assert_problem(run, "is waiting for", "rs-gpios")


def test_a_driver_that_is_not_loaded_is_named(pi):
    run = pi.run("rmmod gpiolcd_ks0108; gpiolcd doctor", booted_with="wg12864i")
    assert_problem(run, "gpiolcd_ks0108 is built but not loaded")


def test_a_driver_that_is_not_built_needs_the_headers(pi):
    run = pi.run("rmmod gpiolcd_ks0108 gpiolcd_fb; rm /lib/modules/*/gpiolcd*; gpiolcd doctor",
                 booted_with="wg12864i")
    assert_problem(run, "not built for kernel", "apt install linux-headers")


def test_a_driver_from_the_kernels_tree_counts_as_built(pi):
    run = pi.run("""rmmod gpiolcd_ks0108
        (cd /lib/modules/*; mkdir -p kernel/drivers/gpiolcd; mv gpiolcd* kernel/drivers/gpiolcd)
        depmod; gpiolcd doctor""", booted_with="wg12864i")
    assert_problem(run, "gpiolcd_ks0108 is built but not loaded")


def test_a_gpio_that_a_program_has_is_named(pi):
    run = pi.run("""rmmod gpiolcd_ks0108
        gpiolcd wiretest wg12864i --toggle rs & sleep 1; gpiolcd doctor""",
                 booted_with="wg12864i")
    assert_problem(run, "GPIO 17 of enable-gpios is in use by gpiolcd")


def test_analogue_audio_has_the_pwm(pi):
    run = pi.run("""audio=/sys/module/snd_bcm2835/parameters
        mount -t tmpfs none /sys/module; mkdir -p $audio
        echo Y >$audio/enable_headphones; gpiolcd doctor""", booted_with="pg12232")
    assert_problem(run, "audio=off")


def test_a_pin_that_is_muxed_to_i2s_is_named(pi):
    muxed = pinmux(
        "pin 18 (gpio18): fe203000.i2s pinctrl-bcm2711:530 function alt0 group gpio18")
    run = pi.run(f"{muxed}; gpiolcd doctor", booted_with="wg12864i")
    assert_problem(run, "GPIO 18 .* also used by I2S")


def test_a_pwm_pin_that_is_not_muxed_is_named(pi):
    muxed = pinmux("pin 12 (gpio12): (MUX UNCLAIMED) (GPIO UNCLAIMED)")
    run = pi.run(f"{muxed}; gpiolcd doctor", booted_with="pg12232")
    assert_problem(run, "GPIO 12 is not muxed")


def test_a_pwm_pin_that_another_device_has_is_named(pi):
    muxed = pinmux("pin 12 (gpio12): fe20c000.pwm (GPIO UNCLAIMED) function alt0 group gpio12")
    run = pi.run(f"rmmod gpiolcd_sed1520; {muxed}; gpiolcd doctor", booted_with="pg12232")
    assert_problem(run, "GPIO 12 .* also used by fe20c000.pwm")


def test_a_pi_5s_further_bus_needs_its_stock_line(pi):
    run = pi.run("model 5; gpiolcd doctor",
                 booted_with="1602-i2c,i2c3", config="dtoverlay=gpiolcd-backpack,i2c3\n")
    assert_problem(run, "runs i2c3 at 400 kHz", "put dtoverlay=i2c3")


def test_a_config_txt_in_utf_16_is_named(pi):
    run = pi.run("gpiolcd doctor", booted_with="wg12864i", config="d".encode("utf-16"))
    assert_problem(run, "is UTF-16")


def test_another_device_on_spi0_is_named(pi):
    run = pi.run("""mount -t tmpfs none /sys/bus/spi/devices
        mkdir -p /sys/bus/spi/devices/spi0.1/of_node
        printf spidev >/sys/bus/spi/devices/spi0.1/of_node/compatible; gpiolcd doctor""",
                 booted_with="reprap")
    assert_problem(run, "shares SPI0 with a spidev")


def test_an_i2c_bus_that_is_off_is_named(pi):
    run = pi.run("echo rig-i2c >/sys/bus/platform/drivers/rig-i2c/unbind; gpiolcd doctor",
                 booted_with="1602-i2c")
    assert_problem(run, "I2C bus of gpiolcd-backpack is switched off")


def test_an_spi_bus_that_is_off_is_named(pi):
    run = pi.run("echo rig-spi >/sys/bus/platform/drivers/rig-spi/unbind; gpiolcd doctor",
                 booted_with="reprap")
    assert_problem(run, "needs SPI0, which has no driver")


def test_a_26_pin_header_lacks_the_default_pins(pi):
    run = pi.run("model 'Model B Rev 2'; gpiolcd doctor", booted_with="wg12864i")
    assert_problem(run, "26-pin header")


def test_a_changed_line_waits_for_a_reboot(pi):
    run = pi.run("gpiolcd doctor", booted_with="wg12864i", config="dtoverlay=wg12864i,invert\n")
    assert_problem(run, "line 1 is right, but is waiting for a reboot")


def test_a_user_outside_the_video_group_is_told(pi):
    run = pi.run("echo video:x:44:ann >/etc/group; export SUDO_USER=bob; gpiolcd doctor",
                 booted_with="wg12864i")
    assert_problem(run, "not in the video group")


def test_a_member_of_the_video_group_is_not(pi):
    run = pi.run("echo video:x:44:ann >/etc/group; SUDO_USER=ann gpiolcd doctor",
                 booted_with="wg12864i", config="dtoverlay=wg12864i\n")
    assert run.status == 0
    assert "video group" not in run.talk


def test_a_backpack_at_another_address_is_found(pi):
    run = pi.run("rigctl plug 1602-i2c,addr=0x3f '' 0; sleep 3; gpiolcd doctor",
                 booted_with="1602-i2c")
    assert_problem(run, "something answers at 0x3f")


def test_a_backpack_that_is_unplugged_is_named(pi):
    run = pi.run("rigctl backpack out; sleep 3; gpiolcd doctor", booted_with="1602-i2c")
    assert_problem(run, "does not answer at address 0x27")


def test_a_short_on_sda_is_named_on_a_pi_4(pi):
    run = pi.run("rigctl sda-low 4; sleep 3; gpiolcd doctor", booted_with="1602-i2c")
    assert_problem(run, "SDA is held low", "touches ground")


def test_a_short_on_sda_is_named_on_a_pi_5(pi):
    run = pi.run("rigctl sda-low 5; sleep 5; gpiolcd doctor", booted_with="1602-i2c")
    assert_problem(run, "bus is stuck", "touches ground")


def test_an_oled_that_is_switched_off_is_named(pi):
    run = pi.run("gpiolcd light off; gpiolcd doctor", booted_with="weh001602")
    assert_problem(run, "switched off", "gpiolcd light on")


def test_a_display_that_an_escape_switched_off_is_named(pi):
    run = pi.run(r"printf '\033[Ld' >/dev/lcd; gpiolcd doctor", booted_with="1602")
    assert_problem(run, "switched off", r"033\[LD")


def test_the_remedy_for_bare_cr_works(pi):
    run = pi.run(r"""eval "$(gpiolcd doctor | sed -n 's/.*run "sudo \(.*\)".*/\1/p')"
        gpiolcd doctor""", booted_with="wg12864i", config="a=1\r\nb=2\rdtoverlay=wg12864i\r")
    assert run.output.startswith("gpiolcd-wg12864i has its driver.\nNo problem")
    assert run.config.startswith("a=1\nb=2\ndtoverlay=wg12864i")
    assert "\r" not in run.config


def test_doctor_report_has_nothing_personal(pi):
    """The user is outside the video group, so that doctor has something to say about them."""
    run = pi.run("""hostname secret-host; export USER=secret-user SUDO_USER=secret-user
        echo video:x:44:secret-friend >/etc/group; gpiolcd doctor --report""",
                 booted_with="wg12864i,rotate=180",
                 config="# secret note\ndtoverlay=wg12864i,rotate=180\nsecret=1\n"
                        "dtoverlay=enc28j60,mac=secret\n")
    assert "secret" not in run.output
    for words in ("Board: Raspberry Pi 4", "Kernel: 6.12", "wg12864i,rotate=180",
                  "not in the video group", "Overlay: enc28j60\n"):
        assert words in run.output


def test_doctor_report_ends_with_the_verdict(pi):
    run = pi.run("gpiolcd doctor --report", booted_with="wg12864i", config="dtoverlay=wg12864i\n")
    assert run.status == 0
    run.assert_says("Board: ", "No problem")
