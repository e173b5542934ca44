/*
 * One step of the approximate solver. A fragment is a connected part of a subtree, from its root
 * down. With the subtrees that hang from it held fixed, its best shape is an exact problem.
 */
#ifndef SOLVE_APPROX_FRAGMENT_H
#define SOLVE_APPROX_FRAGMENT_H

#include "base/random.h"
#include "solve/exact/exact.h"

/* The tree under improvement. Threads may work on disjoint subtrees of it at once. */
typedef struct {
	const Problem *problem;
	EndSums sums;
	size_t *link_starts; /* for each gap, the first link from it or from higher up */
	uint32_t root;
	struct WorkingNode {
		uint32_t child[2];
		uint32_t optimal_low,
			optimal_high; /* if these are its range, no subtree is better */
	} * nodes;
	Target *places; /* where each key lies in the fragment last cut above it */
} WorkingTree;

typedef struct {
	uint32_t *root;     /* its parent's pointer to it */
	uint32_t low, high; /* its keys, from low to before high */
} Subtree;

static inline uint64_t subtree_weight(const WorkingTree *working, Subtree subtree)
{
	return ends_within(working->sums, subtree.low, subtree.high);
}

/* The subtree must not be empty. */
static inline Subtree subtree_side(const WorkingTree *working, Subtree subtree, int side)
{
	uint32_t root = *subtree.root;

	return (Subtree){&working->nodes[root].child[side], side == 0 ? subtree.low : root + 1,
	                 side == 0 ? root : subtree.high};
}

/* Whether no shape could be cheaper than the one it has. */
bool subtree_is_settled(const WorkingTree *working, Subtree subtree);

/* One thread's room for fragments of up to so many nodes. */
typedef struct Fragment Fragment;

Fragment *fragment_new(WorkingTree *working, const KernelSet *kernels, uint32_t most_nodes);
void fragment_free(Fragment *fragment);

/* A fragment grows toward the traffic. Each way of doing so gets out of other local optima. */
typedef enum {
	GROWTH_EVEN,
	GROWTH_PATCHY, /* deep in some ranges of keys, where a high node can then move */
	GROWTH_RAGGED, /* down a few long paths */
	GROWTHS
} Growth;

typedef struct {
	uint32_t nodes; /* a smaller subtree is taken whole */
	Growth growth;
	Random random;
} FragmentPlan;

/* Cuts a fragment, and gives it its best shape. Returns what exact_solve does. */
uint64_t fragment_improve(Fragment *fragment, Subtree subtree, FragmentPlan plan, unsigned threads);

/* How many nodes of that fragment lie in a part of that subtree. */
static inline uint32_t fragment_nodes_in(const WorkingTree *working, Subtree part)
{
	return (working->places[part.high - 1] + 1) / 2 - working->places[part.low] / 2;
}

#endif
