/* From each seed, a nest grows outward key by key, on the side that leaves the smaller cut. */
#include "trees/solve/approx/winding.h"

#include "base/memory.h"
#include "core/tree.h"

/* A thinner layer marks the end of its path. */
enum { THINNEST = LAYER_KEYS / 8 };

typedef struct {
	const Adjacency *adjacency;
	const uint64_t *prices;
	bool *is_taken; /* by key */
	LayerList found;
} Finder;

typedef struct {
	Layer layer;
	uint64_t pull[2]; /* the traffic that the next key on each side would bring inside */
	uint64_t across;  /* the traffic between the layer's two sides */
	double path_cost; /* with the keys in a path, in the order that they came */
} GrowingLayer;

/* The next key on that side, or NONE. */
static uint32_t next_key(const Finder *finder, Nest nest, int side)
{
	uint32_t key = side == LEFT ? nest.low - 1 : nest.high;

	return key < finder->adjacency->problem->size && !finder->is_taken[key] ? key : NONE;
}

/* The traffic of a key on that side with the targets from `first` to `last`, toward the other. */
static uint64_t inward(const Finder *finder, uint32_t key, int side, Target first, Target last)
{
	if (key == NONE)
		return 0;
	if (side == LEFT)
		return adjacency_upward(finder->adjacency, key, first, last);
	return adjacency_downward(finder->adjacency, key, first, last);
}

static uint64_t pull_of(const Finder *finder, Nest nest, int side)
{
	uint32_t key = next_key(finder, nest, side);

	return side == LEFT ? inward(finder, key, side, 0, 2 * nest.high)
	                    : inward(finder, key, side, 2 * nest.low, UINT32_MAX);
}

/* The outer nest with one more key on that side. If there is no room, its cut is UINT64_MAX. */
static Nest widened(const Finder *finder, const GrowingLayer *growing, int side)
{
	Nest nest = growing->layer.outer;
	Nest wider = {nest.low - (side == LEFT), nest.high + (side == RIGHT), UINT64_MAX};
	EndSums sums = finder->adjacency->sums;

	if (next_key(finder, nest, side) != NONE)
		wider.cut = nest.cut + ends_within(sums, wider.low, wider.high) -
		            ends_within(sums, nest.low, nest.high) - 2 * growing->pull[side];
	return wider;
}

/* Returns false if there is no room on either side. */
static bool grow(const Finder *finder, GrowingLayer *growing)
{
	Nest outer = growing->layer.outer, inner = growing->layer.inner;
	Nest left = widened(finder, growing, LEFT), right = widened(finder, growing, RIGHT);
	bool left_is_thinner = inner.low - outer.low < outer.high - inner.high;
	int side =
		left.cut < right.cut || (left.cut == right.cut && left_is_thinner) ? LEFT : RIGHT;
	uint32_t key = next_key(finder, outer, side), other = next_key(finder, outer, !side);

	if (key == NONE)
		return false;
	growing->across += side == LEFT
	                           ? inward(finder, key, side, 2 * inner.high + 1, 2 * outer.high)
	                           : inward(finder, key, side, 2 * outer.low, 2 * inner.low - 1);
	if (other != NONE) {
		/* The other side's next key would come in with the gap beyond it. */
		Target first = side == LEFT ? target_of_rank(other) : target_of_rank(other) - 1;

		growing->pull[!side] += inward(finder, key, side, first, first + 1);
	}
	growing->layer.outer = side == LEFT ? left : right;
	growing->pull[side] = pull_of(finder, growing->layer.outer, side);
	growing->path_cost += (double)growing->layer.outer.cut;
	return true;
}

/* Of all sizes, the one with the least cut for each key. It is empty if there is no room. */
static GrowingLayer best_layer_around(const Finder *finder, Nest nest)
{
	GrowingLayer growing = {
		{nest, nest}, {pull_of(finder, nest, LEFT), pull_of(finder, nest, RIGHT)}, 0, 0};
	GrowingLayer best = growing;

	while (layer_size(growing.layer) < LAYER_KEYS && grow(finder, &growing))
		if ((double)growing.layer.outer.cut * layer_size(best.layer) <=
		    (double)best.layer.outer.cut * layer_size(growing.layer))
			best = growing;
	return best;
}

/* A layer is promising if its two sides belong together, or if even a plain path is cheaper. */
static bool is_promising(const Finder *finder, const GrowingLayer *grown)
{
	return grown->across > 2 * grown->layer.outer.cut ||
	       grown->path_cost < 0.75 * layer_price(grown->layer, finder->prices);
}

static void take(Finder *finder, Layer layer)
{
	LayerList *found = &finder->found;

	for (uint32_t key = layer.outer.low; key < layer.inner.low; key++)
		finder->is_taken[key] = true;
	for (uint32_t key = layer.inner.high; key < layer.outer.high; key++)
		finder->is_taken[key] = true;
	RESERVE(found->layers, found->capacity, found->count + 1);
	found->layers[found->count++] = layer;
}

/* The middle of a path is a layer around a mere gap. */
static void take_core(Finder *finder, Nest core)
{
	Nest gap = {core.low, core.low, ends_within(finder->adjacency->sums, core.low, core.low)};

	if (core.high - core.low > LAYER_KEYS)
		return;
	for (uint32_t key = core.low; key < core.high; key++)
		if (finder->is_taken[key])
			return;
	take(finder, (Layer){core, gap});
}

static void follow(Finder *finder, Nest seed)
{
	size_t first = finder->found.count;

	for (Nest nest = seed;;) {
		GrowingLayer grown = best_layer_around(finder, nest);

		if (!is_promising(finder, &grown))
			break;
		take(finder, grown.layer);
		if (layer_size(grown.layer) < THINNEST)
			break;
		nest = grown.layer.outer;
	}
	if (finder->found.count > first)
		take_core(finder, seed);
}

LayerList layers_find(const Adjacency *adjacency, const Nest *seeds, size_t seed_count,
                      const uint64_t *prices)
{
	Finder finder = {adjacency, prices, NEW_ZEROED(bool, adjacency->problem->size), {0}};

	for (size_t i = 0; i < seed_count; i++)
		if (!finder.is_taken[seeds[i].low] && !finder.is_taken[seeds[i].high - 1])
			follow(&finder, seeds[i]);
	free(finder.is_taken);
	return finder.found;
}
