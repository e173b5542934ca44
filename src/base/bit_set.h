/* A growing set of numbers below a limit, in which a number's neighbours are quickly found. */
#ifndef BASE_BIT_SET_H
#define BASE_BIT_SET_H

#include <stddef.h>

#include "base/bits.h"

typedef struct BitSet {
	uint64_t *words;
	struct BitSet *used; /* the words that are not 0; NULL if there is only one */
} BitSet;

BitSet bit_set_new(size_t limit);
void bit_set_free(BitSet set);

/* The slow paths of the next three, for when the number's own word is not enough. */
void bit_set_add_word(BitSet set, size_t word);
size_t bit_set_above_word(BitSet set, size_t word);
size_t bit_set_below_word(BitSet set, size_t word);

static inline void bit_set_add(BitSet set, size_t number)
{
	uint64_t old = set.words[number / 64];

	set.words[number / 64] = old | UINT64_C(1) << number % 64;
	if (__builtin_expect(old == 0, 0))
		bit_set_add_word(set, number / 64);
}

/* The nearest member on that side, which must have one. */
static inline size_t bit_set_above(BitSet set, size_t number)
{
	uint64_t bits = set.words[number / 64] & ~UINT64_C(1) << number % 64;

	return __builtin_expect(bits != 0, 1) ? number / 64 * 64 + lowest_bit(bits)
	                                      : bit_set_above_word(set, number / 64);
}

static inline size_t bit_set_below(BitSet set, size_t number)
{
	uint64_t bits = set.words[number / 64] & ((UINT64_C(1) << number % 64) - 1);

	return __builtin_expect(bits != 0, 1) ? number / 64 * 64 + highest_bit(bits)
	                                      : bit_set_below_word(set, number / 64);
}

#endif
