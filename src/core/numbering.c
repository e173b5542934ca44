#include "core/numbering.h"

#include "base/bits.h"
#include "base/memory.h"

/*
 * A block's value has an index in its high half. If the low half is this mark, the index is of a
 * leaf. Else it is the number of the one key, and the low half is that key's place + 1.
 */
enum { HAS_LEAF = BLOCK_CODES + 1 };

static uint64_t block_value(size_t index, uint32_t low)
{
	return (uint64_t)index << 32 | low;
}

static uint32_t place_of(KeyCode code)
{
	return code % BLOCK_CODES;
}

static uint32_t find_or_add(Numbering *numbering, KeyCode code, size_t home)
{
	Item *slot = map_claim_home(&numbering->blocks, code >> BLOCK_BITS, home);
	uint32_t low = (uint32_t)slot->value, index = (uint32_t)(slot->value >> 32);

	if (low == 0) {
		slot->value = block_value(numbering->count, place_of(code) + 1);
		return (uint32_t)numbering->count++;
	}
	if (low == place_of(code) + 1)
		return index;
	if (low != HAS_LEAF) {
		RESERVE(numbering->leaves, numbering->leaf_capacity, numbering->leaf_count + 1);
		numbering->leaves[numbering->leaf_count] = (NumberLeaf){{0}};
		numbering->leaves[numbering->leaf_count].numbers[low - 1] = index + 1;
		index = (uint32_t)numbering->leaf_count++;
		slot->value = block_value(index, HAS_LEAF);
	}

	uint32_t *number = &numbering->leaves[index].numbers[place_of(code)];

	if (*number == 0)
		*number = (uint32_t)++numbering->count;
	return *number - 1;
}

/* The key's number, if this is its block's slot and it has one. Else NONE. */
static inline uint32_t number_in(Item slot, const NumberLeaf *leaves, KeyCode code)
{
	uint32_t low = (uint32_t)slot.value, index = (uint32_t)(slot.value >> 32);
	uint32_t number = low == HAS_LEAF ? leaves[index].numbers[place_of(code)] - 1
	                                  : index | (0U - (low != place_of(code) + 1));

	return number | (0U - (slot.key != code >> BLOCK_BITS));
}

/* Each step is taken for all the keys before the next, so that their cache misses overlap. */
void numbering_find(Numbering *numbering, const KeyCode *codes, size_t count, uint32_t *numbers)
{
	size_t homes[2 * BATCH];

	map_reserve(&numbering->blocks, count);

	const Map blocks = numbering->blocks;

	for (size_t i = 0; i < count; i++) {
		homes[i] = map_home(&blocks, codes[i] >> BLOCK_BITS);
		__builtin_prefetch(&blocks.slots[homes[i]]);
	}
	for (size_t start = 0; start < count; start += 64) {
		const NumberLeaf *leaves = numbering->leaves;
		uint64_t unknown = 0;

		for (size_t i = MIN(count, start + 64); i-- > start;) {
			numbers[i] = number_in(blocks.slots[homes[i]], leaves, codes[i]);
			unknown = 2 * unknown + (numbers[i] == NONE);
		}
		for (; unknown != 0; unknown &= unknown - 1) {
			size_t i = start + lowest_bit(unknown);

			numbers[i] = find_or_add(numbering, codes[i], homes[i]);
		}
	}
	keys_check_count(numbering->count);
}

/* Lists the codes in rising order, and sets each number's position there. */
static void list_codes(Numbering *numbering, KeyCode *codes, uint32_t *position_of)
{
	size_t block_count;
	Item *blocks = map_take_items(&numbering->blocks, &block_count);
	uint32_t listed = 0;

	sort_items(blocks, block_count);
	for (const Item *block = blocks; block < blocks + block_count; block++) {
		uint32_t low = (uint32_t)block->value, index = (uint32_t)(block->value >> 32);

		if (low != HAS_LEAF) {
			position_of[index] = listed;
			codes[listed++] = block->key << BLOCK_BITS | (low - 1);
			continue;
		}
		for (uint32_t place = 0; place < BLOCK_CODES; place++) {
			uint32_t number = numbering->leaves[index].numbers[place];

			if (number == 0)
				continue;
			position_of[number - 1] = listed;
			codes[listed++] = block->key << BLOCK_BITS | place;
		}
	}
	free(blocks);
	free(numbering->leaves);
	*numbering = (Numbering){0};
}

/* Codes from the pool are not in the order of their keys. */
static void sort_by_keys(Keys *keys, uint32_t *rank_of)
{
	Item *items = NEW(Item, keys->count);

	for (uint32_t number = 0; number < keys->count; number++)
		items[number] = (Item){keys->codes[rank_of[number]], number};
	codec_sort(&keys->codec, items, keys->count);
	for (uint32_t rank = 0; rank < keys->count; rank++) {
		keys->codes[rank] = items[rank].key;
		rank_of[items[rank].value] = rank;
	}
	free(items);
}

uint32_t *numbering_rank(Numbering *numbering, Keys *keys)
{
	uint32_t *rank_of = memory_new_table(numbering->count, sizeof *rank_of);

	keys->count = (uint32_t)numbering->count;
	keys->codes = memory_new_table(keys->count, sizeof *keys->codes);
	list_codes(numbering, keys->codes, rank_of);
	if (keys->count > 0 && code_is_pooled(&keys->codec, keys->codes[keys->count - 1]))
		sort_by_keys(keys, rank_of);
	return rank_of;
}
