/*
 * A short array that holds all the blocks, by the greedy rule for a common superstring: join the
 * two that overlap most, and so on, as long as that closes no circle.
 */
#include "base/memory.h"
#include "base/random.h"
#include "code/plan/structures/structures.h"

/* More would take long, and save little. */
enum { MOST_OVERLAID_ITEMS = 1 << 20 };

#define MULTIPLIER UINT64_C(0x9e3779b97f4a7c15)

typedef struct {
	uint32_t next;      /* in its chain, or NONE */
	uint32_t other_end; /* of its chain, if it is at an end */
	uint32_t alike;     /* another that starts a chain with the same items, or NONE */
	uint32_t overlap;   /* with the one before it; 0 if it starts a chain */
} Block;

typedef struct {
	const uint64_t *items;
	size_t count, size;
	Block *blocks;
	uint64_t *hashes; /* of all the items before each */
} Overlay;

/* `power` is the multiplier to the power of the length. */
static Item *slot_for(const Overlay *overlay, Map *map, size_t first, size_t length, uint64_t power)
{
	uint64_t hash = overlay->hashes[first + length] - overlay->hashes[first] * power;
	Item *slot = map_probe(map, hash, map_home(map, hash));

	slot->key = hash;
	return slot;
}

static void join(Overlay *overlay, uint32_t before, uint32_t after, size_t length)
{
	Block *blocks = overlay->blocks;
	uint32_t head = blocks[before].other_end, tail = blocks[after].other_end;

	if (memcmp(overlay->items + (before + 1) * overlay->size - length,
	           overlay->items + after * overlay->size, length * sizeof(uint64_t)) != 0)
		return;
	blocks[before].next = after;
	blocks[after].overlap = (uint32_t)length;
	blocks[head].other_end = tail;
	blocks[tail].other_end = head;
}

static void join_by(Overlay *overlay, size_t length)
{
	Block *blocks = overlay->blocks;
	Map heads = {0}; /* from the hash of their first items, to one of them plus 1 */
	uint64_t power = 1;

	for (size_t i = 0; i < length; i++)
		power *= MULTIPLIER;
	map_reserve(&heads, overlay->count);
	for (uint32_t i = 0; i < overlay->count; i++) {
		if (blocks[i].overlap > 0)
			continue;

		Item *slot = slot_for(overlay, &heads, i * overlay->size, length, power);

		blocks[i].alike = (uint32_t)slot->value - 1;
		slot->value = i + 1;
	}
	for (uint32_t i = 0; i < overlay->count; i++) {
		if (blocks[i].next != NONE)
			continue;

		Item *slot =
			slot_for(overlay, &heads, (i + 1) * overlay->size - length, length, power);
		uint32_t head = (uint32_t)slot->value - 1;

		/* A slot must keep some block, or those that were placed past it would be lost. */
		while (head != NONE && blocks[head].overlap > 0 && blocks[head].alike != NONE)
			slot->value = (head = blocks[head].alike) + 1;
		while (head != NONE && (blocks[head].overlap > 0 || head == blocks[i].other_end))
			head = blocks[head].alike;
		if (head != NONE)
			join(overlay, i, head, length);
	}
	map_free(&heads);
}

Array overlay_blocks(const uint64_t *items, size_t block_count, size_t size, unsigned scale,
                     uint64_t *places)
{
	size_t total = block_count * size, step = (size_t)1 << scale;
	Overlay overlay = {items, block_count, size, NEW(Block, block_count),
	                   NEW_ZEROED(uint64_t, total + 1)};
	Array array = array_new(NULL, total, 0);

	for (size_t i = 0; i < total; i++)
		overlay.hashes[i + 1] = overlay.hashes[i] * MULTIPLIER + scramble(items[i] + 1);
	for (uint32_t i = 0; i < block_count; i++)
		overlay.blocks[i] = (Block){NONE, i, NONE, 0};
	for (size_t length = size - step; length > 0 && total <= MOST_OVERLAID_ITEMS;
	     length -= step)
		join_by(&overlay, length);
	array.count = 0;
	for (uint32_t head = 0; head < block_count; head++) {
		for (uint32_t i = head; i != NONE && overlay.blocks[head].overlap == 0;
		     i = overlay.blocks[i].next) {
			array.count -= overlay.blocks[i].overlap;
			places[i] = array.count >> scale;
			memcpy(array.items + array.count, items + i * size, size * sizeof *items);
			array.count += size;
		}
	}
	free(overlay.blocks);
	free(overlay.hashes);
	return array;
}
