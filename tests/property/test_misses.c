/* Trees over a closed set of keys, where the gaps between them are searched too. */
#include "base/memory.h"
#include "check.h"
#include "reference.h"
#include "tables.h"
#include "trees/solve/solve.h"

/* The walk's cost, with the prior, of the tree that a method builds. The product's must agree. */
static uint64_t cost_by(const Counts *counts, Recipe recipe, Method method)
{
	recipe.method = method;

	Forest forest = solve(counts, &recipe, &method);
	const uint32_t *depths = forest.tree.depth;
	uint64_t cost = reference_cost(depths, counts, recipe.model, recipe.prior);

	CHECK(model_cost(recipe.model, &forest, counts) ==
	              reference_cost(depths, counts, recipe.model, 0),
	      "%u keys", forest.tree.size);
	forest_free(&forest);
	return cost;
}

static void against_every_tree(void)
{
	for (uint32_t seed = 0; seed < MANY(1600); seed++) {
		Random random = random_sequence(seed, 3);
		Counts counts = table_with_gaps(&random, 1 + seed % 8,
		                                (TableShape)random_below(&random, TABLE_SHAPES));
		Recipe recipe =
			recipe_default(random_below(&random, 2) == 0 ? MODEL_ROOT : MODEL_LAZY);

		recipe.prior = random_below(&random, 3);

		uint64_t least = reference_brute_force(&counts, recipe.model, recipe.prior, NONE);

		CHECK(cost_by(&counts, recipe, METHOD_EXACT) == least, "seed %u", seed);
		CHECK(cost_by(&counts, recipe, METHOD_APPROX) == least, "seed %u", seed);
		CHECK(cost_by(&counts, recipe, METHOD_GREEDY) >= least, "seed %u", seed);
		counts_free(&counts);
	}
}

/* Too many keys for one fragment, so gaps lie inside hanging subtrees and at their edges. */
static void approx_beside_exact(void)
{
	static const TableShape shapes[] = {SHAPE_SPARSE, SHAPE_LOCAL, SHAPE_HUB,
	                                    SHAPE_MOSTLY_UNSEARCHED};

	for (size_t i = 0; i < COUNT_OF(shapes); i++) {
		Random random = random_sequence(4, i);
		Counts counts = table_with_gaps(&random, 8300, shapes[i]);
		Recipe recipe = recipe_default(i == 2 ? MODEL_ROOT : MODEL_LAZY);

		recipe.prior = i % 2;

		uint64_t exact = cost_by(&counts, recipe, METHOD_EXACT);
		uint64_t approx = cost_by(&counts, recipe, METHOD_APPROX);

		CHECK(exact <= approx && approx <= exact + exact / 1000, "shape %zu: %llu and %llu",
		      i, (unsigned long long)exact, (unsigned long long)approx);
		counts_free(&counts);
	}
}

int main(int argc, char **argv)
{
	static const Case cases[] = {{"brute-force", against_every_tree},
	                             {"approx", approx_beside_exact}};

	return run_case(cases, COUNT_OF(cases), argc, argv);
}
