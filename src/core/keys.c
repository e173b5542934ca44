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

static void count_not_above(Keys *keys, const KeyCode *codes, size_t count, uint32_t *not_above)
{
	if (keys->index.words == NULL)
		keys->index = key_index_new(&keys->codec, keys->codes, keys->count);
	key_index_count(&keys->index, &keys->codec, codes, count, not_above);
}

/* The Target of the rank below this number, or for 0 that of the lowest gap. It does not branch. */
static inline Target target_below(uint32_t rank_above)
{
	return 2 * rank_above - (rank_above > 0);
}

static void find_ranges(Keys *keys, const KeyCode *codes, size_t count, Target *targets)
{
	count_not_above(keys, codes, count, targets);
	for (size_t i = 0; i < count; i++)
		targets[i] = target_below(targets[i]);
}

static void find_gaps(Keys *keys, const KeyCode *codes, size_t count, Target *targets)
{
	KeyCode missed[BATCH];
	uint32_t positions[BATCH], below[BATCH];
	size_t misses = 0;

	for (uint32_t i = 0; i < count; i++) {
		missed[misses] = codes[i];
		positions[misses] = i;
		misses += !target_is_hit(targets[i]);
	}
	count_not_above(keys, missed, misses, below);
	for (size_t i = 0; i < misses; i++)
		targets[positions[i]] = 2 * below[i];
}

static void find_plain(Keys *keys, const KeyCode *codes, size_t count, Target *targets)
{
	size_t starts[BATCH];
	bool has_misses = false;

	if (keys->ranks.slots == NULL)
		index_ranks(keys);
	map_prefetch(&keys->ranks, codes, count, starts);
	for (size_t i = 0; i < count; i++) {
		uint32_t found = (uint32_t)map_probe(&keys->ranks, codes[i], starts[i])->value;

		targets[i] = target_below(found);
		has_misses |= found == 0;
	}
	if (has_misses)
		find_gaps(keys, codes, count, targets);
}

void keys_find(Keys *keys, const KeyCode *codes, size_t count, Target *targets)
{
	for (size_t done = 0; done < count; done += BATCH) {
		size_t size = MIN(BATCH, count - done);

		if (keys->are_ranges)
			find_ranges(keys, codes + done, size, targets + done);
		else
			find_plain(keys, codes + done, size, targets + done);
	}
}

Target keys_find_one(Keys *keys, KeyCode code)
{
	Target target;

	keys_find(keys, &code, 1, &target);
	return target;
}

uint32_t keys_rank_of(Keys *keys, KeyCode code)
{
	Target target = keys_find_one(keys, code);

	return target_is_hit(target) && keys->codes[rank_of_target(target)] == code
	               ? rank_of_target(target)
	               : NONE;
}

bool keys_are_integers(const Keys *keys)
{
	for (uint32_t rank = 0; rank < keys->count; rank++)
		if (!codec_is_integer(&keys->codec, keys->codes[rank]))
			return false;
	return true;
}

void keys_shuffle(Keys *keys, const uint32_t *places)
{
	KeyCode *codes = NEW(KeyCode, keys->count);

	for (uint32_t rank = 0; rank < keys->count; rank++)
		codes[places[rank]] = keys->codes[rank];
	free(keys->codes);
	keys->codes = codes;
	keys->are_shuffled = true;
}

void keys_free(Keys *keys)
{
	codec_free(&keys->codec);
	free(keys->codes);
	map_free(&keys->ranks);
	key_index_free(&keys->index);
	*keys = (Keys){0};
}
