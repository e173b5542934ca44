/*
 * Finds where any key falls among sorted ones. Each key has a word that never falls as the keys
 * rise, so a binary search over words does nearly all of the work, for every kind of key.
 */
#ifndef CORE_KEY_INDEX_H
#define CORE_KEY_INDEX_H

#include "kinds/codec.h"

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

#endif
