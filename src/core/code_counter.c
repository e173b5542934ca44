#include "core/code_counter.h"

#include "base/memory.h"

void tally_number(Tally *tally, const KeyCode *codes, size_t count, uint32_t *numbers)
{
	size_t starts[2 * BATCH];

	map_reserve(&tally->numbers, count);
	Map map = tally->numbers; /* a local copy stays in registers */
	map_approach(&tally->numbers, codes, count, starts);
	for (size_t i = 0; i < count; i++) {
		Item *slot = map_claim(&map, codes[i], starts[i]);

		if (slot->value == 0)
			slot->value = map.count;
		numbers[i] = (uint32_t)slot->value - 1;
	}
	tally->numbers = map;
	keys_check_count(map.count);
}

static void count_searches(void *counter, const uint32_t *keys, const uint32_t *fingers,
                           size_t count)
{
	counter_add_searches(counter, keys, fingers, count);
}

void tally_searches(Tally *tally, const KeyCode *codes, const uint32_t *fingers, size_t count)
{
	uint32_t numbers[BATCH];

	if (tally->relay == NULL)
		tally->relay = relay_new(count_searches, &tally->counter);
	tally_number(tally, codes, count, numbers);
	relay_pass(tally->relay, numbers, fingers, count);
}

Counter *tally_counter(Tally *tally)
{
	if (tally->relay != NULL)
		relay_free(tally->relay);
	tally->relay = NULL;
	return &tally->counter;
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
