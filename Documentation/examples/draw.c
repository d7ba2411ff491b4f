// SPDX-License-Identifier: GPL-2.0-only
/* draw [PANEL]: draws a chequerboard, at the default 32 bpp, through a mapping. */

#include <err.h>
#include <fcntl.h>
#include <glob.h>
#include <linux/fb.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

int main(int argc, char **argv)
{
	struct fb_var_screeninfo var;
	glob_t names = {};
	__u32 *pixels;
	int fd = -1;

	/* Every display has a stable name in /dev/gpiolcd. Take the first that is graphic. */
	glob(argc > 1 ? argv[1] : "/dev/gpiolcd/*", 0, NULL, &names);
	for (size_t i = 0; i < names.gl_pathc && fd < 0; i++) {
		fd = open(names.gl_pathv[i], O_RDWR);
		if (fd >= 0 && ioctl(fd, FBIOGET_VSCREENINFO, &var)) {
			close(fd);
			fd = -1;
		}
	}
	if (fd < 0)
		errx(1, "there is no graphic panel that we may open; try 'gpiolcd doctor'");

	pixels = mmap(NULL, var.xres * var.yres * 4, PROT_WRITE, MAP_SHARED, fd, 0);
	if (pixels == MAP_FAILED)
		err(1, "mmap");

	for (__u32 y = 0; y < var.yres; y++)
		for (__u32 x = 0; x < var.xres; x++)
			pixels[y * var.xres + x] = (x / 8 + y / 8) % 2 ? 0xffffff : 0;

	/* The picture arrives anyway; this waits until it has. */
	return fsync(fd);
}
