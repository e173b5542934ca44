/*
 * Finds where the best tree may be a long path that winds in or out, as when two cursors meet. No
 * fragment can see such a path. It shows as ranges of keys, one within the next, that all have a
 * small cut: few paths have just one end inside.
 */
#ifndef SOLVE_APPROX_LAYERS_H
#define SOLVE_APPROX_LAYERS_H

#include "solve/approx/adjacency.h"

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

#endif
