/*
 * What the exact solver minimises: the traffic on all edges of a search tree over `size` keys.
 * Each gap between keys is a leaf, which may stand for a whole subtree that is held fixed.
 */
#ifndef SOLVE_PROBLEM_H
#define SOLVE_PROBLEM_H

#include "core/counts.h"
#include "core/keys.h"

typedef enum { MODEL_LAZY, MODEL_ROOT, MODEL_MULTI } Model;

typedef struct {
	uint32_t size;
	/* For each of the 2 size + 1 Targets, how many paths end there. Those that no link accounts
	 * for come from above the root. */
	uint64_t *ends;
	/* Paths between two Targets, with from < to. */
	Pair *links;
	size_t link_count;
} Problem;

/* The lazy or root model on these counts, with `prior` more searches from the root for each key. */
Problem problem_from_counts(const Counts *counts, Model model, uint64_t prior);

/* For each rank, and one more: the ends at the keys below it. The caller frees the array. */
uint64_t *problem_ends_below(const Problem *problem);

void problem_free(Problem *problem);

#endif
