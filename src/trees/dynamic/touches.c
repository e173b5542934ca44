#include "trees/dynamic/touches.h"

#include "base/memory.h"
#include "base/sort.h"

#define FIRST_TIME INT32_MIN

Touches touches_new(uint32_t key_count)
{
	Touches touches = {.key_count = key_count, .now = FIRST_TIME};
	size_t count = key_count;

	do {
		size_t size = (size_t)round_up(count, TOUCH_FANOUT);
		Time *times = memory_new_table(size, sizeof *times);

		for (size_t i = 0; i < size; i++)
			times[i] = FIRST_TIME;
		touches.levels[touches.level_count++] = times;
		count = size / TOUCH_FANOUT;
	} while (count > 1);
	return touches;
}

void touches_free(Touches *touches)
{
	while (touches->level_count > 0)
		free(touches->levels[--touches->level_count]);
}

/* Touches every key again, in the same order, on a clock that starts afresh. */
OUT_OF_LINE void close_up_times(Touches *touches)
{
	Item *items = NEW(Item, touches->key_count);

	for (uint32_t key = 0; key < touches->key_count; key++)
		items[key] =
			(Item){(uint64_t)((int64_t)touched_at(touches, key) - FIRST_TIME), key};
	sort_items(items, touches->key_count);
	touches->now = FIRST_TIME;
	for (size_t i = 0; i < touches->key_count; i++) {
		if (i > 0 && items[i].key != items[i - 1].key)
			touches->now++;
		touch(touches, (uint32_t)items[i].value);
	}
	free(items);
}

void touches_tick(Touches *touches)
{
	if (touches->now == INT32_MAX)
		close_up_times(touches);
	touches->now++;
}
