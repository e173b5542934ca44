#include "core/keys.h"

#include <inttypes.h>

#include "base/bits.h"
#include "base/memory.h"
#include "base/message.h"

void keys_check_count(size_t count)
{
	if (count > MAX_KEYS)
		die("more than the limit of %" PRIu32 " keys; merge keys into coarser ones",
		    MAX_KEYS);
}

void keys_adopt(Keys *keys, const Item *items, size_t count)
{
	keys_check_count(count);
	keys->count = (uint32_t)count;
	keys->codes = NEW(KeyCode, count);
	for (size_t rank = 0; rank < count; rank++)
		keys->codes[rank] = items[rank].key;
}

static void index_ranks(Keys *keys)
{
	size_t starts[BATCH];

	map_reserve(&keys->ranks, keys->count);
	for (size_t start = 0; start < keys->count; start += BATCH) {
		const KeyCode *codes = keys->codes + start;
		size_t count = MIN(BATCH, keys->count - start);

		map_prefetch(&keys->ranks, codes, count, starts);
		for (size_t i = 0; i < count; i++)
			map_claim(&keys->ranks, codes[i], starts[i])->value = start + i + 1;
	}
}

static uint32_t count_below(const Keys *keys, KeyCode code)
{
	uint32_t low = 0, high = keys->count;

	while (low < high) {
		uint32_t middle = low + (high - low) / 2;

		if (codec_compare(&keys->codec, keys->codes[middle], code) < 0)
			low = middle + 1;
		else
			high = middle;
	}
	return low;
}

void keys_find(Keys *keys, const KeyCode *codes, size_t count, Target *targets)
{
	size_t starts[BATCH];

	if (keys->ranks.slots == NULL)
		index_ranks(keys);
	map_prefetch(&keys->ranks, codes, count, starts);
	for (size_t i = 0; i < count; i++) {
		uint32_t found = (uint32_t)map_probe(&keys->ranks, codes[i], starts[i])->value;

		targets[i] =
			found != 0 ? target_of_rank(found - 1) : 2 * count_below(keys, codes[i]);
	}
}

Target keys_find_one(Keys *keys, KeyCode code)
{
	Target target;

	keys_find(keys, &code, 1, &target);
	return target;
}

void keys_free(Keys *keys)
{
	codec_free(&keys->codec);
	free(keys->codes);
	map_free(&keys->ranks);
	*keys = (Keys){0};
}
