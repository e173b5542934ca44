/*
 * What the exact solver minimises: the traffic on all edges of a search tree over `size` keys.
 * Each gap between keys is a leaf, which may stand for a whole subtree that is held fixed, or for
 * misses. Those end at the leaf's parent, which saves the same on every tree.
 */
#ifndef SOLVE_PROBLEM_H
#define SOLVE_PROBLEM_H

#include "core/counts.h"
#include "core/keys.h"
#include "core/tree.h"

typedef enum { MODEL_LAZY, MODEL_ROOT, MODEL_MULTI, MODELS } Model;

typedef struct {
	uint32_t size;
	/*
	 * For each of the 2 size + 1 Targets, how many paths end there. Those that no link accounts
	 * for come from above the root.
	 */
	uint64_t *ends;
	/* Paths between two Targets, with from < to, in order of `from`. */
	Pair *links;
	size_t link_count;
} Problem;

/* The lazy or root model on these counts, with `prior` more searches from the root for each key. */
Problem problem_from_counts(const Counts *counts, Model model, uint64_t prior);

void problem_free(Problem *problem);

/*
 * For each gap, what the keys below it cost in the tree, if each end of a path pays for its way to
 * the path's top. So the last is the tree's cost. The caller frees the array.
 */
uint64_t *problem_prices(const Problem *problem, Tree tree);
uint64_t problem_cost(const Problem *problem, Tree tree);

/* Returns the cheapest of the trees, or the first of those that tie, and frees the others. */
Tree problem_keep_cheapest(const Problem *problem, Tree *trees, size_t count);

/* For each gap, the first link from it or from higher up. The caller frees the array. */
size_t *problem_link_starts(const Problem *problem);

/* For each gap, the ends before it, and up to its own. Without misses the two are one array. */
typedef struct {
	uint64_t *before, *through;
} EndSums;

EndSums end_sums_new(const Problem *problem);
void end_sums_free(EndSums *sums);

/* The ends at the keys from low to before high, and in the gaps beside them. */
static inline uint64_t ends_within(EndSums sums, uint32_t low, uint32_t high)
{
	return sums.through[high] - sums.before[low];
}

#endif
