/* The approximate solver, on tables too large for one fragment. */
#include "check.h"
#include "reference.h"
#include "tables.h"
#include "trees/solve/approx/approx.h"
#include "trees/solve/solve.h"

static Tree tree_by(const Counts *counts, Recipe recipe, Method method)
{
	recipe.method = method;
	return solve(counts, &recipe, &method).tree;
}

static uint64_t cost_by(const Counts *counts, Recipe recipe, Method method)
{
	Tree tree = tree_by(counts, recipe, method);
	uint64_t cost = reference_cost(tree.depth, counts, recipe.model, recipe.prior);

	tree_free(&tree);
	return cost;
}

static void never_worse(void)
{
	for (uint32_t shape = 0; shape < TABLE_SHAPES; shape++) {
		Random random = random_sequence(2, shape);
		Counts counts = random_table(&random, 9000, (TableShape)shape);
		Recipe recipe = recipe_default(shape % 5 == 1 ? MODEL_ROOT : MODEL_LAZY);

		recipe.prior = shape % 2;

		uint64_t last = cost_by(&counts, recipe, METHOD_BALANCED);

		for (recipe.effort = LEAST_EFFORT; recipe.effort <= 3; recipe.effort++) {
			uint64_t cost = cost_by(&counts, recipe, METHOD_APPROX);

			CHECK(cost <= last, "shape %u, effort %u", shape, recipe.effort);
			last = cost;
		}
		counts_free(&counts);
	}
}

static void near_optimal(void)
{
	static const TableShape shapes[] = {SHAPE_SPARSE, SHAPE_HUB, SHAPE_LOCAL,
	                                    SHAPE_MOSTLY_UNSEARCHED};

	for (uint32_t i = 0; i < 2 * COUNT_OF(shapes); i++) {
		Random random = random_sequence(3, i);
		Counts counts = random_table(&random, 10000, shapes[i / 2]);
		Recipe recipe = recipe_default(i % 4 == 1 ? MODEL_ROOT : MODEL_LAZY);

		recipe.prior = i % 2 == 0 ? 0 : 3;

		uint64_t best = cost_by(&counts, recipe, METHOD_EXACT),
			 found = cost_by(&counts, recipe, METHOD_APPROX);

		CHECK(best <= found && found <= best + best / 1000, "case %u: %f", i,
		      (double)found / (double)best);
		counts_free(&counts);
	}
}

static void one_fragment(void)
{
	for (uint32_t seed = 0; seed < 40; seed++) {
		Random random = random_sequence(seed, 0);
		Counts counts =
			random_table(&random, 1 + 5 * seed, (TableShape)(seed % TABLE_SHAPES));
		Recipe recipe = recipe_default(MODEL_LAZY);
		Tree scratch = tree_new(counts.key_count);

		recipe.effort = LEAST_EFFORT;
		CHECK(cost_by(&counts, recipe, METHOD_APPROX) ==
		              reference_cubic(&counts, MODEL_LAZY, 0, scratch.depth),
		      "seed %u", seed);
		tree_free(&scratch);
		counts_free(&counts);
	}
}

static void with_any_threads(void)
{
	Random random = random_sequence(4, 0);
	Counts counts = random_table(&random, 12000, SHAPE_SPARSE);
	Recipe recipe = {.effort = 2, .threads = 1};
	Tree alone = tree_by(&counts, recipe, METHOD_APPROX);

	for (recipe.threads = 2; recipe.threads <= 5; recipe.threads += 3) {
		Tree together = tree_by(&counts, recipe, METHOD_APPROX);

		CHECK(memcmp(alone.depth, together.depth, alone.size * sizeof *alone.depth) == 0,
		      "%u threads", recipe.threads);
		tree_free(&together);
	}
	tree_free(&alone);
	counts_free(&counts);
}

int main(int argc, char **argv)
{
	static const Case cases[] = {{"never-worse", never_worse},
	                             {"near-optimal", near_optimal},
	                             {"one-fragment", one_fragment},
	                             {"threads", with_any_threads}};

	return run_case(cases, COUNT_OF(cases), argc, argv);
}
