/*
 * usage: limits FOLDER. Prints the memory and CPUs that the cgroups in a made-up root folder allow.
 */
#include <inttypes.h>
#include <stdio.h>

#include "base/machine.h"

static void show(uint64_t limit, char after)
{
	if (limit == UINT64_MAX)
		printf("any%c", after);
	else
		printf("%" PRIu64 "%c", limit, after);
}

int main(int argc, char **argv)
{
	if (argc != 2)
		return 2;
	show(cgroup_memory_left(argv[1]), ' ');
	show(cgroup_cpus(argv[1]), '\n');
	return 0;
}
