/*
 * The best tree may have a long path that winds in or out, as when two cursors meet. No fragment
 * can see such a path. It shows as ranges of keys, one within the next, that all have a small cut:
 * few paths have just one end inside. Such ranges are found, and their paths put into the tree.
 */
#ifndef SOLVE_APPROX_WINDING_H
#define SOLVE_APPROX_WINDING_H

#include "trees/solve/approx/working_tree.h"

/* ---- adjacency.c ---- */

/* A key's links lead up from it or the gap below it. Its arrivals end at it or the gap above it. */
typedef struct {
	const Problem *problem;
	EndSums sums;
	const size_t *link_starts;
	size_t *arrival_starts; /* by key, and one more */
	size_t *arrivals;       /* indices of links */
} Adjacency;

/* The working tree must outlive the adjacency. */
Adjacency adjacency_new(const WorkingTree *working);
void adjacency_free(Adjacency *adjacency);

/* The traffic on the key's links that end, or its arrivals that start, from `first` to `last`. */
uint64_t adjacency_upward(const Adjacency *adjacency, uint32_t key, Target first, Target last);
uint64_t adjacency_downward(const Adjacency *adjacency, uint32_t key, Target first, Target last);

/* The key at which the link arrives. */
static inline uint32_t arrival_key(Pair link)
{
	return (link.to - 1) / 2;
}

/* ---- layers.c ---- */

/* The most keys in a layer. With its two bounds, it fills whole tiles of the exact solver. */
enum { LAYER_KEYS = 1022 };

/* The keys from low to before high, with the gaps beside them. */
typedef struct {
	uint32_t low, high;
	uint64_t cut;
} Nest;

/* The keys of one nest that are not in the next, which may be empty. */
typedef struct {
	Nest outer, inner;
} Layer;

typedef struct {
	Layer *layers;
	size_t count, capacity;
} LayerList;

/*
 * `prices` has, for each gap, what the traffic of all keys below it costs in the tree at hand.
 * No key is in two layers.
 */
LayerList layers_find(const Adjacency *adjacency, const Nest *seeds, size_t seed_count,
                      const uint64_t *prices);

static inline uint32_t layer_size(Layer layer)
{
	return (layer.outer.high - layer.outer.low) - (layer.inner.high - layer.inner.low);
}

static inline double layer_price(Layer layer, const uint64_t *prices)
{
	return (double)(prices[layer.inner.low] - prices[layer.outer.low] +
	                prices[layer.outer.high] - prices[layer.inner.high]);
}

/* ---- seeds.c ---- */

/* The ranges of long links that few others cross, shortest first. The caller frees the array. */
Nest *seeds_find(const WorkingTree *working, size_t *count);

/* ---- winding.c ---- */

/* Gives the tree those paths where they are cheaper, and so never makes it worse. */
void winding_improve(WorkingTree *working, unsigned threads);

#endif
