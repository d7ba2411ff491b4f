/* SPDX-License-Identifier: GPL-2.0-only */
/* The compiled overlays, as the table that overlay.c calls shipped_overlays. */

	.section .data.rel.ro, "aw"
	.balign 8
	.globl shipped_overlays
shipped_overlays:
	.irp name, OVERLAYS
	.dc.a name_\name, start_\name, end_\name - start_\name
	.endr
	.dc.a 0, 0, 0

	.section .rodata
	.irp name, OVERLAYS
name_\name:
	.asciz "\name"
	.balign 8
start_\name:
	.incbin "\name\().dtbo"
end_\name:
	.endr

	.section .note.GNU-stack, "", %progbits
