/* A set of keys in order. Past the readers, a key is known only by its rank in such a set. */
#ifndef CORE_KEYS_H
#define CORE_KEYS_H

#include "core/kinds/codec.h"

/* ---- key_index.c ---- */

/*
 * Finds where any key falls among sorted ones. Each key has a word that never falls as the keys
 * rise, so a binary search over words does nearly all of the work, for every kind of key.
 */

/* An all-zero KeyIndex is not built yet. */
typedef struct {
	uint64_t *words;
	const KeyCode *codes;
	uint32_t count;
	bool has_pooled; /* among the keys; if not, a code that is not pooled is its own word */
	WordScale scale;
} KeyIndex;

/* The codes must be distinct and in order, and outlive the index. */
KeyIndex key_index_new(const Codec *codec, const KeyCode *codes, uint32_t count);

/* For each of up to BATCH keys, how many of the index's are not above it. */
void key_index_count(const KeyIndex *index, const Codec *codec, const KeyCode *codes, size_t count,
                     uint32_t *not_above);

void key_index_free(KeyIndex *index);

/* ---- keys.c ---- */

/* An all-zero Keys is empty. */
typedef struct {
	Codec codec;
	KeyCode *codes; /* by rank */
	uint32_t count;
	bool are_ranges; /* each key starts one, which reaches to the next key */
	bool are_reals;  /* so fractions are searched for, though every start is an integer */
	bool are_shuffled;

	/* Both are built when first needed. */
	Map ranks; /* from code to rank + 1 */
	KeyIndex index;
} Keys;

/* Where a search aims: 2r + 1 is the key of rank r, and 2r the gap just below it. */
typedef uint32_t Target;

static inline Target target_of_rank(uint32_t rank)
{
	return 2 * rank + 1;
}

/* The rank of the key that is hit, or of the key just above the gap. */
static inline uint32_t rank_of_target(Target target)
{
	return target / 2;
}

static inline bool target_is_hit(Target target)
{
	return (target & 1) != 0;
}

/* Dies if so many keys are over the limit. */
void keys_check_count(size_t count);

/* Takes as the set the keys of these items, which must be distinct and in order. */
void keys_adopt(Keys *keys, const Item *items, size_t count);

bool keys_are_integers(const Keys *keys);

/* Moves each key to the place that the array gives its rank. None can be found after that. */
void keys_shuffle(Keys *keys, const uint32_t *places);

/* Finds the Target of each key. Among ranges, only a key below them all misses. */
void keys_find(Keys *keys, const KeyCode *codes, size_t count, Target *targets);
Target keys_find_one(Keys *keys, KeyCode code);

/* The rank of this very key, or of the range that starts at it; else NONE. */
uint32_t keys_rank_of(Keys *keys, KeyCode code);

void keys_free(Keys *keys);

#endif
