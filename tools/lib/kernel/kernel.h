/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the drivers' portable files use of the kernel's headers, so that they also build
 * into the gpiolcd tool, the unit tests and the fuzzers. This part is the language of the
 * kernel: its types and small helpers. driver_model.h is the rest.
 */
#ifndef STAND_IN_KERNEL_H
#define STAND_IN_KERNEL_H
#ifndef __ASSEMBLER__

#include <ctype.h>
#include <endian.h>
#include <errno.h>
#include <limits.h>
#include <linux/types.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define u8	__u8
#define s16	__s16
#define u16	__u16
#define s32	__s32
#define u32	__u32
#define s64	__s64
#define u64	__u64

#define U32_MAX			UINT_MAX
#define SZ_1K			0x400
#define SZ_64K			0x10000
#define NSEC_PER_USEC		1000L
#define NSEC_PER_MSEC		1000000L
#define NSEC_PER_SEC		1000000000L

/* The tool has every transport, and runs only on little-endian machines. */
#define IS_ENABLED(option)	(option)
#define CONFIG_I2C		1
#define CONFIG_SPI_MASTER	1
#define CONFIG_CPU_BIG_ENDIAN	0

#define noinline		__attribute__((__noinline__))
#define barrier()		__asm__ volatile("" ::: "memory")
#define READ_ONCE(x)		(x)
#define WRITE_ONCE(x, value)	((x) = (value))

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#define DIV_ROUND_UP(n, d)	(((n) + (d) - 1) / (d))
#define DIV_ROUND_CLOSEST(n, d)	(((n) + (d) / 2) / (d))
#define container_of(pointer, type, member) \
	((type *)((char *)(pointer) - offsetof(type, member)))

#define min(a, b)		({ __auto_type min_a = (a); __auto_type min_b = (b); \
				   min_a < min_b ? min_a : min_b; })
#define max(a, b)		({ __auto_type max_a = (a); __auto_type max_b = (b); \
				   max_a > max_b ? max_a : max_b; })
#define max3(a, b, c)		({ __auto_type max_ab = max(a, b); max(max_ab, c); })
#define min_t(type, a, b)	min((type)(a), (type)(b))
#define max_t(type, a, b)	max((type)(a), (type)(b))
#define clamp_t(type, value, low, high)	min_t(type, max_t(type, value, low), high)
#define swap(a, b)		({ __auto_type swap_a = (a); (a) = (b); (b) = swap_a; })

#define BIT(n)			(0x1UL << (n))
#define BIT_ULL(n)		(0x1ULL << (n))
#define GENMASK(high, low)	(BIT((high) + 1) - BIT(low))
#define __ffs(word)		((unsigned long)__builtin_ctzl(word))
#define __ffs64			__builtin_ctzll
#define hweight32		__builtin_popcount
#define swab64			__builtin_bswap64
#define le16_to_cpu		le16toh
#define le64_to_cpu		le64toh
#define for_each_set_bit(bit, word, size) \
	for ((bit) = 0; (bit) < (size); (bit)++) \
		if (*(word) >> (bit) & 1)

#define scnprintf(text, size, ...) \
	min_t(int, snprintf(text, size, __VA_ARGS__), (size) - 1)

static inline u64 rol64(u64 word, unsigned int by)
{
	return word << by | word >> (-by & 63);
}

static inline u32 rol32(u32 word, unsigned int by)
{
	return word << by | word >> (-by & 31);
}

static inline u8 bitrev8(u8 byte)
{
	byte = byte >> 4 | byte << 4;
	byte = (byte & 0xcc) >> 2 | (byte & 0x33) << 2;

	return (byte & 0xaa) >> 1 | (byte & 0x55) << 1;
}

static inline int hex_to_bin(unsigned char digit)
{
	return isdigit(digit) ? digit - '0' : tolower(digit) - 'a' + 10;
}

#include "driver_model.h"

#endif
#endif
