/* The tree that the approximate solver improves. */
#ifndef SOLVE_APPROX_WORKING_TREE_H
#define SOLVE_APPROX_WORKING_TREE_H

#include "core/tree.h"
#include "trees/solve/problem.h"

/* Threads may work on disjoint subtrees of it at once. */
typedef struct {
	const Problem *problem;
	EndSums sums;
	size_t *link_starts; /* for each gap, the first link from it or from higher up */
	uint32_t root;
	struct WorkingNode {
		uint32_t child[2];
		/* While these are the range of its keys, its subtree is optimal. */
		uint32_t optimal_low, optimal_high;
	} * nodes;
	Target *places; /* where each key lies in the fragment last cut above it */
} WorkingTree;

WorkingTree working_tree_new(Tree tree, const Problem *problem);
void working_tree_free(WorkingTree *working);

/* Setting its shape forgets which subtrees are optimal. */
void working_tree_set(WorkingTree *working, Tree tree);
void working_tree_get(WorkingTree *working, Tree *tree);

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

	return (Subtree){&working->nodes[root].child[side], side == LEFT ? subtree.low : root + 1,
	                 side == LEFT ? root : subtree.high};
}

/* Whether no shape could be cheaper than the one it has. */
bool subtree_is_settled(const WorkingTree *working, Subtree subtree);

#endif
