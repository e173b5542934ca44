/* Trees under a cap on height. */
#include "base/memory.h"
#include "check.h"
#include "reference.h"
#include "tables.h"
#include "trees/solve/capped/capped.h"
#include "trees/solve/solve.h"

static Recipe random_recipe(Random *random, uint32_t size, uint32_t most_spare)
{
	Recipe recipe = recipe_default(random_below(random, 3) == 0 ? MODEL_ROOT : MODEL_LAZY);

	recipe.is_capped = true;
	recipe.prior = random_below(random, 3);
	for (recipe.height = 0; (UINT32_C(2) << recipe.height) - 1 < size;)
		recipe.height++;
	CHECK(recipe.height == least_height(size), "%u keys", size);
	recipe.height += random_below(random, most_spare + 1);
	return recipe;
}

/* The walk's cost, with the prior, of a tree that must fit. Frees it. */
static uint64_t cost_of(Tree tree, const Counts *counts, Recipe recipe)
{
	uint64_t cost = reference_cost(tree.depth, counts, recipe.model, recipe.prior);

	for (uint32_t key = 0; key < tree.size; key++)
		CHECK(tree.depth[key] <= recipe.height, "key %u of %u", key, tree.size);
	tree_free(&tree);
	return cost;
}

static Tree tree_by(const Counts *counts, Recipe recipe, Method method)
{
	Method used;

	recipe.method = method;

	Tree tree = solve(counts, &recipe, &used).tree;

	CHECK(used == method, "%u keys", tree.size);
	return tree;
}

static uint64_t cost_by(const Counts *counts, Recipe recipe, Method method)
{
	return cost_of(tree_by(counts, recipe, method), counts, recipe);
}

static void against_every_tree(void)
{
	unsigned binding = 0;

	for (uint32_t seed = 0; seed < 900; seed++) {
		Random random = random_sequence(seed, 5);
		uint32_t size = 1 + seed % 9;
		TableShape shape = (TableShape)random_below(&random, TABLE_SHAPES);
		Counts counts =
			(seed % 2 == 0 ? table_with_gaps : random_table)(&random, size, shape);
		Recipe recipe = random_recipe(&random, size, seed % 5 / 2);
		uint64_t least =
			reference_brute_force(&counts, recipe.model, recipe.prior, recipe.height);

		CHECK(cost_by(&counts, recipe, METHOD_EXACT) == least, "seed %u", seed);
		CHECK(cost_by(&counts, recipe, METHOD_APPROX) == least, "seed %u", seed);
		recipe.height = size;
		binding += cost_by(&counts, recipe, METHOD_EXACT) < least;
		counts_free(&counts);
	}
	CHECK(binding > 100, "the cap mattered only %u times", binding);
}

/* Enough keys for the bounds on whole tiles, in cells of both widths. */
static void against_triple_loop(void)
{
	for (uint32_t seed = 0; seed < 2 * TABLE_SHAPES; seed++) {
		Random random = random_sequence(seed, 6);
		uint32_t size = seed % 3 == 0 ? 61 + seed % 5 : 250 + random_below(&random, 150);
		Counts counts = random_table(&random, size, (TableShape)(seed % TABLE_SHAPES));
		Recipe recipe = random_recipe(&random, size, 3);

		if (seed >= TABLE_SHAPES)
			scale_table(&counts, MAX_SEARCHES / 2);
		CHECK(cost_by(&counts, recipe, METHOD_EXACT) ==
		              reference_capped(&counts, recipe.model, recipe.prior, recipe.height),
		      "seed %u", seed);
		counts_free(&counts);
	}
}

/* With no memory to spare, only two levels are kept, and the rest are solved again and again. */
static void same_with_any_means(void)
{
	for (uint32_t seed = 0; seed < 4; seed++) {
		Random random = random_sequence(seed, 7);
		Counts counts =
			table_with_gaps(&random, 700, seed % 2 == 0 ? SHAPE_LOCAL : SHAPE_NESTED);
		Problem problem = problem_from_counts(&counts, MODEL_LAZY, 0);
		const Means means[] = {
			{1, UINT64_MAX, UINT64_MAX}, {3, 0, UINT64_MAX}, {2, UINT64_MAX, 1000}};
		Tree trees[3], balanced = tree_balanced(problem.size);

		for (size_t i = 0; i < 3; i++) {
			SlotList whole = {0};

			trees[i] = tree_copy(balanced);
			slot_list_add(&whole, (Slot){0, problem.size + 1, 0, 11 + seed});
			CHECK(levels_solve(&problem, trees[i], whole, (Scope){NULL, NULL},
			                   means[i]) == (i < 2),
			      "seed %u", seed);
		}
		CHECK(problem_cost(&problem, trees[0]) < problem_cost(&problem, balanced),
		      "seed %u", seed);
		for (uint32_t key = 0; key < problem.size; key++)
			CHECK(trees[1].depth[key] == trees[0].depth[key] &&
			              trees[2].depth[key] == balanced.depth[key],
			      "seed %u, key %u", seed, key);
		for (size_t i = 0; i < 3; i++)
			tree_free(&trees[i]);
		tree_free(&balanced);
		problem_free(&problem);
		counts_free(&counts);
	}
}

/* Too many keys for a pass to see all trees. */
static void approx_beside_exact(void)
{
	static const TableShape shapes[] = {SHAPE_SPARSE, SHAPE_LOCAL, SHAPE_HUB, SHAPE_NESTED,
	                                    SHAPE_MOSTLY_UNSEARCHED};

	for (uint32_t seed = 0; seed < COUNT_OF(shapes); seed++) {
		Random random = random_sequence(seed, 8);
		Counts counts = (seed % 2 == 0 ? table_with_gaps : random_table)(&random, 2000,
		                                                                 shapes[seed]);
		Recipe recipe = random_recipe(&random, 2000, seed);
		uint64_t least = cost_by(&counts, recipe, METHOD_EXACT),
			 near = cost_by(&counts, recipe, METHOD_APPROX);

		CHECK(least <= near && near <= least + least / 500, "seed %u: %.4f", seed,
		      (double)near / (double)least);
		counts_free(&counts);
	}
}

int main(int argc, char **argv)
{
	static const Case cases[] = {{"every-tree", against_every_tree},
	                             {"triple-loop", against_triple_loop},
	                             {"means", same_with_any_means},
	                             {"approx", approx_beside_exact}};

	return run_case(cases, COUNT_OF(cases), argc, argv);
}
