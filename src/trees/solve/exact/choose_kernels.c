/* Picks the kernels at run time, so that one binary is as fast as it can be on every CPU. */
#include <stdlib.h>

#include "base/bits.h"
#include "base/message.h"
#include "trees/solve/exact/grid.h"

extern const Kernel portable_32, portable_64, avx2_32, avx2_64, avx512_32, avx512_64, neon_32,
	neon_64;

/* Fastest first. */
static const KernelSet built[] = {
#ifdef __x86_64__
	{"avx512", &avx512_32, &avx512_64},
	{"avx2", &avx2_32, &avx2_64},
#endif
#ifdef __aarch64__
	{"neon", &neon_32, &neon_64},
#endif
	{"portable", &portable_32, &portable_64},
};

static bool cpu_has(const char *unit)
{
#ifdef __x86_64__
	if (strcmp(unit, "avx512") == 0)
		return __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw");
	if (strcmp(unit, "avx2") == 0)
		return __builtin_cpu_supports("avx2");
#endif
	return strcmp(unit, "portable") == 0 || strcmp(unit, "neon") == 0;
}

const KernelSet *exact_choose_kernels(void)
{
	static const char *const units[] = {"portable", "avx2", "avx512", "neon"};
	const char *wanted = getenv("LF_ISA");

	if (wanted == NULL)
		wanted = "";
	for (size_t i = 0; i < COUNT_OF(built); i++)
		if (cpu_has(built[i].name) &&
		    (*wanted == '\0' || strcmp(wanted, built[i].name) == 0))
			return &built[i];
	for (size_t i = 0; i < COUNT_OF(units); i++)
		if (strcmp(wanted, units[i]) == 0)
			die_usage("LF_ISA is %s, which this CPU lacks; unset it, or use portable",
			          wanted);
	die_usage("LF_ISA must be portable, avx2, avx512 or neon, not \"%s\"", wanted);
}
