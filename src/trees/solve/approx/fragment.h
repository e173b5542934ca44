/*
 * One step of the approximate solver. A fragment is a connected part of a subtree, from its root
 * down. With the subtrees that hang from it held fixed, its best shape is an exact problem.
 */
#ifndef SOLVE_APPROX_FRAGMENT_H
#define SOLVE_APPROX_FRAGMENT_H

#include "base/random.h"
#include "trees/solve/approx/working_tree.h"
#include "trees/solve/exact/exact.h"

/* One thread's room for fragments of up to so many nodes. */
typedef struct Fragment Fragment;

Fragment *fragment_new(WorkingTree *working, const KernelSet *kernels, uint32_t most_nodes);
void fragment_free(Fragment *fragment);

/* A fragment grows toward the traffic. Each way of doing so gets out of other local optima. */
typedef enum {
	GROWTH_EVEN,
	GROWTH_PATCHY, /* deep in some ranges of keys, where a high node can then move */
	GROWTH_RAGGED, /* down a few long paths */
} Growth;

typedef struct {
	uint32_t nodes; /* a smaller subtree is taken whole */
	Growth growth;
	Random random;
} FragmentPlan;

/* Solves a problem of a fragment's size, or dies. */
ExactResult fragment_solve(Exact *exact, const Problem *problem, unsigned threads,
                           uint32_t *depths);

/* Cuts a fragment, and gives it its best shape. Returns the work that this took. */
uint64_t fragment_improve(Fragment *fragment, Subtree subtree, FragmentPlan plan, unsigned threads);

/* How many nodes of that fragment lie in a part of that subtree. */
static inline uint32_t fragment_nodes_in(const WorkingTree *working, Subtree part)
{
	return (working->places[part.high - 1] + 1) / 2 - rank_of_target(working->places[part.low]);
}

#endif
