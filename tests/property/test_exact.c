/* The exact solver against brute force and the textbook loop. LF_ISA picks the kernel. */
#include "check.h"
#include "reference.h"
#include "solve/exact/grid.h"
#include "tables.h"

extern const Kernel widest_32, widest_64;

static const KernelSet *kernels(void)
{
	static const KernelSet widest = {"widest", &widest_32, &widest_64};
	const char *name = getenv("LF_ISA");

	return name != NULL && strcmp(name, widest.name) == 0 ? &widest : exact_choose_kernels();
}

static Tree solve(const Counts *counts, Model model, uint64_t prior, unsigned threads)
{
	Problem problem = problem_from_counts(counts, model, prior);
	Exact *exact = exact_new(kernels(), false);
	Tree tree = tree_new(counts->key_count);

	exact_solve(exact, &problem, threads, tree.depth);
	exact_free(exact);
	problem_free(&problem);
	return tree;
}

static void against_every_tree(void)
{
	for (uint32_t seed = 0; seed < 540; seed++) {
		Random random = random_sequence(seed, 0);
		Counts counts =
			random_table(&random, 1 + seed % 9, (TableShape)(seed % TABLE_SHAPES));
		Model model = random_below(&random, 3) == 0 ? MODEL_ROOT : MODEL_LAZY;
		uint64_t prior = random_below(&random, 3);
		Tree tree = solve(&counts, model, prior, 1);

		CHECK(reference_cost(tree.depth, &counts, model, prior) ==
		              reference_brute_force(&counts, model, prior),
		      "seed %u", seed);
		tree_free(&tree);
		counts_free(&counts);
	}
}

/* The very same tree, so the ties too. A `total` of 0 leaves the counts small. */
static void compare(uint32_t size, uint32_t shape, uint64_t total, unsigned threads)
{
	Random random = random_sequence(size + total, shape);
	Counts counts = random_table(&random, size, (TableShape)shape);
	Model model = random_below(&random, 4) == 0 ? MODEL_ROOT : MODEL_LAZY;
	uint64_t prior = random_below(&random, 4) == 0;

	if (total > 0)
		scale_table(&counts, total);

	Tree tree = solve(&counts, model, prior, threads), expected = tree_new(size);
	uint64_t cost = reference_cubic(&counts, model, prior, expected.depth);

	CHECK(reference_cost(tree.depth, &counts, model, prior) == cost, "size %u, shape %u", size,
	      shape);
	CHECK(memcmp(tree.depth, expected.depth, size * sizeof *tree.depth) == 0,
	      "size %u, shape %u", size, shape);
	tree_free(&tree);
	tree_free(&expected);
	counts_free(&counts);
}

static void at_tile_edges(void)
{
	static const uint32_t sizes[] = {2,   30,  61,  62,  63,  64,  65,  125, 126,
	                                 127, 128, 189, 190, 191, 254, 255, 319, 447};

	for (size_t i = 0; i < COUNT_OF(sizes); i++)
		for (uint32_t shape = 0; shape < TABLE_SHAPES; shape++)
			compare(sizes[i], shape, 0, 1);
}

/* The totals step by a factor of 1.5 across the switch from narrow cells to wide, and on to the
 * limit. */
static void around_the_narrow_limit(void)
{
	for (uint32_t shape = 0; shape < TABLE_SHAPES; shape++) {
		for (uint64_t total = 8000000; total < 600000000; total += total / 2)
			compare(260, shape, total, 1);
		compare(260, shape, UINT64_C(5000000000), 1);
		compare(260, shape, MAX_SEARCHES - 1000000, 1);
	}
}

static void over_many_tiles(void)
{
	for (uint32_t shape = 0; shape < TABLE_SHAPES; shape++)
		compare(1030 + 7 * shape, shape, shape % 3 == 0 ? MAX_SEARCHES / 2 : 0, 2);
}

static void with_any_threads(void)
{
	for (uint32_t shape = 0; shape < TABLE_SHAPES; shape++) {
		Random random = random_sequence(1, shape);
		Counts counts = random_table(&random, 2100, (TableShape)shape);
		Model model = shape % 4 == 1 ? MODEL_ROOT : MODEL_LAZY;
		Tree alone = solve(&counts, model, 0, 1),
		     together = solve(&counts, model, 0, 2 + shape % 3);

		CHECK(memcmp(alone.depth, together.depth, alone.size * sizeof *alone.depth) == 0,
		      "shape %u", shape);
		tree_free(&alone);
		tree_free(&together);
		counts_free(&counts);
	}
}

int main(int argc, char **argv)
{
	static const Case cases[] = {
		{"brute-force", against_every_tree},
		{"tile-edges", at_tile_edges},
		{"narrow-limit", around_the_narrow_limit},
		{"many-tiles", over_many_tiles},
		{"threads", with_any_threads},
	};

	return run_case(cases, COUNT_OF(cases), argc, argv);
}
