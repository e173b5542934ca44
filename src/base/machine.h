/* What this process may use of the machine. */
#ifndef BASE_MACHINE_H
#define BASE_MACHINE_H

#include <stdint.h>

/* The CPUs that its affinity mask and its cgroup's quota allow; at least 1. */
unsigned machine_cpus(void);

/* The bytes that the machine, its cgroup and its resource limits leave it. */
uint64_t machine_memory_left(void);

/*
 * What the cgroups alone allow; no limit is UINT64_MAX. `root` is the folder that holds proc and
 * sys, which is "" on a real machine.
 */
uint64_t cgroup_memory_left(const char *root);
uint64_t cgroup_cpus(const char *root);

#endif
