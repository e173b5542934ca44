/* Distances, edge traffic, the check on depths, the greedy tree, and the orders of nodes. */
#include <math.h>

#include "base/memory.h"
#include "check.h"
#include "code/emit/forms/forms.h"
#include "core/cost.h"
#include "core/distances.h"
#include "reference.h"
#include "tables.h"
#include "trees/solve/solve.h"

static void distances(void)
{
	for (uint32_t seed = 0; seed < 60; seed++) {
		Random random = random_sequence(seed, 0);
		Tree tree = random_tree(&random, 1 + 7 * seed);
		uint32_t *parents = reference_parents(tree.depth, tree.size);
		Distances distances = distances_new(tree);

		for (uint32_t a = 0; a < tree.size; a++)
			for (uint32_t b = a % 3; b < tree.size; b += 3)
				CHECK(distances_between(&distances, a, b) ==
				              reference_walk(tree.depth, parents, a, b),
				      "seed %u", seed);
		distances_free(&distances);
		free(parents);
		tree_free(&tree);
	}
}

static void traffic(void)
{
	for (uint32_t seed = 0; seed < 100; seed++) {
		Random random = random_sequence(seed, 0);
		Tree tree = random_tree(&random, 1 + 2 * seed);
		Counts counts = random_table(&random, tree.size, (TableShape)(seed % TABLE_SHAPES));
		uint32_t *parents = reference_parents(tree.depth, tree.size);
		uint64_t *found = cost_edge_traffic(tree, &counts),
			 *walked = NEW_ZEROED(uint64_t, tree.size);

		for (size_t i = 0; i < counts.finger_count; i++)
			for (uint32_t key = counts.fingers[i].first; parents[key] != NONE;
			     key = parents[key])
				walked[key]++;
		for (size_t i = 0; i < counts.pair_count; i++) {
			for (Pair pair = counts.pairs[i]; pair.from != pair.to;) {
				uint32_t *deeper = tree.depth[pair.from] > tree.depth[pair.to]
				                           ? &pair.from
				                           : &pair.to;

				walked[*deeper] += pair.count;
				*deeper = parents[*deeper];
			}
		}
		CHECK(memcmp(found, walked, tree.size * sizeof *found) == 0, "seed %u", seed);
		free(found);
		free(walked);
		free(parents);
		counts_free(&counts);
		tree_free(&tree);
	}
}

/* Of all ways to give depths to n keys, just the Catalan number of them are trees. */
static void valid_depths(void)
{
	static const uint32_t catalan[] = {1, 1, 2, 5, 14, 42, 132};

	for (uint32_t size = 1; size < COUNT_OF(catalan); size++) {
		uint32_t depths[COUNT_OF(catalan)], valid = 0;

		for (uint32_t code = 0; code < 1U << 3 * size; code++) {
			for (uint32_t key = 0; key < size; key++)
				depths[key] = code >> 3 * key & 7;
			if (tree_find_fault((Tree){size, depths}) == NONE) {
				free(reference_parents(depths, size));
				valid++;
			}
		}
		CHECK(valid == catalan[size], "%u trees on %u keys", valid, size);
	}
}

static double mean_nodes(const Counts *counts, Method method)
{
	Recipe recipe = recipe_default(MODEL_ROOT);
	Method used;

	recipe.method = method;

	Forest forest = solve(counts, &recipe, &used);
	uint64_t cost = reference_cost(forest.tree.depth, counts, MODEL_ROOT, 0);

	forest_free(&forest);
	return 1 + (double)cost / (double)counts_searches(counts);
}

static void entropy_bounds(void)
{
	for (uint32_t seed = 0; seed < 200; seed++) {
		Random random = random_sequence(seed, 0);
		Counts counts =
			random_table(&random, 1 + 3 * seed, (TableShape)(seed % TABLE_SHAPES));
		double entropy = counts_entropy(&counts);
		double best = mean_nodes(&counts, METHOD_EXACT),
		       greedy = mean_nodes(&counts, METHOD_GREEDY);

		CHECK(entropy / log2(3) <= best && best <= greedy && greedy <= 2 + 1.44 * entropy,
		      "seed %u", seed);
		counts_free(&counts);
	}
}

static uint64_t imbalance(const uint64_t *weights, uint32_t low, uint32_t root, uint32_t high)
{
	uint64_t sides[2] = {0, 0};

	for (uint32_t key = low; key < high; key++)
		sides[key > root] += key == root ? 0 : weights[key];
	return MAX(sides[0], sides[1]) - MIN(sides[0], sides[1]);
}

static void greedy_balance(void)
{
	for (uint32_t seed = 0; seed < 100; seed++) {
		Random random = random_sequence(seed, 0);
		Counts counts = random_table(&random, 1 + seed, (TableShape)(seed % TABLE_SHAPES));
		uint64_t *weights = counts_frequencies(&counts);
		Recipe recipe = {.method = METHOD_GREEDY};
		Tree tree = solve(&counts, &recipe, &recipe.method).tree;

		for (uint32_t root = 0; root < tree.size; root++) {
			uint32_t low = root, high = root + 1;

			while (low > 0 && tree.depth[low - 1] > tree.depth[root])
				low--;
			while (high < tree.size && tree.depth[high] > tree.depth[root])
				high++;
			for (uint32_t other = low; other < high; other++)
				CHECK(imbalance(weights, low, root, high) <=
				              imbalance(weights, low, other, high),
				      "seed %u", seed);
		}
		free(weights);
		tree_free(&tree);
		counts_free(&counts);
	}
}

static void van_emde_boas(void)
{
	static const uint32_t expected[] = {7, 3, 11, 1, 0, 2, 5, 4, 6, 9, 8, 10, 13, 12, 14};
	Tree tree = tree_balanced(COUNT_OF(expected));
	uint32_t *order = arrange_van_emde_boas(tree);

	CHECK(memcmp(order, expected, sizeof expected) == 0, "15 keys");
	free(order);
	tree_free(&tree);
}

/* No test machine holds so many keys, so this asks the check itself. It must die at the second. */
static void key_limit(void)
{
	keys_check_count(2147483646);
	puts("allowed");
	fflush(stdout);
	keys_check_count(2147483647);
}

int main(int argc, char **argv)
{
	static const Case cases[] = {
		{"key-limit", key_limit},
		{"distances", distances},
		{"traffic", traffic},
		{"depths", valid_depths},
		{"entropy", entropy_bounds},
		{"greedy", greedy_balance},
		{"van-emde-boas", van_emde_boas},
	};

	return run_case(cases, COUNT_OF(cases), argc, argv);
}
