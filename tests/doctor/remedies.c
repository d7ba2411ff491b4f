// SPDX-License-Identifier: GPL-2.0-only
/* Remedies of doctor's that depend on what a guest cannot pretend to be. */

#include "doctor/doctor.h"
#include "unit.h"

TEST(each_system_is_told_a_headers_package_that_it_has)
{
	EXPECT_STREQ("linux-headers-rpi-v8", headers_package("6.12.47+rpt-rpi-v8"));
	EXPECT_STREQ("linux-headers-rpi-2712", headers_package("6.1.0-rpi7-rpi-2712"));
	EXPECT_STREQ("raspberrypi-kernel-headers", headers_package("6.1.21-v8+"));
	EXPECT_STREQ("raspberrypi-kernel-headers", headers_package("6.1.21+"));
	EXPECT_STREQ("linux-headers-6.8.0-1-raspi", headers_package("6.8.0-1-raspi"));
	EXPECT_STREQ("linux-headers-6.12.48+deb13-arm64", headers_package("6.12.48+deb13-arm64"));
}

TEST_HARNESS_MAIN
