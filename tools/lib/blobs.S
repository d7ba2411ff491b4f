/* SPDX-License-Identifier: GPL-2.0-only */
/* The compiled overlays, as the table that overlay.c calls shipped_overlays. */

	.section .data.rel.ro, "aw"
	.balign 8
	.globl shipped_overlays
shipped_overlays:
	.irp name, OVERLAYS
	.dc.a 1f, 2f, 3f - 2f
	.pushsection .rodata
1:	.asciz "\name"
	.balign 8
2:	.incbin "\name\().dtbo"
3:
	.popsection
	.endr
	.dc.a 0, 0, 0

	.section .note.GNU-stack, "", %progbits
