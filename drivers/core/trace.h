/* SPDX-License-Identifier: GPL-2.0-only */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM gpiolcd

#if !defined(GPIOLCD_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define GPIOLCD_TRACE_H

#include <linux/device.h>
#include <linux/tracepoint.h>

#define GPIOLCD_TRACE_NAME_LEN	32

TRACE_EVENT(gpiolcd_flush,
	    TP_PROTO(struct device *dev, bool whole, u32 cycles, u64 ns),
	    TP_ARGS(dev, whole, cycles, ns),
	    TP_STRUCT__entry(__array(char, name, GPIOLCD_TRACE_NAME_LEN)
			     __field(bool, whole)
			     __field(u32, cycles)
			     __field(u64, ns)),
	    TP_fast_assign(strscpy_pad(__entry->name, dev_name(dev), GPIOLCD_TRACE_NAME_LEN);
			   __entry->whole = whole;
			   __entry->cycles = cycles;
			   __entry->ns = ns;),
	    TP_printk("%s whole=%d cycles=%u ns=%llu",
		      __entry->name, __entry->whole, __entry->cycles, __entry->ns));

#endif

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH core
#undef TRACE_INCLUDE_FILE
#define TRACE_INCLUDE_FILE trace
#include <trace/define_trace.h>
