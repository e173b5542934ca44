/* Trees in any order. The oracle knows a tree only as each key's parent. */
#include "base/limits.h"
#include "base/memory.h"
#include "check.h"
#include "tables.h"
#include "trees/solve/free/anneal.h"
#include "trees/solve/free/layout.h"
#include "trees/solve/solve.h"

enum { MOST_TRIED = 7 };

static uint32_t depth_of(const uint32_t *parents, uint32_t key)
{
	uint32_t depth = 0;

	for (; parents[key] != NONE; key = parents[key])
		depth++;
	return depth;
}

static uint64_t walked_distance(const uint32_t *parents, uint32_t a, uint32_t b)
{
	uint32_t depth_a = depth_of(parents, a), depth_b = depth_of(parents, b);
	uint64_t edges = 0;

	for (; a != b; edges++) {
		if (depth_a > depth_b) {
			depth_a--;
			a = parents[a];
		} else {
			depth_b--;
			b = parents[b];
		}
	}
	return edges;
}

static uint64_t walked_cost(const uint32_t *parents, const Counts *counts, uint64_t prior)
{
	uint64_t cost = 0;

	for (size_t i = 0; i < counts->pair_count; i++)
		cost += counts->pairs[i].count *
		        walked_distance(parents, counts->pairs[i].from, counts->pairs[i].to);
	for (size_t i = 0; i < counts->finger_count; i++)
		cost += depth_of(parents, counts->fingers[i].first);
	for (uint32_t key = 0; key < counts->key_count; key++)
		cost += prior * depth_of(parents, key);
	return cost;
}

typedef struct {
	const Counts *counts;
	uint64_t prior;
	uint32_t parents[MOST_TRIED], children[MOST_TRIED], root;
} Trial;

static bool is_above(const uint32_t *parents, uint32_t key, uint32_t other)
{
	while (other != NONE && other != key)
		other = parents[other];
	return other == key;
}

/* Gives each key from this one on every parent that leaves a binary tree. */
static uint64_t least_from(Trial *trial, uint32_t key)
{
	uint32_t size = trial->counts->key_count;
	uint64_t least = UINT64_MAX;

	if (key == size)
		return walked_cost(trial->parents, trial->counts, trial->prior);
	if (key == trial->root)
		return least_from(trial, key + 1);
	for (uint32_t parent = 0; parent < size; parent++) {
		if (trial->children[parent] == 2 || is_above(trial->parents, key, parent))
			continue;
		trial->children[trial->parents[key] = parent]++;

		uint64_t cost = least_from(trial, key + 1);

		least = MIN(least, cost);
		trial->children[parent]--;
		trial->parents[key] = NONE;
	}
	return least;
}

static uint64_t brute_force(const Counts *counts, uint64_t prior)
{
	Trial trial = {.counts = counts, .prior = prior};
	uint64_t least = UINT64_MAX;

	memset(trial.parents, 0xff, sizeof trial.parents);
	for (trial.root = 0; trial.root < counts->key_count; trial.root++) {
		uint64_t cost = least_from(&trial, 0);

		least = MIN(least, cost);
	}
	return least;
}

static uint64_t cost_of_layout(Layout layout, const Counts *counts, uint64_t prior)
{
	CHECK(tree_find_fault(layout.tree) == NONE, "%u keys", layout.tree.size);

	uint32_t *parents = layout_parents(layout);
	uint64_t cost = walked_cost(parents, counts, prior);

	free(parents);
	return cost;
}

static uint64_t cost_found(const Counts *counts, const Recipe *recipe)
{
	uint64_t in_key_order;
	Forest forest = solve_in_free_order(counts, recipe, &in_key_order);
	uint32_t *keys = NEW(uint32_t, counts->key_count);

	for (uint32_t key = 0; key < counts->key_count; key++)
		keys[forest.places[key]] = key;

	Layout layout = {forest.tree, keys, forest.places};
	uint64_t cost = cost_of_layout(layout, counts, recipe->prior);

	CHECK(model_cost(MODEL_LAZY, &forest, counts) == cost_of_layout(layout, counts, 0),
	      "%u keys", counts->key_count);
	layout_free(&layout);
	return cost;
}

static void against_every_tree(void)
{
	for (uint32_t seed = 0; seed < MANY(210); seed++) {
		Random random = random_sequence(seed, 5);
		Counts counts = random_table(&random, 1 + seed % MOST_TRIED,
		                             (TableShape)random_below(&random, TABLE_SHAPES));
		Recipe recipe = recipe_default(MODEL_LAZY);

		recipe.threads = 1;
		recipe.seed = seed;
		recipe.prior = seed % 5 == 0;
		counts.finger_count *= seed % 2;
		if (seed % 11 == 0 && recipe.prior == 0)
			scale_table(&counts, MAX_SEARCHES / 2);
		CHECK(cost_found(&counts, &recipe) == brute_force(&counts, recipe.prior), "seed %u",
		      seed);
		counts_free(&counts);
	}
}

/* Hot and cold, in one patch and in many, from each start. */
static void passes_price_their_moves(void)
{
	static Layout (*const starts[])(const Demand *) = {start_by_spanning, start_by_clusters,
	                                                   start_by_keys};
	Board *boards = NEW_ZEROED(Board, 2);

	for (uint32_t seed = 0; seed < 3 * TABLE_SHAPES; seed++) {
		Random random = random_sequence(seed, 6);
		TableShape shape = (TableShape)(seed % TABLE_SHAPES);
		uint32_t size =
			seed < TABLE_SHAPES ? 2 + 9 * seed : 590 + 30 * (seed - TABLE_SHAPES);
		Counts counts =
			random_table(&random, shape == SHAPE_DENSE ? size / 8 + 2 : size, shape);
		Demand demand = demand_new(&counts, seed % 2);
		Layout layout = starts[seed % COUNT_OF(starts)](&demand);
		uint64_t cost = cost_of_layout(layout, &counts, seed % 2);

		for (uint32_t turn = 0; turn < 4; turn++) {
			Pass pass = {&demand, cooling_heat(cooling_for(&demand), turn, 4), 2000};
			int64_t change = pass_run(&pass, &layout, &random, boards, 2);

			cost += (uint64_t)change;
			CHECK(cost_of_layout(layout, &counts, seed % 2) == cost, "seed %u", seed);
			CHECK(layout_cost(layout, &demand) == cost, "seed %u", seed);
			CHECK(turn < 3 || change <= 0, "seed %u", seed);
		}
		layout_free(&layout);
		demand_free(&demand);
		counts_free(&counts);
	}
	free(boards[0].products);
	free(boards[1].products);
	free(boards);
}

/* With no work for the patches, a pass can gain only by swaps across them. */
static void keys_cross_patches(void)
{
	Random random = random_sequence(1, 7);
	Counts counts = random_table(&random, 2 * MOST_PATCH_KEYS, SHAPE_SPARSE);
	Demand demand = demand_new(&counts, 0);
	Layout layout = start_by_keys(&demand);
	uint64_t before = cost_of_layout(layout, &counts, 0);
	Board *board = NEW_ZEROED(Board, 1);

	pass_run(&(Pass){.demand = &demand}, &layout, &random, board, 1);
	CHECK(cost_of_layout(layout, &counts, 0) < before, "%u keys", demand.size);
	free(board->products);
	free(board);
	layout_free(&layout);
	demand_free(&demand);
	counts_free(&counts);
}

/* Each key from 2 on has one link: to a parent in a heap, or to the hub among the first two. */
static Demand linked_demand(uint32_t size, bool is_heap, Counts *counts)
{
	*counts = (Counts){size, NEW(Pair, size), .pair_count = size - 2};
	for (uint32_t key = 2; key < size; key++)
		counts->pairs[key - 2] = (Pair){key, is_heap ? key / 2 : key % 2, 1 + key % 5};
	return demand_new(counts, 0);
}

static void starts_follow_the_demand(void)
{
	Counts counts;
	Demand demand = linked_demand(1000, true, &counts);
	Layout layout = start_by_spanning(&demand);
	uint32_t changes = 0;

	CHECK(cost_of_layout(layout, &counts, 0) == counts_searches(&counts), "a heap");
	layout_free(&layout);
	demand_free(&demand);
	counts_free(&counts);

	/* If only one key joined a hub in each round, this would take hours. */
	demand = linked_demand(400000, false, &counts);
	layout = start_by_clusters(&demand);
	for (uint32_t place = 1; place < demand.size; place++)
		changes += layout.keys[place] % 2 != layout.keys[place - 1] % 2;
	CHECK(changes == 1, "two stars, in %u runs", changes + 1);
	layout_free(&layout);
	demand_free(&demand);
	counts_free(&counts);
}

int main(int argc, char **argv)
{
	static const Case cases[] = {{"brute-force", against_every_tree},
	                             {"passes", passes_price_their_moves},
	                             {"far-swaps", keys_cross_patches},
	                             {"starts", starts_follow_the_demand}};

	return run_case(cases, COUNT_OF(cases), argc, argv);
}
