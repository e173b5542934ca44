/* Hashes, and a hash table from words to words that are not 0. */
#ifndef BASE_MAP_H
#define BASE_MAP_H

#include <stdint.h>

#include "base/sort.h"
#include "base/span.h"

/*
 * Hashes under a secret that differs from run to run, so that no input can be made to collide.
 * Nothing that a tool prints may depend on it. Under a fixed one, they are the same everywhere.
 */

/* Take the high bits of the result. */
static inline uint64_t hash_word(uint64_t word, uint64_t secret)
{
	word = (word ^ secret) * (secret | 1);
	return (word ^ word >> 32) * UINT64_C(0x9e3779b97f4a7c15);
}

uint64_t hash_span(Span text, uint64_t secret);

typedef struct {
	Item *slots; /* a value of 0 marks a free slot */
	size_t capacity, count;
	unsigned shift;
	uint64_t secret;
} Map;

/* Makes room for so many more keys. Call it before any of the functions below. */
void map_reserve(Map *map, size_t more);

/* Where the search for a key starts. */
static inline size_t map_home(const Map *map, uint64_t key)
{
	return (size_t)(hash_word(key, map->secret) >> map->shift);
}

/*
 * For each of some hundred keys, finds its slot, or the free one where it belongs. This is several
 * times faster than searching for them one by one. As keys are added, these are still good starts.
 */
void map_prefetch(const Map *map, const uint64_t *keys, size_t count, size_t *starts);

/* The key's slot, or the free one where it belongs. */
static inline Item *map_probe(const Map *map, uint64_t key, size_t home)
{
	while (map->slots[home].key != key && map->slots[home].value != 0)
		home = (home + 1) & (map->capacity - 1);
	return &map->slots[home];
}

/* Gives the key a slot if it has none. The caller must then make its value positive. */
static inline Item *map_claim(Map *map, uint64_t key, size_t home)
{
	Item *slot = map_probe(map, key, home);

	if (slot->value == 0) {
		slot->key = key;
		map->count++;
	}
	return slot;
}

/*
 * Like map_claim from the key's home, but it moves the key there. Where keys tend to come again
 * soon, the next search for it then ends at once.
 */
static inline Item *map_claim_home(Map *map, uint64_t key, size_t home)
{
	Item *slot = map_claim(map, key, home), own = *slot;

	*slot = map->slots[home];
	map->slots[home] = own;
	return &map->slots[home];
}

/* Makes room for one key, and claims its slot. */
static inline Item *map_put(Map *map, uint64_t key)
{
	map_reserve(map, 1);
	return map_claim(map, key, map_home(map, key));
}

/* The entries, in no order, for the caller to free. The map is left empty. */
Item *map_take_items(Map *map, size_t *count);

void map_free(Map *map);

#endif
