/* A growing set of numbers below a limit, in which a number's neighbours are quickly found. */
#ifndef BASE_BIT_SET_H
#define BASE_BIT_SET_H

#include <stddef.h>

#include "base/bits.h"

enum { MOST_BIT_LEVELS = 11 };

/* Level 0 has a bit for each number, and each further level one for each word that is not 0. */
typedef struct {
	uint64_t *levels[MOST_BIT_LEVELS];
	unsigned level_count;
} BitSet;

BitSet bit_set_new(size_t limit);
void bit_set_free(BitSet *set);

static inline void bit_set_add(BitSet *set, size_t number)
{
	for (unsigned level = 0; level < set->level_count; level++, number /= 64) {
		uint64_t old = set->levels[level][number / 64];

		set->levels[level][number / 64] = old | UINT64_C(1) << number % 64;
		if (old != 0)
			return;
	}
}

/* The nearest member on that side, which must have one. */
static inline size_t bit_set_above(const BitSet *set, size_t number)
{
	unsigned level = 0;
	uint64_t bits;

	for (; (bits = set->levels[level][number / 64] >> number % 64 >> 1) == 0; level++)
		number /= 64;
	for (number += 1 + lowest_bit(bits); level > 0;)
		number = 64 * number + lowest_bit(set->levels[--level][number]);
	return number;
}

static inline size_t bit_set_below(const BitSet *set, size_t number)
{
	unsigned level = 0;
	uint64_t bits;

	for (; (bits = set->levels[level][number / 64] << (63 - number % 64) << 1) == 0; level++)
		number /= 64;
	for (number -= 64 - highest_bit(bits); level > 0;)
		number = 64 * number + highest_bit(set->levels[--level][number]);
	return number;
}

#endif
