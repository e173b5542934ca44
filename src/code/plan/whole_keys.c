/*
 * Plain text keys get a perfect hash. A few take a multiplier that is found by trial, and an index
 * that is mostly empty. More take pilots, and a byte of each key's hash to turn most others away.
 */
#include "code/plan/sweep.h"

#include "base/bits.h"
#include "base/memory.h"
#include "base/random.h"
#include "code/plan/prices.h"

enum { MOST_WITHOUT_PILOTS = 200, MULTIPLIERS_TRIED = 30000 };

/* Lists the keys by place. A place that has no key has no bytes, and the code for elsewhere. */
static void list_keys(Plan *plan, const Mapping *mapping, const uint32_t *key_at, size_t count)
{
	WholeKeys *whole = &plan->whole;
	bool is_text = plan->key_type == C_STRING;
	uint64_t code_bits = 0;

	whole->count = count;
	whole->codes = array_new("codes", count, 0);
	if (is_text) {
		whole->text = array_new("text", mapping->whole.size + 1, 8); /* as a string of C */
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
}

double plan_sorted_keys(Plan *plan, const Mapping *mapping)
{
	size_t count = mapping->whole.count;

	if (count == 0 && plan->words.count > 0)
		return 0;
	list_keys(plan, mapping, NULL, count);
	plan->bytes +=
		plan_whole_key_bytes(plan) + BYTES_OF_FUNCTION + BYTES_OF_LOOP + BYTES_OF_ORDERING;
	plan->inlined_bytes += 2 * BYTES_OF_BRANCH;
	return bit_length(count) * (plan->key_type == C_STRING
	                                    ? TIME_OF_COMPARING + TIME_OF_SURPRISE / 2
	                                    : 2 * TIME_OF_HALVING);
}

/* The code that we write has a twin of each of the next four functions. */
static uint64_t four_bytes(const char *bytes)
{
	uint64_t number = 0;

	for (unsigned i = 0; i < 4; i++)
		number |= (uint64_t)(unsigned char)bytes[i] << 8 * i;
	return number;
}

static uint64_t outline_of(Span key)
{
	const unsigned char *bytes = (const unsigned char *)key.bytes;

	if (key.size < 4)
		return (uint64_t)bytes[0] << 16 | (uint64_t)bytes[key.size / 2] << 8 |
		       bytes[key.size - 1];
	return four_bytes(key.bytes) << 32 | four_bytes(span_end(key) - 4);
}

static uint64_t signature_of(Span key, uint64_t seed, bool is_caseless)
{
	uint64_t signature = key.size * seed;
	size_t at = 0;

	if (key.size == 0)
		return 0;
	if (seed == 0 || key.size < 4) {
		const char three[] = {key.bytes[0], key.bytes[key.size / 2], span_end(key)[-1]};

		return (uint64_t)key.size << 24 | outline_of((Span){three, 3}) |
		       (seed == 0 && is_caseless ? CASE_BITS : 0);
	}
	for (; at + 8 < key.size; at += 4) {
		signature = (signature ^ four_bytes(key.bytes + at)) * seed;
		signature ^= signature >> 32;
	}
	return signature ^ outline_of(span_after(key, at));
}

uint64_t hash_of_text(const Plan *plan, Span text)
{
	return signature_of(text, plan->hash.seed, plan->is_caseless) * plan->hash.multiplier;
}

/* Lists each key's hash and number, in order. Returns whether the hashes are distinct. */
static bool hash_keys(const Plan *plan, const Pool *texts, Item *keys)
{
	for (size_t i = 0; i < texts->count; i++)
		keys[i] = (Item){hash_of_text(plan, pool_get(texts, i)), i};
	sort_items(keys, texts->count);
	for (size_t i = 1; i < texts->count; i++)
		if (keys[i].key == keys[i - 1].key)
			return false;
	return true;
}

/*
 * Where each key has a small code of its own, that is its place, which saves an array and a load.
 * The code for elsewhere is then a place with no key. Returns false if the codes do not allow it.
 */
static bool place_at_codes(const Mapping *mapping, Placing *placing)
{
	size_t count = mapping->whole.count;
	uint64_t end = MIN(2 * count, UINT8_MAX) + 1;

	if (mapping->elsewhere >= end)
		return false;
	memset(placing->key_at, 0xff, (size_t)end * sizeof *placing->key_at);
	placing->slots = (size_t)mapping->elsewhere + 1;
	for (uint32_t i = 0; i < count; i++) {
		uint64_t code = mapping->whole_codes[i];

		if (code >= end || code == mapping->elsewhere || placing->key_at[code] != NONE)
			return false;
		placing->key_at[code] = i;
		placing->slots = MAX(placing->slots, (size_t)code + 1);
	}
	return true;
}

/* Place 0 has no key, and the keys follow it in order. */
static void place_in_order(size_t count, Placing *placing)
{
	placing->key_at[0] = NONE;
	for (uint32_t i = 0; i < count; i++)
		placing->key_at[i + 1] = i;
	placing->slots = count + 1;
}

/* Each key is a signature and a place. The rest of the index leads to the place that is `empty`. */
static bool try_index(Hash *hash, const Item *keys, size_t count, uint64_t empty)
{
	for (size_t i = 0; i < hash->index.count; i++)
		hash->index.items[i] = empty;
	for (size_t i = 0; i < count; i++) {
		uint64_t *slot = &hash->index.items[keys[i].key * hash->multiplier >> hash->shift];

		if (*slot != empty)
			return false;
		*slot = keys[i].value;
	}
	return true;
}

/* The index doubles whenever many multipliers have failed. */
static void find_index(Plan *plan, const Pool *texts, const Placing *placing, uint64_t empty,
                       Random *random)
{
	Hash *hash = &plan->hash;
	Item keys[MOST_WITHOUT_PILOTS];
	size_t count = 0;

	for (size_t place = 0; place < placing->slots; place++) {
		if (placing->key_at[place] == NONE)
			continue;

		Span text = pool_get(texts, placing->key_at[place]);

		keys[count++] = (Item){signature_of(text, hash->seed, plan->is_caseless), place};
	}
	for (hash->shift = 64 - bit_length(texts->count);; hash->shift--) {
		free(hash->index.items);
		hash->index = array_new("index", (size_t)1 << (64 - hash->shift), 8);
		for (unsigned tried = 0; tried < MULTIPLIERS_TRIED; tried++) {
			hash->multiplier = random_next(random) | 1;
			if (try_index(hash, keys, count, empty))
				return;
		}
	}
}

static uint64_t case_bits_of(uint64_t bytes)
{
	uint64_t bits = 0;

	for (unsigned shift = 0; shift < 64; shift += 8)
		if ((bytes >> shift & UINT8_MAX) - 'a' <= 'z' - 'a')
			bits |= (uint64_t)('a' - 'A') << shift;
	return bits;
}

static void add_outlines(Plan *plan, const Pool *texts, const Placing *placing)
{
	Array *outlines = &plan->hash.outlines;
	uint64_t all = 0;

	*outlines = array_new("outlines", placing->slots, 0);
	for (size_t place = 0; place < placing->slots; place++)
		if (placing->key_at[place] != NONE)
			all |= outlines->items[place] =
				outline_of(pool_get(texts, placing->key_at[place]));
	outlines->bits = whole_bits(all);
	if (!plan->is_caseless)
		return;
	plan->hash.cases = array_new("cases", placing->slots, outlines->bits);
	for (size_t place = 0; place < placing->slots; place++)
		plan->hash.cases.items[place] = case_bits_of(outlines->items[place]);
}

static void add_tags(Plan *plan, const Pool *texts, const Placing *placing)
{
	Array *tags = &plan->hash.tags;

	*tags = array_new("tags", placing->slots, 8);
	for (size_t place = 0; place < placing->slots; place++)
		if (placing->key_at[place] != NONE)
			tags->items[place] =
				hash_of_text(plan, pool_get(texts, placing->key_at[place])) >>
					HASH_TAG_SHIFT &
				UINT8_MAX;
}

/* The first try, with no seed, takes the short signature. Any later one mixes all the bytes. */
static void reseed(Hash *hash, Random *random)
{
	hash->seed = random_next(random) | 1;
	hash->multiplier = random_next(random) | 1;
}

static void hash_by_index(Plan *plan, const Mapping *mapping)
{
	const Pool *texts = &mapping->whole;
	Item keys[MOST_WITHOUT_PILOTS];
	uint32_t key_at[UINT8_MAX + 1];
	Placing placing = {.key_at = key_at};
	Random random = random_sequence(0, 0);
	bool places_are_codes = place_at_codes(mapping, &placing);

	if (!places_are_codes)
		place_in_order(texts->count, &placing);
	while (!hash_keys(plan, texts, keys))
		reseed(&plan->hash, &random);
	find_index(plan, texts, &placing, places_are_codes ? mapping->elsewhere : 0, &random);
	add_outlines(plan, texts, &placing);
	list_keys(plan, mapping, placing.key_at, placing.slots);
	if (places_are_codes) {
		free(plan->whole.codes.items);
		plan->whole.codes = (Array){0};
	}
}

static void hash_by_pilots(Plan *plan, const Mapping *mapping)
{
	const Pool *texts = &mapping->whole;
	Item *keys = NEW(Item, texts->count);
	Random random = random_sequence(0, 0);
	Placing placing;

	while (!hash_keys(plan, texts, keys) || !place_by_pilots(keys, texts->count, &placing))
		reseed(&plan->hash, &random);
	plan->hash.pilots = placing.pilots;
	plan->hash.shift = placing.shift;
	add_tags(plan, texts, &placing);
	list_keys(plan, mapping, placing.key_at, placing.slots);
	free(keys);
	free(placing.key_at);
}

double plan_hashed_keys(Plan *plan, const Mapping *mapping)
{
	bool is_few = mapping->whole.count <= MOST_WITHOUT_PILOTS;

	plan->hash.multiplier = HASH_MIXER;
	if (is_few)
		hash_by_index(plan, mapping);
	else
		hash_by_pilots(plan, mapping);

	bool mixes_all_bytes = plan->hash.seed != 0;

	plan->bytes += plan_whole_key_bytes(plan);
	plan->inlined_bytes += BYTES_OF_MATCHING;
	if (!is_few)
		plan->inlined_bytes += BYTES_OF_HASHING;
	if (mixes_all_bytes)
		plan->inlined_bytes += BYTES_OF_MIXING;
	if (plan->is_caseless)
		plan->inlined_bytes += mixes_all_bytes ? 2 * BYTES_OF_FOLDING : BYTES_OF_FOLDING;
	return TIME_OF_COMPARING + (is_few ? 2 : 4) * time_of_load((double)plan->bytes);
}
