/*
 * With the nest inside it held as one leaf, a layer's best shape is a small exact problem. Layers
 * that are then well below their price in the tree are taken out of it, and hung below the rest.
 */
#include "trees/solve/approx/winding.h"

#include "base/bits.h"
#include "base/memory.h"
#include "base/threads.h"
#include "trees/solve/approx/fragment.h"

/* Smaller gains are left to the fragments, since moving keys out disturbs those that stay. */
#define MOST_SHARE_OF_PRICE 0.9

typedef struct {
	Exact *exact;
	Problem problem;
	size_t link_capacity;
	uint32_t depths[LAYER_KEYS];
} LayerSolver;

typedef struct {
	Adjacency adjacency;
	uint64_t *prices;
	LayerList list;
	LayerSolver *solvers; /* by worker */
	bool *is_kept;        /* by layer */
	Tree tree;            /* but in a kept layer, the depths within that */
} Winding;

/* The whole inner nest is one gap of the layer's problem. */
static Target place_in(Layer layer, Target target)
{
	Target below = MIN(target, 2 * layer.inner.low), above = MAX(target, 2 * layer.inner.high);

	return (below - 2 * layer.outer.low) + (above - 2 * layer.inner.high);
}

static void place_link(LayerSolver *solver, Layer layer, Pair link)
{
	Problem *problem = &solver->problem;

	if (link.to > 2 * layer.outer.high)
		return;
	RESERVE(problem->links, solver->link_capacity, problem->link_count + 1);
	problem->links[problem->link_count++] =
		(Pair){place_in(layer, link.from), place_in(layer, link.to), link.count};
}

/* Sets the solver's problem. Its links start left of the inner nest, within it, or right of it. */
static void pose(LayerSolver *solver, const Adjacency *adjacency, Layer layer)
{
	const Problem *whole = adjacency->problem;
	const size_t *starts = adjacency->link_starts, *arrival_starts = adjacency->arrival_starts;
	Target low = 2 * layer.inner.low, high = 2 * layer.inner.high, inner = place_in(layer, low);
	Problem *problem = &solver->problem;

	problem->size = layer_size(layer);
	for (Target place = 0; place <= 2 * problem->size; place++)
		problem->ends[place] =
			whole->ends[place < inner ? low - (inner - place) : high + (place - inner)];
	problem->ends[inner] = layer.inner.cut;
	problem->link_count = 0;
	for (size_t i = starts[layer.outer.low]; i < starts[layer.inner.low]; i++)
		place_link(solver, layer, whole->links[i]);
	for (size_t i = arrival_starts[layer.inner.high]; i < arrival_starts[layer.outer.high];
	     i++) {
		Pair link = whole->links[adjacency->arrivals[i]];

		if (low <= link.from && link.from <= high)
			place_link(solver, layer, link);
	}
	for (size_t i = starts[layer.inner.high]; i < starts[layer.outer.high]; i++)
		if (whole->links[i].from > high)
			place_link(solver, layer, whole->links[i]);
}

static void solve_layer(void *context, size_t index, unsigned worker)
{
	Winding *winding = context;
	LayerSolver *solver = &winding->solvers[worker];
	Layer layer = winding->list.layers[index];
	uint32_t on_left = layer.inner.low - layer.outer.low;

	pose(solver, &winding->adjacency, layer);

	uint64_t cost = fragment_solve(solver->exact, &solver->problem, 1, solver->depths).cost;

	/* A price has the edge above the layer, and none to a gap. */
	for (uint32_t gap = 0; gap <= solver->problem.size; gap++)
		cost -= solver->problem.ends[2 * (size_t)gap];
	winding->is_kept[index] = (double)(cost + layer.outer.cut) <
	                          MOST_SHARE_OF_PRICE * layer_price(layer, winding->prices);
	if (!winding->is_kept[index])
		return;
	for (uint32_t i = 0; i < solver->problem.size; i++) {
		uint32_t key = i < on_left ? layer.outer.low + i : layer.inner.high + (i - on_left);

		winding->tree.depth[key] = solver->depths[i];
	}
}

static void solve_layers(Winding *winding, unsigned threads)
{
	winding->is_kept = NEW(bool, winding->list.count);
	winding->solvers = NEW_ZEROED(LayerSolver, threads);
	for (LayerSolver *solver = winding->solvers; solver < winding->solvers + threads;
	     solver++) {
		solver->exact = exact_new(exact_choose_kernels(), UNLIMITED, false);
		solver->problem.ends = NEW(uint64_t, 2 * LAYER_KEYS + 1);
	}
	threads_for(threads, winding->list.count, solve_layer, winding);
	for (LayerSolver *solver = winding->solvers; solver < winding->solvers + threads;
	     solver++) {
		exact_free(solver->exact);
		problem_free(&solver->problem);
	}
	free(winding->solvers);
}

static bool has_lower_rank(const void *context, uint32_t a, uint32_t b)
{
	const uint64_t *ranks = context;

	return ranks[a] < ranks[b];
}

/* A key lies below those that are in fewer nests. Among equals, the depths decide. */
static Tree assemble(const Winding *winding)
{
	uint32_t size = winding->tree.size;
	uint64_t *ranks = NEW_ZEROED(uint64_t, (size_t)size + 1), nests = 0;

	/* At first, the array has how many more nests each key is in than the key before it. */
	for (size_t i = 0; i < winding->list.count; i++) {
		Layer layer = winding->list.layers[i];

		if (!winding->is_kept[i])
			continue;
		ranks[layer.outer.low]++;
		ranks[layer.inner.low]++;
		ranks[layer.inner.high]--;
		ranks[layer.outer.high]--;
	}
	for (uint32_t key = 0; key < size; key++) {
		nests += ranks[key];
		ranks[key] = nests << 32 | winding->tree.depth[key];
	}

	LinkedTree linked = linked_by_rank(size, has_lower_rank, ranks);

	free(ranks);

	Tree tree = linked_to_depths(linked);

	linked_free(&linked);
	return tree;
}

static void adopt_if_cheaper(const Winding *winding, WorkingTree *working)
{
	Tree tree = assemble(winding);

	if (problem_cost(working->problem, tree) < winding->prices[tree.size])
		working_tree_set(working, tree);
	tree_free(&tree);
}

void winding_improve(WorkingTree *working, unsigned threads)
{
	size_t seed_count;
	Nest *seeds = seeds_find(working, &seed_count);

	if (seed_count > 0) {
		Winding winding = {.tree = tree_new(working->problem->size)};

		working_tree_get(working, &winding.tree);
		winding.prices = problem_prices(working->problem, winding.tree);
		winding.adjacency = adjacency_new(working);
		winding.list = layers_find(&winding.adjacency, seeds, seed_count, winding.prices);
		solve_layers(&winding, threads);
		adjacency_free(&winding.adjacency);
		if (memchr(winding.is_kept, true, winding.list.count) != NULL)
			adopt_if_cheaper(&winding, working);
		free(winding.is_kept);
		free(winding.list.layers);
		free(winding.prices);
		tree_free(&winding.tree);
	}
	free(seeds);
}
