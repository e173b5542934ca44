#include "base/machine.h"

#include <sched.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

#include "base/bits.h"
#include "base/span.h"

enum { STATUS_LINE_BYTES = 4096 };

/*
 * Opens one of the small text files in which Linux tells of the machine, or returns NULL. On other
 * systems they all seem absent.
 */
static FILE *status_open(const char *folder, const char *name)
{
#ifdef __linux__
	char path[4 * STATUS_LINE_BYTES];

	snprintf(path, sizeof path, "%s/%s", folder, name);
	return fopen(path, "r");
#else
	return (void)folder, (void)name, NULL;
#endif
}

/* In place of a label, these ask for a word of the first line. */
#define FIRST_WORD ""
#define SECOND_WORD " "

/*
 * The number after the label, on the first line that starts with it. Where there is none, as in a
 * limit of "max" or -1, it returns `otherwise`.
 */
static uint64_t status_number(const char *folder, const char *name, const char *label,
                              uint64_t otherwise)
{
	FILE *file = status_open(folder, name);
	char line[STATUS_LINE_BYTES];
	const char *text = NULL;

	if (file == NULL)
		return otherwise;
	while (text == NULL && fgets(line, sizeof line, file) != NULL) {
		if (strcmp(label, SECOND_WORD) == 0)
			text = strchr(line, ' ');
		else if (span_starts(span_of(line), label))
			text = line + strlen(label);
	}
	fclose(file);
	if (text == NULL)
		return otherwise;
	text += strspn(text, " \t");
	return is_digit(*text) ? strtoull(text, NULL, 10) : otherwise;
}

/*
 * What Linux's control groups allow this process, by the kernel's admin-guide/cgroup-v2 and
 * cgroup-v1/memory, and scheduler/sched-bwc. Every group above its own limits it too.
 */

#define NO_LIMIT UINT64_MAX
#define USUAL_MOUNT "/sys/fs/cgroup"

typedef char Path[STATUS_LINE_BYTES];

/* Version 1 has a hierarchy for each list of controllers. That of version 2 has the list "". */
static bool list_has(const char *list, const char *controller)
{
	for (Span listed; take_listed(&list, &listed);)
		if (span_is(listed, controller))
			return true;
	return false;
}

/* Lines are NUMBER:CONTROLLERS:GROUP. */
static bool find_group(const char *root, const char *controller, Path group)
{
	FILE *file = status_open(root, "proc/self/cgroup");
	bool is_found = false;
	Path line;

	while (file != NULL && !is_found && fgets(line, sizeof line, file) != NULL) {
		char *rest = line;

		(void)strsep(&rest, ":");

		const char *list = strsep(&rest, ":");

		is_found = rest != NULL && list_has(list, controller);
		if (is_found)
			snprintf(group, sizeof(Path), "%s", strsep(&rest, "\n"));
	}
	if (file != NULL)
		fclose(file);
	return is_found;
}

/* The next word of a line of mountinfo, where a blank in a path stands as \040. */
static const char *take_word_of_mount(char **rest)
{
	char *word = strsep(rest, " \n"), *end = word;

	if (word == NULL)
		return "";
	for (const char *next = word; *next != '\0'; next++) {
		*end++ = *next;
		if (*next == '\\' && strspn(next + 1, "01234567") >= 3) {
			end[-1] = (char)((next[1] & 3) << 6 | (next[2] & 7) << 3 | (next[3] & 7));
			next += 3;
		}
	}
	*end = '\0';
	return word;
}

/*
 * Lines are ID PARENT DEVICE TOP MOUNT ... - TYPE SOURCE OPTIONS, where TOP is the group that shows
 * at the mount. Returns the group's path from there, or NULL if it is not under this mount.
 */
static const char *below_mount(char *line, const char *controller, const char *group, Path mount)
{
	enum { ID, PARENT, DEVICE, TOP, MOUNT, WORDS_BEFORE };
	enum { TYPE, SOURCE, OPTIONS, WORDS_AFTER };
	const char *before[WORDS_BEFORE], *after[WORDS_AFTER];
	char *tail = strstr(line, " - ");

	if (tail == NULL)
		return NULL;
	tail += strlen(" - ");
	for (size_t i = 0; i < WORDS_AFTER; i++)
		after[i] = take_word_of_mount(&tail);
	for (size_t i = 0; i < WORDS_BEFORE; i++)
		before[i] = take_word_of_mount(&line);

	const char *top = strcmp(before[TOP], "/") == 0 ? "" : before[TOP];
	bool is_ours = controller[0] == '\0' ? strcmp(after[TYPE], "cgroup2") == 0
	                                     : strcmp(after[TYPE], "cgroup") == 0 &&
	                                               list_has(after[OPTIONS], controller);

	if (!is_ours || !span_starts(span_of(group), top))
		return NULL;

	const char *below = group + strlen(top);

	if (*below != '/' && *below != '\0')
		return NULL;
	snprintf(mount, sizeof(Path), "%s", before[MOUNT]);
	return below;
}

static const char *find_mount(const char *root, const char *controller, const char *group,
                              Path mount)
{
	FILE *file = status_open(root, "proc/self/mountinfo");
	const char *below = NULL;
	Path line;

	while (file != NULL && below == NULL && fgets(line, sizeof line, file) != NULL)
		below = below_mount(line, controller, group, mount);
	if (file != NULL)
		fclose(file);
	if (below == NULL)
		snprintf(mount, sizeof(Path), USUAL_MOUNT "/%s", controller);
	return below != NULL ? below : group;
}

/* The least that `allowance` finds in this process's group and those above it. */
static uint64_t least_in_groups(const char *root, const char *controller,
                                uint64_t (*allowance)(const char *folder))
{
	char folder[3 * STATUS_LINE_BYTES];
	uint64_t least = NO_LIMIT;
	Path group, mount;

	/* A group outside the process's namespace has none of the visible ones above it. */
	if (!find_group(root, controller, group) || span_starts(span_of(group), "/.."))
		return least;

	const char *below = find_mount(root, controller, group, mount);

	snprintf(folder, sizeof folder, "%.4095s%s%s", root, mount, below);
	for (char *top = folder + strlen(folder) - strlen(below);;) {
		uint64_t allowed = allowance(folder);
		char *slash = strrchr(top, '/');

		least = MIN(least, allowed);
		if (slash == NULL)
			return least;
		*slash = '\0';
	}
}

/* A group's use includes caches, which the kernel gives back on demand. */
static uint64_t left_under(uint64_t limit, uint64_t used, uint64_t cached)
{
	used -= MIN(used, cached);
	return limit == NO_LIMIT ? NO_LIMIT : limit - MIN(limit, used);
}

static uint64_t statistic(const char *folder, const char *label)
{
	return status_number(folder, "memory.stat", label, 0);
}

/* Past memory.high a process is not killed, but slowed to a crawl. */
static uint64_t memory_of_version_2(const char *folder)
{
	uint64_t hard = status_number(folder, "memory.max", FIRST_WORD, NO_LIMIT);
	uint64_t soft = status_number(folder, "memory.high", FIRST_WORD, NO_LIMIT);

	if (MIN(hard, soft) == NO_LIMIT)
		return NO_LIMIT;
	return left_under(MIN(hard, soft), status_number(folder, "memory.current", FIRST_WORD, 0),
	                  statistic(folder, "active_file ") + statistic(folder, "inactive_file ") +
	                          statistic(folder, "slab_reclaimable "));
}

/* The hierarchical limit tells of the groups that a container cannot see. */
static uint64_t memory_of_version_1(const char *folder)
{
	uint64_t own = status_number(folder, "memory.limit_in_bytes", FIRST_WORD, NO_LIMIT);
	uint64_t above =
		status_number(folder, "memory.stat", "hierarchical_memory_limit ", NO_LIMIT);

	return left_under(MIN(own, above),
	                  statistic(folder, "total_rss ") + statistic(folder, "total_shmem "), 0);
}

static uint64_t cpus_for(uint64_t quota, uint64_t period)
{
	return quota == 0 || period == 0 ? NO_LIMIT : (quota + period - 1) / period;
}

static uint64_t cpus_of_version_2(const char *folder)
{
	return cpus_for(status_number(folder, "cpu.max", FIRST_WORD, 0),
	                status_number(folder, "cpu.max", SECOND_WORD, 0));
}

static uint64_t cpus_of_version_1(const char *folder)
{
	return cpus_for(status_number(folder, "cpu.cfs_quota_us", FIRST_WORD, 0),
	                status_number(folder, "cpu.cfs_period_us", FIRST_WORD, 0));
}

uint64_t cgroup_memory_left(const char *root)
{
	uint64_t newer = least_in_groups(root, "", memory_of_version_2);
	uint64_t older = least_in_groups(root, "memory", memory_of_version_1);

	return MIN(newer, older);
}

uint64_t cgroup_cpus(const char *root)
{
	uint64_t newer = least_in_groups(root, "", cpus_of_version_2);
	uint64_t older = least_in_groups(root, "cpu", cpus_of_version_1);

	return MIN(newer, older);
}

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
	uint64_t kibibytes = status_number("/proc", "meminfo", "MemAvailable:", NO_LIMIT);

	if (kibibytes != NO_LIMIT)
		return kibibytes * 1024;
#ifdef _SC_PHYS_PAGES
	long pages = sysconf(_SC_PHYS_PAGES);
	if (pages > 0)
		return (uint64_t)pages * (uint64_t)sysconf(_SC_PAGESIZE);
#endif
	return NO_LIMIT;
}

static uint64_t resource_left(struct rlimit limit, const char *label_of_use)
{
	if (limit.rlim_cur == RLIM_INFINITY)
		return NO_LIMIT;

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
