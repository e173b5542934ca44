#include "base/bit_set.h"

#include "base/memory.h"

BitSet bit_set_new(size_t limit)
{
	BitSet set = {NEW_ZEROED(uint64_t, limit / 64 + 1), NULL};

	if (limit > 64) {
		set.used = NEW(BitSet, 1);
		*set.used = bit_set_new(limit / 64 + 1);
	}
	return set;
}

void bit_set_free(BitSet set)
{
	if (set.used != NULL)
		bit_set_free(*set.used);
	free(set.used);
	free(set.words);
}

void bit_set_add_word(BitSet set, size_t word)
{
	if (set.used != NULL)
		bit_set_add(*set.used, word);
}

size_t bit_set_above_word(BitSet set, size_t word)
{
	word = bit_set_above(*set.used, word);
	return 64 * word + lowest_bit(set.words[word]);
}

size_t bit_set_below_word(BitSet set, size_t word)
{
	word = bit_set_below(*set.used, word);
	return 64 * word + highest_bit(set.words[word]);
}
