#include "base/machine.h"

#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include "base/bits.h"
#include "base/cgroup.h"
#include "base/status_file.h"

#define UNLIMITED UINT64_MAX

unsigned machine_cpus(void)
{
	uint64_t quota = cgroup_cpus("");
	long cpus = 1;

#ifdef _SC_NPROCESSORS_ONLN
	cpus = sysconf(_SC_NPROCESSORS_ONLN);
#endif
#if defined(__linux__) && defined(CPU_COUNT)
	cpu_set_t allowed;
	if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
		cpus = CPU_COUNT(&allowed);
#endif
	return cpus < 1 ? 1 : (unsigned)MIN((uint64_t)cpus, quota);
}

static uint64_t physical_memory(void)
{
	uint64_t kibibytes = status_number("/proc", "meminfo", "MemAvailable:", UNLIMITED);

	if (kibibytes != UNLIMITED)
		return kibibytes * 1024;
#ifdef _SC_PHYS_PAGES
	long pages = sysconf(_SC_PHYS_PAGES);
	if (pages > 0)
		return (uint64_t)pages * (uint64_t)sysconf(_SC_PAGESIZE);
#endif
	return UNLIMITED;
}

static uint64_t resource_left(struct rlimit limit, const char *label_of_use)
{
	if (limit.rlim_cur == RLIM_INFINITY)
		return UNLIMITED;

	uint64_t used = 1024 * status_number("/proc/self", "status", label_of_use, 0);
	uint64_t most = (uint64_t)limit.rlim_cur; /* which is signed on FreeBSD */

	return most - MIN(most, used);
}

uint64_t machine_memory_left(void)
{
	struct rlimit space = {.rlim_cur = RLIM_INFINITY}, data = space;

	(void)getrlimit(RLIMIT_AS, &space);
	(void)getrlimit(RLIMIT_DATA, &data);

	const uint64_t limits[] = {
		physical_memory(),
		resource_left(space, "VmSize:"),
		resource_left(data, "VmData:"),
		cgroup_memory_left(""),
	};
	uint64_t least = PTRDIFF_MAX;

	for (size_t i = 0; i < COUNT_OF(limits); i++)
		least = MIN(least, limits[i]);
	return least;
}
