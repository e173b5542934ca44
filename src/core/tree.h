/* A binary search tree on the ranks 0 ... size - 1. The depths, in key order, determine it. */
#ifndef CORE_TREE_H
#define CORE_TREE_H

#include "core/keys.h"

typedef struct {
	uint32_t size;
	uint32_t *depth;
} Tree;

enum { LEFT, RIGHT };

typedef struct {
	uint32_t child[2], parent; /* NONE where there is none */
} Node;

/* The same tree as nodes that point to each other. */
typedef struct {
	uint32_t size, root;
	Node *nodes;
} LinkedTree;

/* Whether key a belongs above key b, which comes before it in the order of the keys. */
typedef bool Outranks(const void *context, uint32_t a, uint32_t b);

/* The depths are left for the caller to set. */
Tree tree_new(uint32_t size);

/* The complete tree, with the lower median at each root. */
Tree tree_balanced(uint32_t size);

Tree tree_copy(Tree tree);

/* A copy of what lies at and below the key. Its keys are those from `first` on. */
Tree tree_subtree(Tree tree, uint32_t key, uint32_t *first);

void tree_free(Tree *tree);

/* The greatest depth; 0 if it is empty. */
uint32_t tree_height(Tree tree);

/* A key whose depth cannot be right, or NONE if the depths form a tree. */
uint32_t tree_find_fault(Tree tree);

/*
 * The node where a search ends. For a gap that is the deeper of its two neighbours. The tree must
 * not be empty.
 */
static inline uint32_t tree_landing(Tree tree, Target target)
{
	uint32_t above = rank_of_target(target);

	if (target_is_hit(target) || above == 0)
		return above;
	return above == tree.size || tree.depth[above - 1] > tree.depth[above] ? above - 1 : above;
}

/* The tree in which no key outranks its parent (a Cartesian tree), in linear time. */
LinkedTree linked_by_rank(uint32_t size, Outranks *outranks, const void *context);

LinkedTree linked_from_depths(Tree tree);
Tree linked_to_depths(LinkedTree linked);

/* The nodes with each after its parent. The caller frees the array. */
uint32_t *linked_top_down(LinkedTree linked);

/* Turns a value for each node into the sum over its subtree. */
void linked_sum_subtrees(LinkedTree linked, uint64_t *values);

/* The nodes in each node's subtree. The caller frees the array. */
uint64_t *linked_subtree_sizes(LinkedTree linked);

void linked_free(LinkedTree *linked);

#endif
