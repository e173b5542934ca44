/* All that a static tree's cost depends on: which key follows which, and where fingers start. */
#ifndef CORE_COUNTS_H
#define CORE_COUNTS_H

#include <stdbool.h>
#include <stddef.h>

#include "core/limits.h"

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
} Counts;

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
