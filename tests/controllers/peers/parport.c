// SPDX-License-Identifier: GPL-2.0-only
/*
 * A parallel port for an x86 program that is started with this in LD_PRELOAD.
 *
 * The program is told that it may use the port, but it may not, so each "out" instruction
 * faults. The handler prints "NANOSECONDS PORT VALUE" on standard output, and steps over it.
 */

#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/io.h>
#include <time.h>
#include <unistd.h>

#define OUT_DX_AL	0xee

/* A real port is on the ISA bus, where no write is quicker than this. */
#define WRITE_NS	1000

static void on_fault(int signal, siginfo_t *info, void *context)
{
	greg_t *registers = ((ucontext_t *)context)->uc_mcontext.gregs;
	static long long added_ns;
	struct timespec now;

	if (*(unsigned char *)registers[REG_RIP] != OUT_DX_AL)
		abort();

	clock_gettime(CLOCK_MONOTONIC, &now);
	added_ns += WRITE_NS;
	dprintf(STDOUT_FILENO, "%lld %lld %lld\n",
		now.tv_sec * 1000000000LL + now.tv_nsec + added_ns, registers[REG_RDX] & 0xffff,
		registers[REG_RAX] & 0xff);
	registers[REG_RIP]++;
}

int ioperm(unsigned long from, unsigned long count, int on)
{
	struct sigaction action = { .sa_sigaction = on_fault, .sa_flags = SA_SIGINFO };

	sigfillset(&action.sa_mask);

	return sigaction(SIGSEGV, &action, NULL);
}

/* LCDd asks for real-time priority, which a test should not have. */
int sched_setscheduler(pid_t pid, int policy, const struct sched_param *parameters)
{
	return 0;
}
