/* Random trees, weights from trees, the bound and its minimum. */
#include <math.h>

#include "base/memory.h"
#include "base/real.h"
#include "check.h"
#include "reference.h"
#include "tables.h"
#include "trees/solve/solve.h"
#include "trees/weights/descent.h"
#include "trees/weights/pull.h"
#include "trees/weights/weights.h"

enum { KEYS = 5, CODES = 1 << 3 * KEYS, DRAWS = 200000 };

static const double uneven[KEYS] = {1, 7, 2.5, 12, 0.8};

/* By the definition: each root's share of its subtree's weight. */
static double probability(const uint32_t *depths, uint32_t low, uint32_t high, uint32_t depth)
{
	double total = 0;

	for (uint32_t key = low; key < high; key++)
		total += uneven[key];
	for (uint32_t key = low; key < high; key++)
		if (depths[key] == depth)
			return uneven[key] / total * probability(depths, low, key, depth + 1) *
			       probability(depths, key + 1, high, depth + 1);
	return low == high;
}

typedef Tree Drawing(uint32_t size, const Weight *weights, Random random);

/* Pearson's statistic over the 42 shapes. Chance exceeds 100 once in a million. */
static double misfit(Drawing *draw, int64_t exponent)
{
	uint32_t *seen = NEW_ZEROED(uint32_t, CODES), depths[KEYS];
	Weight weights[KEYS];
	double sum = 0;

	for (size_t key = 0; key < KEYS; key++)
		weights[key] = weight_of(uneven[key], exponent);
	for (uint32_t seed = 0; seed < DRAWS; seed++) {
		Tree tree = draw(KEYS, weights, random_sequence(seed, 0));
		uint32_t code = 0;

		for (uint32_t key = 0; key < KEYS; key++)
			code |= tree.depth[key] << 3 * key;
		seen[code]++;
		tree_free(&tree);
	}
	for (uint32_t code = 0; code < CODES; code++) {
		for (uint32_t key = 0; key < KEYS; key++)
			depths[key] = code >> 3 * key & 7;

		double expected = DRAWS * probability(depths, 0, KEYS, 0);

		CHECK(expected > 0 || seen[code] == 0, "not a tree: %o", code);
		sum += expected > 0 ? pow(seen[code] - expected, 2) / expected : 0;
	}
	free(seen);
	return sum;
}

static bool is_less(const void *context, uint32_t a, uint32_t b)
{
	return ((const double *)context)[a] < ((const double *)context)[b];
}

static Tree near_miss(uint32_t size, const Weight *weights, Random random)
{
	double priorities[KEYS];

	(void)weights;
	for (size_t key = 0; key < KEYS; key++)
		priorities[key] = random_unit(&random) / uneven[key];

	LinkedTree linked = linked_by_rank(size, is_less, priorities);
	Tree tree = linked_to_depths(linked);

	linked_free(&linked);
	return tree;
}

static void distribution(void)
{
	CHECK(misfit(treap_draw, 0) < 100, "ordinary weights");
	CHECK(misfit(treap_draw, -60206) < 100, "tiny weights");
	CHECK(misfit(near_miss, 0) > 100,
	      "the test cannot tell a uniform variate from an exponential one");
}

static void distance_bounds(void)
{
	for (uint32_t seed = 0; seed < 44; seed++) {
		Random random = random_sequence(seed, 0);
		Tree tree = random_tree(&random, seed < 33 ? 2 + seed : 1500);
		uint32_t *parents = reference_parents(tree.depth, tree.size);
		Weight *weights = weights_from_tree(tree);

		for (int trial = 0; trial < 300; trial++) {
			Pair pair = {random_below(&random, tree.size),
			             random_below(&random, tree.size), 1};
			double bits = bound_of(
				weights,
				&(Counts){.key_count = tree.size, .pairs = &pair, .pair_count = 1});
			double edges = reference_walk(tree.depth, parents, pair.from, pair.to);

			CHECK(edges - 1e-9 <= bits && bits <= 2 * edges + 1 + 1e-9,
			      "seed %u: %g and %g", seed, edges, bits);
		}
		free(weights);
		free(parents);
		tree_free(&tree);
	}
}

static double literal_bound(const double *logarithms, const Counts *counts)
{
	double bound = 0;

	for (size_t i = 0; i < counts->pair_count; i++) {
		Pair pair = counts->pairs[i];
		double sum = 0;

		for (uint32_t key = MIN(pair.from, pair.to); key <= MAX(pair.from, pair.to); key++)
			sum += exp2(logarithms[key]);
		bound += (double)pair.count *
		         (log2(sum) - fmin(logarithms[pair.from], logarithms[pair.to]));
	}
	return bound;
}

static void check_pulls(const Counts *counts, const double *logarithms, double bound)
{
	size_t link_count;
	Pair *links = counts_links(counts, &link_count);
	Parts parts = parts_new(counts->key_count);
	double *pulls = NEW_ZEROED(double, parts.size);

	for (size_t key = 0; key < parts.size; key++)
		parts.keys[key].weight = exp2(logarithms[key]);
	for (const Pair *link = links; link < links + link_count; link++) {
		double sum = 0;

		for (uint32_t key = link->from; key <= link->to; key++)
			sum += parts.keys[key].weight;
		for (uint32_t key = link->from; key <= link->to; key++)
			pulls[key] += (double)link->count / sum;
	}
	CHECK(fabs(parts_bound(&parts, links, link_count) - bound) <= 1e-10 * (1 + bound), "%g",
	      bound);
	parts_pull(&parts, links, link_count);
	for (size_t key = 0; key < parts.size; key++)
		CHECK(fabs(parts.keys[key].pull - pulls[key]) <= 1e-10 * pulls[key],
		      "%g against %g", parts.keys[key].pull, pulls[key]);
	parts_free(&parts);
	free(pulls);
	free(links);
}

static void bound_and_pulls(void)
{
	for (uint32_t seed = 0; seed < 40; seed++) {
		Random random = random_sequence(seed, 0);
		Counts counts =
			random_table(&random, 2 + 5 * seed, (TableShape)(seed % TABLE_SHAPES));
		double *logarithms = NEW(double, counts.key_count),
		       spread = seed % 3 == 0 ? 200 : 8;
		Weight *weights = NEW(Weight, counts.key_count);

		for (uint32_t key = 0; key < counts.key_count; key++) {
			logarithms[key] = spread * (random_unit(&random) - 0.5);
			weights[key] = weight_of(exp2(logarithms[key]), 0);
		}

		double expected = literal_bound(logarithms, &counts);

		CHECK(fabs(bound_of(weights, &counts) - expected) <= 1e-10 * (1 + expected),
		      "seed %u", seed);
		check_pulls(&counts, logarithms, expected);
		free(weights);
		free(logarithms);
		counts_free(&counts);
	}
}

/* Weights that span 2^4000, against the decimal arithmetic of bound_of, and against differences. */
static void wide_slopes(void)
{
	for (uint32_t seed = 0; seed < 30; seed++) {
		Random random = random_sequence(seed, 0);
		Counts counts =
			random_table(&random, 2 + 3 * seed, (TableShape)(seed % TABLE_SHAPES));
		Counts links = {.key_count = counts.key_count};

		links.pairs = counts_links(&counts, &links.pair_count);

		double *logs = NEW(double, links.key_count),
		       *slopes = NEW(double, 2 * links.key_count);
		double *leans = NEW(double, links.pair_count), nudge = 1e-4;
		Weight *weights = NEW(Weight, links.key_count);
		Landscape landscape = landscape_new(&links, leans);

		for (size_t i = 0; i < links.pair_count; i++)
			leans[i] = random_unit(&random) - 0.5;
		for (uint32_t key = 0; key < links.key_count; key++) {
			logs[key] = (seed % 2 == 0 ? 4000 : 3) * (random_unit(&random) - 0.5);
			weights[key] = weight_of_lg(logs[key]);
		}

		Height height = landscape_at(&landscape, logs, slopes);
		double searches = (double)counts_searches(&counts);

		CHECK(fabs(height.bound - bound_of(weights, &links)) <= 1e-9 * (1 + height.bound),
		      "seed %u", seed);
		for (uint32_t key = 0; key < links.key_count; key++) {
			logs[key] += nudge;

			double rise =
				landscape_at(&landscape, logs, slopes + links.key_count).rounded -
				height.rounded;

			CHECK(fabs(rise / nudge - slopes[key]) <= 2 * nudge * searches,
			      "seed %u, key %u", seed, key);
			logs[key] -= nudge;
		}
		landscape_free(&landscape);
		free(weights);
		free(leans);
		free(slopes);
		free(logs);
		counts_free(&links);
		counts_free(&counts);
	}
}

/* Frees the weights. */
static double bound_by(Weight *weights, const Counts *counts)
{
	double bound = bound_of(weights, counts);

	free(weights);
	return bound;
}

static void fit_is_least(void)
{
	for (uint32_t seed = 0; seed < 60; seed++) {
		Random random = random_sequence(seed, 0);
		Counts counts = random_table(&random, 1 + seed, (TableShape)(seed % TABLE_SHAPES));
		Recipe recipe = recipe_default(MODEL_LAZY);

		if (seed % 4 == 0)
			scale_table(&counts, MAX_SEARCHES / 2);

		Tree tree = solve(&counts, &recipe, &(Method){0}).tree;

		/* Equal bounds may round apart. */
		double fitted = bound_by(weights_fitted(&counts), &counts) * (1 - 1e-13);

		CHECK(fitted <= bound_by(weights_uniform(&counts), &counts), "seed %u", seed);
		CHECK(fitted <= bound_by(weights_by_frequency(&counts), &counts), "seed %u", seed);
		CHECK(fitted <= bound_by(weights_from_tree(tree), &counts), "seed %u", seed);
		tree_free(&tree);
		counts_free(&counts);
	}
}

/* Tries each logarithm from this key on at every point of a grid. */
static double least_on_grid(double *logarithms, uint32_t key, const Counts *counts)
{
	double least = INFINITY;

	if (key == counts->key_count)
		return literal_bound(logarithms, counts);
	for (int point = -18; point <= 18; point++) {
		logarithms[key] = point / 3.0;
		least = fmin(least, least_on_grid(logarithms, key + 1, counts));
	}
	return least;
}

static void fit_beats_grid(void)
{
	for (uint32_t seed = 0; seed < 2 * TABLE_SHAPES; seed++) {
		Random random = random_sequence(seed, 0);
		Counts counts = random_table(&random, 4, (TableShape)(seed % TABLE_SHAPES));
		double fitted = bound_by(weights_fitted(&counts), &counts);
		double least = least_on_grid((double[4]){0}, 1, &counts);

		CHECK(fitted <= 1.00001 * least + 1e-9, "seed %u: %g against %g", seed, fitted,
		      least);
		counts_free(&counts);
	}
}

static void real_functions(void)
{
	Random random = random_sequence(1, 0);

	for (int trial = 0; trial < 100000; trial++) {
		double power = (random_unit(&random) - 0.5) * (trial % 2 == 0 ? 2 : 1990),
		       value = exp2(power);

		CHECK(fabs(real_exp2(power) / value - 1) < 1e-15, "2^%.17g", power);
		CHECK(fabs(real_lg(value) - log2(value)) <= 1e-15 * fabs(log2(value)), "lg %.17g",
		      value);
	}
}

int main(int argc, char **argv)
{
	static const Case cases[] = {
		{"distribution", distribution}, {"distance-bounds", distance_bounds},
		{"pulls", bound_and_pulls},     {"slopes", wide_slopes},
		{"fit", fit_is_least},          {"grid", fit_beats_grid},
		{"real", real_functions},
	};

	return run_case(cases, COUNT_OF(cases), argc, argv);
}
