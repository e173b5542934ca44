/* What counts cost on a static structure over the same keys. With gaps, it must not be empty. */
#ifndef CORE_COST_H
#define CORE_COST_H

#include "core/counts.h"
#include "core/forest.h"

/* total + times * each. It stops at UINT64_MAX, so that costs past MAX_COST compare as high. */
static inline uint64_t cost_add(uint64_t total, uint64_t times, uint64_t each)
{
	uint64_t product, sum;

	if (__builtin_mul_overflow(times, each, &product) ||
	    __builtin_add_overflow(total, product, &sum))
		return UINT64_MAX;
	return sum;
}

/* Returns the cost, or dies if it is past MAX_COST. */
uint64_t cost_checked(uint64_t cost);

uint64_t cost_lazy(Tree tree, const Counts *counts);
uint64_t cost_root(Tree tree, const Counts *counts);
uint64_t cost_multi(const Forest *forest, const Counts *counts);

/*
 * How often a lazy finger crosses the edge above each key, for counts without gaps. The caller
 * frees the array.
 */
uint64_t *cost_edge_traffic(Tree tree, const Counts *counts);

#endif
