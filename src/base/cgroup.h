/*
 * What Linux's control groups allow this process, by the kernel's admin-guide/cgroup-v2 and
 * cgroup-v1/memory, and scheduler/sched-bwc. Every group above its own limits it too.
 */
#ifndef BASE_CGROUP_H
#define BASE_CGROUP_H

#include <stdint.h>

/* `root` is the folder that holds proc and sys: "" on a real machine. No limit is UINT64_MAX. */
uint64_t cgroup_memory_left(const char *root);
uint64_t cgroup_cpus(const char *root);

#endif
