/* A tree on keys in any order, laid out as a search tree on their places from left to right. */
#ifndef SOLVE_FREE_LAYOUT_H
#define SOLVE_FREE_LAYOUT_H

#include "base/random.h"
#include "core/tree.h"
#include "trees/solve/exact/exact.h"
#include "trees/solve/free/demand.h"

/* ---- layout.c ---- */

typedef struct {
	Tree tree;        /* on places */
	uint32_t *keys;   /* by place */
	uint32_t *places; /* by key. The key above the root has the place after the last. */
} Layout;

/* Both functions take over their arguments' memory. */
Layout layout_new(Tree tree, uint32_t *keys);
Layout layout_in_key_order(Tree tree);

/*
 * From each key's parent, which is NONE for the root. No key may have three children. Their sides
 * are drawn at random, or without `random` follow the order of the keys as far as they can.
 */
Layout layout_from_parents(uint32_t size, const uint32_t *parents, Random *random);

/* Each key's parent, as above. The caller frees the array. */
uint32_t *layout_parents(Layout layout);

/* Gives every key's children new sides, as above. No distance changes. */
void layout_flip(Layout *layout, Random *random);

/* Takes as the root the key nearest the tree's middle that has fewer than three neighbours. */
void layout_centre(Layout *layout);

/* The cost of the demand on the layout, or UINT64_MAX if it is more. */
uint64_t layout_cost(Layout layout, const Demand *demand);

Layout layout_copy(Layout layout);
void layout_free(Layout *layout);

/* ---- starts.c ---- */

/* Kruskal's heaviest spanning tree, held to three neighbours. It suits a tree-like demand. */
Layout start_by_spanning(const Demand *demand);

/*
 * A balanced tree, in an order that keeps each cluster together. Round by round, clusters pair up
 * where the traffic between them is densest. It suits racks, meshes and stars.
 */
Layout start_by_clusters(const Demand *demand);

/* A balanced tree in key order. */
Layout start_by_keys(const Demand *demand);

/* ---- reshape.c ---- */

typedef struct {
	const Demand *demand;
	Exact *exact; /* NULL once it has proved too slow or too large */
	unsigned threads;
} Reshaper;

Reshaper reshaper_new(const Demand *demand, uint64_t memory, unsigned threads);
void reshaper_free(Reshaper *reshaper);

/* Never makes the layout worse. */
void reshape(Reshaper *reshaper, Layout *layout);

#endif
