/*
 * Plain text keys get a perfect hash. A few take a multiplier that is found by trial. More take a
 * pilot for each small bucket, which is tried until the bucket's keys all find free slots (Pibiri
 * and Trani). A byte of the hash in each slot turns most other keys away at once.
 */
#include "code/plan/sweep.h"

#include "base/bits.h"
#include "base/memory.h"
#include "base/random.h"
#include "code/plan/prices.h"

enum {
	MOST_WITHOUT_PILOTS = 96,
	MULTIPLIERS_TRIED = 30000,
	KEYS_PER_PILOT = 3,
	SPARE_SLOT_SHARE = 16
};

enum { BYTES_OF_COMPARING = 150, BYTES_OF_SIGNATURE = 150, BYTES_OF_PILOT = 60 };

#define TIME_OF_COMPARING 14.0
#define MIXER UINT64_C(0x9e3779b97f4a7c15)

/* Lists the keys by place. A place that has no key has no bytes, and the code for elsewhere. */
static void list_keys(Plan *plan, const Mapping *mapping, const uint32_t *key_at, size_t count)
{
	WholeKeys *whole = &plan->whole;
	bool is_text = plan->key_type == C_STRING;
	uint64_t code_bits = 0;

	whole->codes = array_new("codes", count, 0);
	if (is_text) {
		whole->text = array_new("text", MAX(mapping->whole.size, 1), 8);
		whole->starts = array_new("starts", count + 1, whole_bits(mapping->whole.size));
	} else {
		whole->highs = array_new("highs", count, 64);
		whole->lows = array_new("lows", count, 64);
	}
	for (size_t i = 0, size = 0; i < count; i++) {
		size_t number = key_at != NULL ? key_at[i] : i;
		Span key = number != NONE ? pool_get(&mapping->whole, number) : span_of("");

		code_bits |= whole->codes.items[i] =
			number != NONE ? mapping->whole_codes[number] : plan->elsewhere;
		if (!is_text) {
			whole->highs.items[i] = word_of_text(key);
			whole->lows.items[i] = word_of_text(span_after(key, sizeof(uint64_t)));
			continue;
		}
		for (size_t at = 0; at < key.size; at++)
			whole->text.items[size++] = (unsigned char)key.bytes[at];
		whole->starts.items[i + 1] = size;
	}
	whole->codes.bits = whole_bits(code_bits);
	plan->bytes += array_bytes(whole->codes) + array_bytes(whole->text) +
	               array_bytes(whole->starts) + array_bytes(whole->highs) +
	               array_bytes(whole->lows);
}

double plan_sorted_keys(Plan *plan, const Mapping *mapping)
{
	size_t count = mapping->whole.count;

	if (count == 0 && plan->words.count > 0)
		return 0;
	list_keys(plan, mapping, NULL, count);
	plan->bytes += BYTES_OF_FUNCTION + BYTES_OF_LOOP + BYTES_OF_COMPARING;
	plan->inlined_bytes += 2 * BYTES_OF_BRANCH;
	return bit_length(count) * (plan->key_type == C_STRING
	                                    ? TIME_OF_COMPARING + TIME_OF_SURPRISE / 2
	                                    : 2 * TIME_OF_HALVING);
}

/* The code that we write has a twin of each of the next four. */
static uint64_t four_bytes(const char *bytes)
{
	uint64_t number = 0;

	for (unsigned i = 0; i < 4; i++)
		number |= (uint64_t)(unsigned char)bytes[i] << 8 * i;
	return number;
}

static uint64_t signature_of(Span key, uint64_t seed)
{
	const unsigned char *bytes = (const unsigned char *)key.bytes;
	uint64_t signature = key.size * seed;
	size_t at = 0;

	if (key.size == 0)
		return 0;
	if (seed == 0 || key.size < 4)
		return (uint64_t)key.size << 24 | (uint64_t)bytes[0] << 16 |
		       (uint64_t)bytes[key.size / 2] << 8 | bytes[key.size - 1];
	for (; at + 8 < key.size; at += 4) {
		signature = (signature ^ four_bytes(key.bytes + at)) * seed;
		signature ^= signature >> 32;
	}
	return signature ^ (four_bytes(key.bytes + at) << 32 | four_bytes(span_end(key) - 4));
}

uint64_t hash_of_text(const Hash *hash, Span text)
{
	return signature_of(text, hash->seed) * hash->multiplier;
}

size_t hash_slot(uint64_t hash, uint64_t pilot, size_t slots)
{
	return (size_t)(((hash ^ pilot * MIXER) * MIXER >> 32) * slots >> 32);
}

typedef struct {
	Item *keys; /* each one's signature or hash, and its number */
	size_t count, slots;
	uint32_t *key_at; /* by slot, or NONE */
	Random random;
} Hashing;

/* Returns whether they are distinct. */
static bool sign_keys(Hashing *hashing, const Pool *keys, Hash hash)
{
	for (size_t i = 0; i < hashing->count; i++)
		hashing->keys[i] = (Item){hash_of_text(&hash, pool_get(keys, i)), i};
	sort_items(hashing->keys, hashing->count);
	for (size_t i = 1; i < hashing->count; i++)
		if (hashing->keys[i].key == hashing->keys[i - 1].key)
			return false;
	return true;
}

static void clear_slots(Hashing *hashing, size_t slots)
{
	hashing->slots = slots;
	hashing->key_at = memory_resize(hashing->key_at, slots, sizeof *hashing->key_at);
	memset(hashing->key_at, 0xff, slots * sizeof *hashing->key_at);
}

static void find_multiplier(Hashing *hashing, Hash *hash)
{
	for (unsigned tried = 0;; tried++) {
		uint64_t factor = random_next(&hashing->random) | 1;
		size_t placed = 0;

		hash->shift = 64 - bit_length(hashing->count) - tried / MULTIPLIERS_TRIED;
		clear_slots(hashing, (size_t)1 << (64 - hash->shift));
		for (; placed < hashing->count; placed++) {
			uint32_t *slot =
				&hashing->key_at[hashing->keys[placed].key * factor >> hash->shift];

			if (*slot != NONE)
				break;
			*slot = (uint32_t)hashing->keys[placed].value;
		}
		if (placed == hashing->count) {
			hash->multiplier *= factor;
			return;
		}
	}
}

static bool place_bucket(Hashing *hashing, const Item *keys, size_t count, uint64_t pilot)
{
	for (size_t i = 0; i < count; i++) {
		uint32_t *slot = &hashing->key_at[hash_slot(keys[i].key, pilot, hashing->slots)];

		if (*slot != NONE) {
			while (i-- > 0)
				hashing->key_at[hash_slot(keys[i].key, pilot, hashing->slots)] =
					NONE;
			return false;
		}
		*slot = (uint32_t)keys[i].value;
	}
	return true;
}

/* The largest buckets go first, while there is most room. Returns false if one finds none. */
static bool find_pilots(Hashing *hashing, Hash *hash)
{
	Item *buckets = NEW(Item, hashing->count); /* their sizes, reversed, and their first keys */
	size_t count = 0;
	uint64_t pilot_bits = 0;

	hash->shift = 64 - bit_length(hashing->count / KEYS_PER_PILOT);
	hash->pilots = array_new("pilots", (size_t)1 << (64 - hash->shift), 0);
	clear_slots(hashing, hashing->count + hashing->count / SPARE_SLOT_SHARE);
	for (size_t i = 0; i < hashing->count; i++) {
		if (i == 0 || (hashing->keys[i].key ^ hashing->keys[i - 1].key) >> hash->shift != 0)
			buckets[count++] = (Item){UINT64_MAX, i};
		buckets[count - 1].key--;
	}
	sort_items(buckets, count);
	for (size_t i = 0; i < count && pilot_bits <= UINT16_MAX; i++) {
		const Item *keys = &hashing->keys[buckets[i].value];
		uint64_t *pilot = &hash->pilots.items[keys->key >> hash->shift];

		while (*pilot <= UINT16_MAX &&
		       !place_bucket(hashing, keys, (size_t)~buckets[i].key, *pilot))
			++*pilot;
		pilot_bits |= *pilot;
	}
	hash->pilots.bits = whole_bits(pilot_bits);
	free(buckets);
	return pilot_bits <= UINT16_MAX;
}

double plan_hashed_keys(Plan *plan, const Mapping *mapping)
{
	const Pool *keys = &mapping->whole;
	Hashing hashing = {NEW(Item, keys->count), keys->count, .random = random_sequence(0, 0)};
	Hash *hash = &plan->hash;
	bool is_few = keys->count <= MOST_WITHOUT_PILOTS;

	for (hash->multiplier = MIXER;
	     !sign_keys(&hashing, keys, *hash) || !(is_few || find_pilots(&hashing, hash));) {
		free(hash->pilots.items);
		*hash = (Hash){.seed = random_next(&hashing.random) | 1};
		hash->multiplier = random_next(&hashing.random) | 1;
	}
	if (is_few)
		find_multiplier(&hashing, hash);
	hash->tags = array_new("tags", hashing.slots, 8);
	for (size_t slot = 0; slot < hashing.slots; slot++)
		if (hashing.key_at[slot] != NONE)
			hash->tags.items[slot] =
				hash_of_text(hash, pool_get(keys, hashing.key_at[slot])) >>
					HASH_TAG_SHIFT &
				UINT8_MAX;
	list_keys(plan, mapping, hashing.key_at, hashing.slots);
	plan->bytes += array_bytes(hash->tags) + array_bytes(hash->pilots);
	plan->inlined_bytes += BYTES_OF_COMPARING +
	                       BYTES_OF_SIGNATURE * (hash->seed != 0 ? 2U : 1U) +
	                       (is_few ? 0U : BYTES_OF_PILOT);
	free(hashing.keys);
	free(hashing.key_at);
	return TIME_OF_COMPARING + (is_few ? 2 : 4) * time_of_load((double)plan->bytes);
}
