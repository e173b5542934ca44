#include "base/machine.h"

#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

#include "base/bits.h"
#include "base/span.h"

#define UNLIMITED UINT64_MAX

enum { PATH_BYTES = 4096 };

/* Finds the first line of a Linux status file that holds the label, and returns what follows it. */
static const char *find_labelled(const char *path, const char *label, char line[PATH_BYTES])
{
	const char *found = NULL;
#ifdef __linux__
	FILE *file = fopen(path, "r");

	if (file == NULL)
		return NULL;
	while (found == NULL && fgets(line, PATH_BYTES, file) != NULL)
		found = strstr(line, label);
	fclose(file);
#else
	(void)path;
	line[0] = '\0';
#endif
	return found == NULL ? NULL : found + strlen(label);
}

/* The number after the label, or `otherwise` where there is none, as in a limit of "max". */
static uint64_t read_number(const char *folder, const char *name, const char *label,
                            uint64_t otherwise)
{
	char path[2 * PATH_BYTES], line[PATH_BYTES];

	snprintf(path, sizeof path, "%s/%s", folder, name);
	const char *text = find_labelled(path, label, line);
	if (text == NULL)
		return otherwise;
	text += strspn(text, " \t");
	return is_digit(*text) ? strtoull(text, NULL, 10) : otherwise;
}

static uint64_t left_of(uint64_t limit, uint64_t used)
{
	return limit - MIN(limit, used);
}

/* The least that `allowance` finds in this process's cgroup and those above it. */
static uint64_t least_in_cgroups(const char *mount, const char *label,
                                 uint64_t (*allowance)(const char *folder))
{
	char line[PATH_BYTES], folder[PATH_BYTES];
	const char *group = find_labelled("/proc/self/cgroup", label, line);
	uint64_t least = UNLIMITED;

	if (group == NULL)
		return least;
	snprintf(folder, sizeof folder, "%s%.*s", mount, (int)strcspn(group, "\n"), group);
	for (;;) {
		uint64_t allowed = allowance(folder);
		char *slash = strrchr(folder + strlen(mount), '/');

		least = MIN(least, allowed);
		if (slash == NULL)
			return least;
		*slash = '\0';
	}
}

/* A cgroup's use includes the file cache, which the kernel gives back on demand. */
static uint64_t cgroup2_memory(const char *folder)
{
	uint64_t cache = read_number(folder, "memory.stat", "inactive_file ", 0);

	return left_of(read_number(folder, "memory.max", "", UNLIMITED),
	               left_of(read_number(folder, "memory.current", "", 0), cache));
}

static uint64_t cgroup1_memory(const char *folder)
{
	return left_of(read_number(folder, "memory.limit_in_bytes", "", UNLIMITED),
	               read_number(folder, "memory.stat", "total_rss ", 0));
}

static uint64_t cgroup2_cpus(const char *folder)
{
	uint64_t quota = read_number(folder, "cpu.max", "", 0);
	uint64_t period = read_number(folder, "cpu.max", " ", 0);

	return quota == 0 || period == 0 ? UNLIMITED : (quota + period - 1) / period;
}

unsigned machine_cpus(void)
{
	uint64_t quota = least_in_cgroups("/sys/fs/cgroup", "0::", cgroup2_cpus);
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
	uint64_t kibibytes = read_number("/proc", "meminfo", "MemAvailable:", UNLIMITED);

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
	return left_of(limit.rlim_cur, 1024 * read_number("/proc/self", "status", label_of_use, 0));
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
		least_in_cgroups("/sys/fs/cgroup", "0::", cgroup2_memory),
		least_in_cgroups("/sys/fs/cgroup/memory", ":memory:", cgroup1_memory),
	};
	uint64_t least = PTRDIFF_MAX;

	for (size_t i = 0; i < COUNT_OF(limits); i++)
		least = MIN(least, limits[i]);
	return least;
}
