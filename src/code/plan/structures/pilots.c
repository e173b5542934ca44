/*
 * A perfect hash by pilots (Pibiri and Trani). The high bits of a key's hash pick a small bucket,
 * and each bucket's pilot is tried until its keys all find free slots.
 */
#include "base/bits.h"
#include "base/memory.h"
#include "code/plan/structures/structures.h"

enum { KEYS_PER_PILOT = 3, SPARE_SLOT_SHARE = 16 };

size_t hash_slot(uint64_t hash, uint64_t pilot, size_t slots)
{
	return (size_t)(((hash ^ pilot * HASH_MIXER) * HASH_MIXER >> 32) * slots >> 32);
}

Placing placing_for(size_t count)
{
	return (Placing){.slots = count + count / SPARE_SLOT_SHARE,
	                 .shift = 64 - bit_length(count / KEYS_PER_PILOT | 1)};
}

static bool place_bucket(Placing *placing, const Item *keys, size_t count, uint64_t pilot)
{
	for (size_t i = 0; i < count; i++) {
		uint32_t *slot = &placing->key_at[hash_slot(keys[i].key, pilot, placing->slots)];

		if (*slot != NONE) {
			while (i-- > 0)
				placing->key_at[hash_slot(keys[i].key, pilot, placing->slots)] =
					NONE;
			return false;
		}
		*slot = (uint32_t)keys[i].value;
	}
	return true;
}

/* The largest buckets go first, while there is most room. */
bool place_by_pilots(const Item *keys, size_t count, Placing *placing)
{
	Item *buckets = NEW(Item, count); /* their sizes, reversed, and their first keys */
	size_t bucket_count = 0;
	uint64_t pilot_bits = 0;

	*placing = placing_for(count);
	placing->pilots = array_new("pilots", (size_t)1 << (64 - placing->shift), 0);
	placing->key_at =
		memset(NEW(uint32_t, placing->slots), 0xff, placing->slots * sizeof(uint32_t));
	for (size_t i = 0; i < count; i++) {
		if (i == 0 || (keys[i].key ^ keys[i - 1].key) >> placing->shift != 0)
			buckets[bucket_count++] = (Item){UINT64_MAX, i};
		buckets[bucket_count - 1].key--;
	}
	sort_items(buckets, bucket_count);
	for (size_t i = 0; i < bucket_count && pilot_bits <= UINT16_MAX; i++) {
		const Item *first = &keys[buckets[i].value];
		uint64_t *pilot = &placing->pilots.items[first->key >> placing->shift];

		while (*pilot <= UINT16_MAX &&
		       !place_bucket(placing, first, (size_t)~buckets[i].key, *pilot))
			++*pilot;
		pilot_bits |= *pilot;
	}
	placing->pilots.bits = whole_bits(pilot_bits);
	free(buckets);
	if (pilot_bits <= UINT16_MAX)
		return true;
	free(placing->pilots.items);
	free(placing->key_at);
	return false;
}
