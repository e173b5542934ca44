#include "core/tally.h"

#include "base/memory.h"

void tally_number(Tally *tally, const KeyCode *codes, size_t count, uint32_t *numbers)
{
	size_t homes[2 * BATCH];

	map_reserve(&tally->numbers, count);
	Map map = tally->numbers; /* a local copy stays in registers */
	for (size_t i = 0; i < count; i++)
		homes[i] = map_home(&map, codes[i]);
	for (size_t i = 0; i < count; i++) {
		Item *slot = map_claim(&map, codes[i], homes[i]);

		if (slot->value == 0)
			slot->value = map.count;
		numbers[i] = (uint32_t)slot->value - 1;
	}
	tally->numbers = map;
	keys_check_count(map.count);
}

uint32_t *tally_rank(Tally *tally, Keys *keys)
{
	size_t count;
	Item *items = map_take_items(&tally->numbers, &count);
	uint32_t *rank_of = NEW(uint32_t, count);

	codec_sort(&keys->codec, items, count);
	keys_adopt(keys, items, count);
	for (uint32_t rank = 0; rank < keys->count; rank++)
		rank_of[items[rank].value - 1] = rank;
	free(items);
	return rank_of;
}
