#include "core/code_counter.h"

#include "base/memory.h"

void code_counter_number(CodeCounter *coded, const KeyCode *codes, size_t count, uint32_t *numbers)
{
	size_t starts[2 * BATCH];

	map_reserve(&coded->numbers, count);
	Map map = coded->numbers; /* a local copy stays in registers */
	map_prefetch(&coded->numbers, codes, count, starts);
	for (size_t i = 0; i < count; i++) {
		Item *slot = map_claim(&map, codes[i], starts[i]);

		if (slot->value == 0)
			slot->value = map.count;
		numbers[i] = (uint32_t)slot->value - 1;
	}
	coded->numbers = map;
	keys_check_count(map.count);
}

static void count_searches(void *counter, const uint32_t *keys, const uint32_t *fingers,
                           size_t count)
{
	counter_add_searches(counter, keys, fingers, count);
}

void code_counter_add_searches(CodeCounter *coded, const KeyCode *codes, const uint32_t *fingers,
                               size_t count)
{
	uint32_t numbers[BATCH];

	if (coded->relay == NULL)
		coded->relay = relay_new(count_searches, &coded->counter);
	code_counter_number(coded, codes, count, numbers);
	relay_pass(coded->relay, numbers, fingers, count);
}

Counter *code_counter_drain(CodeCounter *coded)
{
	if (coded->relay != NULL)
		relay_free(coded->relay);
	coded->relay = NULL;
	return &coded->counter;
}

uint32_t *code_counter_rank(CodeCounter *coded, Keys *keys)
{
	size_t count;
	Item *items = map_take_items(&coded->numbers, &count);
	uint32_t *rank_of = NEW(uint32_t, count);

	codec_sort(&keys->codec, items, count);
	keys_adopt(keys, items, count);
	for (uint32_t rank = 0; rank < keys->count; rank++)
		rank_of[items[rank].value - 1] = rank;
	free(items);
	return rank_of;
}
