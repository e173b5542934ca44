/*
 * Fenwick's tree: some numbers that may grow, and the sum of those before any one, both in
 * logarithmic time. For n numbers it is an array of n + 1 words, which start as zeros.
 */
#ifndef BASE_FENWICK_H
#define BASE_FENWICK_H

#include <stddef.h>
#include <stdint.h>

static inline void fenwick_add(uint64_t *tree, size_t count, size_t index, uint64_t amount)
{
	for (size_t i = index + 1; i <= count; i += i & -i)
		tree[i] += amount;
}

static inline uint64_t fenwick_sum_before(const uint64_t *tree, size_t index)
{
	uint64_t sum = 0;

	for (size_t i = index; i > 0; i &= i - 1)
		sum += tree[i];
	return sum;
}

#endif
