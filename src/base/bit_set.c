#include "base/bit_set.h"

#include "base/memory.h"

BitSet bit_set_new(size_t limit)
{
	BitSet set = {.level_count = 0};

	do {
		limit = limit / 64 + 1;
		set.levels[set.level_count++] = NEW_ZEROED(uint64_t, limit);
	} while (limit > 1);
	return set;
}

void bit_set_free(BitSet *set)
{
	while (set->level_count > 0)
		free(set->levels[--set->level_count]);
}
