/*
 * Stands in for the library's allocation and threads, to make them fail on request.
 * FAIL_ALLOCATION=N fails the Nth allocation, FAIL_MAPPING=N the Nth mapping, and FAIL_THREAD=N
 * every thread from the Nth on.
 */
#include <errno.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>
#include <sys/mman.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

static long requested(const char *variable)
{
	const char *value = getenv(variable);

	return value == NULL ? 0 : strtol(value, NULL, 10);
}

static bool allocation_fails(void)
{
	static atomic_long count;

	return ++count == requested("FAIL_ALLOCATION");
}

static bool mapping_fails(void)
{
	static atomic_long count;

	return ++count == requested("FAIL_MAPPING");
}

static bool thread_fails(void)
{
	static atomic_long count;

	return requested("FAIL_THREAD") > 0 && ++count >= requested("FAIL_THREAD");
}

#define malloc(size) (allocation_fails() ? NULL : malloc(size))
#define calloc(count, size) (allocation_fails() ? NULL : calloc(count, size))
#define realloc(block, size) (allocation_fails() ? NULL : realloc(block, size))
#define posix_memalign(...) (allocation_fails() ? ENOMEM : posix_memalign(__VA_ARGS__))
#define mmap(...) (mapping_fails() ? MAP_FAILED : mmap(__VA_ARGS__))
#define pthread_create(...) (thread_fails() ? EAGAIN : pthread_create(__VA_ARGS__))

#include "base/memory.c"  /* NOLINT(bugprone-suspicious-include) */
#include "base/threads.c" /* NOLINT(bugprone-suspicious-include) */
