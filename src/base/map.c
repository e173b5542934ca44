/* A hash table from words to words that are not 0. An all-zero Map is empty. */
#include "base/map.h"

#include <time.h>
#include <unistd.h>

#include "base/bits.h"
#include "base/memory.h"
#include "base/random.h"

static uint64_t hash_new_secret(void)
{
	struct timespec now;

	clock_gettime(CLOCK_REALTIME, &now);
	uint64_t moment = (uint64_t)now.tv_sec << 30 ^ (uint64_t)now.tv_nsec;
	return scramble(scramble(moment ^ (uintptr_t)&now) + (uint64_t)getpid());
}

uint64_t hash_span(Span text, uint64_t secret)
{
	uint64_t hash = scramble(secret + text.size), tail = 0;
	bool is_long = text.size >= 8;

	for (; text.size >= 8; text = span_after(text, 8))
		hash = scramble(hash ^ hash_word(load_word(text.bytes), secret));
	/* The bytes that are left, the first highest. A long text has them in its last word. */
	if (is_long) {
		tail = __builtin_bswap64(load_word(span_end(text) - 8)) &
		       ((UINT64_C(1) << 8 * text.size) - 1);
	} else {
		for (size_t i = 0; i < text.size; i++)
			tail = tail << 8 | (unsigned char)text.bytes[i];
	}
	return hash_word(hash ^ tail, secret);
}

/* Up to one huge page, short probes and few moves are worth more than memory. */
#define SMALL_TABLE (HUGE_PAGE / sizeof(Item))

/* So a small table grows by this factor, and reaches that size in three steps. */
enum { SMALL_GROWTH = 16 };

#define FIRST_TABLE (SMALL_TABLE / SMALL_GROWTH / SMALL_GROWTH / SMALL_GROWTH)

static size_t most_keys(size_t capacity)
{
	return capacity < SMALL_TABLE ? capacity / 4 : capacity - capacity / 3;
}

void map_reserve(Map *map, size_t more)
{
	Map old = *map;

	if (old.slots != NULL && old.count + more <= most_keys(old.capacity))
		return;
	if (old.slots == NULL)
		*map = (Map){.capacity = FIRST_TABLE, .secret = hash_new_secret()};
	while (old.count + more > most_keys(map->capacity))
		map->capacity *= map->capacity < SMALL_TABLE ? SMALL_GROWTH : 2;
	map->shift = 64 - lowest_bit(map->capacity);
	map->slots = memory_new_table(map->capacity, sizeof(Item));
	memset(map->slots, 0, map->capacity * sizeof(Item));

	for (size_t i = 0; old.slots != NULL && i < old.capacity; i++) {
		Item item = old.slots[i];

		if (item.value != 0)
			*map_probe(map, item.key, map_home(map, item.key)) = item;
	}
	free(old.slots);
}

/* Moves on unless the slot is the key's or free, and returns whether it did. It does not branch. */
static inline uint64_t step(const Map *map, uint64_t key, size_t *slot)
{
	Item item = map->slots[*slot];
	size_t moves = (size_t)(item.key != key) & (size_t)(item.value != 0);

	*slot = (*slot + moves) & (map->capacity - 1);
	return moves;
}

/* Slots are fetched ahead, and 64 keys step in rounds, so few branches are mispredicted. */
void map_prefetch(const Map *map, const uint64_t *keys, size_t count, size_t *starts)
{
	const Map local = *map;

	for (size_t i = 0; i < count; i++) {
		starts[i] = map_home(&local, keys[i]);
		__builtin_prefetch(&local.slots[starts[i]]);
	}
	for (size_t first = 0; first < count; first += 64) {
		uint64_t moving = 0; /* a bit for each key that has not found its slot */

		for (size_t i = MIN(count, first + 64); i-- > first;)
			moving = 2 * moving + step(&local, keys[i], &starts[i]);
		while (moving != 0) {
			for (uint64_t round = moving; round != 0; round &= round - 1) {
				unsigned bit = lowest_bit(round);
				size_t i = first + bit;
				uint64_t has_stopped = step(&local, keys[i], &starts[i]) ^ 1;

				moving ^= has_stopped << bit;
			}
		}
	}
}

Item *map_take_items(Map *map, size_t *count)
{
	Item *items = map->slots;

	*count = 0;
	for (size_t i = 0; i < map->capacity; i++) {
		items[*count] = items[i];
		*count += items[i].value != 0;
	}
	*map = (Map){0};
	return memory_resize(items, *count, sizeof *items);
}

void map_free(Map *map)
{
	free(map->slots);
	*map = (Map){0};
}
