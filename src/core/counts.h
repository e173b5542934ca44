/* All that a static tree's cost depends on: which key follows which, and where fingers start. */
#ifndef CORE_COUNTS_H
#define CORE_COUNTS_H

#include <stdbool.h>
#include <stddef.h>

#include "core/keys.h"

typedef struct {
	uint32_t from, to;
	uint64_t count;
} Pair;

typedef struct {
	uint32_t first, last;
} Finger;

typedef struct {
	uint32_t key_count;
	Pair *pairs; /* by from, then to; each once, with a positive count */
	size_t pair_count;
	Finger *fingers;
	size_t finger_count;
	uint64_t *from_root; /* by key, searches that no finger makes; or NULL */
	uint64_t misses; /* searches below the first range, or in gaps, as a reader found them */
	bool has_gaps;   /* so the "keys" are the 2n + 1 Targets of a tree of n */
} Counts;

static inline uint32_t counts_tree_size(const Counts *counts)
{
	return counts->has_gaps ? counts->key_count / 2 : counts->key_count;
}

static inline Target counts_target(const Counts *counts, uint32_t key)
{
	return counts->has_gaps ? key : target_of_rank(key);
}

/* Whether it is a table of frequencies alone, which cannot tell which key follows which. */
static inline bool counts_lack_order(const Counts *counts)
{
	return counts->from_root != NULL && counts->pair_count == 0 && counts->finger_count == 0;
}

/* How often each key is searched for from the root, under any model. The caller frees the array. */
uint64_t *counts_first_searches(const Counts *counts);

/* How often each key is searched for. The caller frees the array. */
uint64_t *counts_frequencies(const Counts *counts);

uint64_t counts_searches(const Counts *counts);

/*
 * The transitions without direction or repeats of a key: each has from < to and stands once, in
 * the order of Counts. The caller frees the array.
 */
Pair *counts_links(const Counts *counts, size_t *link_count);

/* In bits: of a search, and of a search given the one before it. */
double counts_entropy(const Counts *counts);
double counts_conditional_entropy(const Counts *counts);

void counts_free(Counts *counts);

#endif
