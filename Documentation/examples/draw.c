// SPDX-License-Identifier: GPL-2.0-only
/* Draws a chequerboard on /dev/fb0, at the default 32 bpp, through a mapping. */

#include <err.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

int main(void)
{
	int fd = open("/dev/fb0", O_RDWR);
	struct fb_var_screeninfo var;
	__u32 *pixels;

	if (fd < 0 || ioctl(fd, FBIOGET_VSCREENINFO, &var))
		err(1, "/dev/fb0");

	pixels = mmap(NULL, var.xres * var.yres * 4, PROT_WRITE, MAP_SHARED, fd, 0);
	if (pixels == MAP_FAILED)
		err(1, "mmap");

	for (__u32 y = 0; y < var.yres; y++)
		for (__u32 x = 0; x < var.xres; x++)
			pixels[y * var.xres + x] = (x / 8 + y / 8) % 2 ? 0xffffff : 0;

	/* The picture arrives anyway; this waits until it has. */
	return fsync(fd);
}
