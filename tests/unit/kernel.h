/* SPDX-License-Identifier: GPL-2.0-only */
/* The few things from the kernel's headers that the drivers' pure functions use. */
#ifndef UNIT_KERNEL_H
#define UNIT_KERNEL_H
#ifndef __ASSEMBLER__

#include <ctype.h>
#include <endian.h>
#include <limits.h>
#include <linux/types.h>
#include <stdbool.h>
#include <string.h>

#define u8	__u8
#define u16	__u16
#define u32	__u32
#define u64	__u64

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#define BIT(n)			(0x1UL << (n))
#define BIT_ULL(n)		(0x1ULL << (n))
#define EXPORT_SYMBOL_GPL(name)
#define min_t(t, a, b) ((t)(a) < (t)(b) ? (t)(a) : (t)(b))
#define __ffs64			__builtin_ctzll
#define hweight32		__builtin_popcount
#define le64_to_cpu		le64toh

static inline u64 rol64(u64 word, unsigned int by)
{
	return word << by | word >> (-by & 63);
}

static inline u32 rol32(u32 word, unsigned int by)
{
	return word << by | word >> (-by & 31);
}

static inline int hex_to_bin(unsigned char digit)
{
	return isdigit(digit) ? digit - '0' : tolower(digit) - 'a' + 10;
}

#endif
#endif
