/* The exact solver against brute force and the textbook loop. LF_ISA picks the kernel. */
#include "check.h"
#include "core/counter.h"
#include "reference.h"
#include "tables.h"
#include "trees/solve/exact/grid.h"

extern const Kernel portable_32, portable_64;

static const KernelSet portable = {"portable", &portable_32, &portable_64};

static Tree solve(const Counts *counts, Model model, uint64_t prior, unsigned threads)
{
	Problem problem = problem_from_counts(counts, model, prior);
	Exact *exact = exact_new(exact_choose_kernels(), UNLIMITED, false);
	Tree tree = tree_new(counts->key_count);
	ExactResult result = exact_solve(exact, &problem, threads, UNLIMITED, tree.depth);

	CHECK(result.end == EXACT_SOLVED &&
	              result.cost == reference_cost(tree.depth, counts, model, prior),
	      "the stated cost of %u keys", tree.size);
	exact_free(exact);
	problem_free(&problem);
	return tree;
}

static bool same_tree(Tree a, Tree b)
{
	return memcmp(a.depth, b.depth, a.size * sizeof *a.depth) == 0;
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
		              reference_brute_force(&counts, model, prior, NONE),
		      "seed %u", seed);
		tree_free(&tree);
		counts_free(&counts);
	}
}

/* The very same tree, so the ties too. Frees the counts. */
static bool is_textbooks(Counts *counts, Model model, uint64_t prior, unsigned threads)
{
	Tree tree = solve(counts, model, prior, threads), expected = tree_new(counts->key_count);
	uint64_t cost = reference_cubic(counts, model, prior, expected.depth);
	bool is_same = reference_cost(tree.depth, counts, model, prior) == cost &&
	               same_tree(tree, expected);

	tree_free(&tree);
	tree_free(&expected);
	counts_free(counts);
	return is_same;
}

/* A `total` of 0 leaves the counts small. */
static void compare(uint32_t size, uint32_t shape, uint64_t total, unsigned threads)
{
	Random random = random_sequence(size + total, shape);
	Counts counts = random_table(&random, size, (TableShape)shape);
	Model model = random_below(&random, 4) == 0 ? MODEL_ROOT : MODEL_LAZY;
	uint64_t prior = random_below(&random, 4) == 0;

	if (total > 0)
		scale_table(&counts, total);
	CHECK(is_textbooks(&counts, model, prior, threads), "size %u, shape %u", size, shape);
}

static void at_tile_edges(void)
{
	static const uint32_t sizes[] = {2,   30,  61,  62,  63,  64,  65,  125, 126,
	                                 127, 128, 189, 190, 191, 254, 255, 319, 447};

	for (size_t i = 0; i < COUNT_OF(sizes); i++)
		for (uint32_t shape = 0; shape < TABLE_SHAPES; shape++)
			compare(sizes[i], shape, 0, 1);
}

/*
 * The totals step by a factor of 1.5 across the switch from narrow cells to wide, and on to the
 * limit.
 */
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

static Exact *solver_after(const Problem *problem)
{
	Exact *exact = exact_new(exact_choose_kernels(), UNLIMITED, false);
	uint32_t *depths = NEW(uint32_t, problem->size);

	CHECK(exact_solve(exact, problem, 2, UNLIMITED, depths).end == EXACT_SOLVED, "%u keys",
	      problem->size);
	free(depths);
	return exact;
}

/*
 * Each key is linked to those two fixed steps on, so the load is level, or follows the counts as
 * they rise or fall. A stray link or searches from the root may break the pattern.
 */
static Counts sloped_table(Random *random, uint32_t keys, int slope)
{
	bool has_gaps = random_below(random, 3) == 0;
	uint32_t size = has_gaps ? 2 * keys + 1 : keys;
	uint32_t steps[] = {1 + random_below(random, 2), 1 + random_below(random, 150)};
	Pair strays[] = {{random_below(random, size), random_below(random, size), 50},
	                 {NONE, random_below(random, size), 5000}};
	Counter counter = {0};

	for (uint32_t key = 0; key < size; key++) {
		uint64_t count = 1 + (slope > 0 ? key : slope < 0 ? size - key : 0) / steps[1];

		for (size_t i = 0; i < COUNT_OF(steps); i++)
			counter_add_pairs(&counter, &(Pair){key, key + steps[i], count * count},
			                  key + steps[i] < size);
	}
	for (size_t i = 0; i < COUNT_OF(strays); i++)
		counter_add_pairs(&counter, &strays[i], random_below(random, 2));

	Counts counts = counter_finish(&counter, size, NULL);

	counts.has_gaps = has_gaps;
	return counts;
}

/*
 * Holds a sample of all ranges against the recurrence as it stands. `least` has D both ways round.
 */
static bool follows_recurrence(const Problem *problem, Exact *exact)
{
	uint32_t side = problem->size + 2;
	uint64_t *least = NEW(uint64_t, (size_t)side * side), *inside = NEW_ZEROED(uint64_t, side);
	bool follows = true;

	for (uint32_t a = side - 1; a-- > 0;) {
		uint64_t cut = 0, *row = least + (size_t)a * side;

		for (const Pair *link = problem->links; link < problem->links + problem->link_count;
		     link++)
			if (link->from / 2 == a)
				inside[(link->to + 1) / 2 + 1] += link->count;
		for (size_t b = a + 1; b < side; b++) {
			uint64_t sides = b > a + 1 ? UINT64_MAX : 0;

			cut += problem->ends[2 * b - 2] +
			       (b > a + 1 ? problem->ends[2 * b - 3] : 0) - 2 * inside[b];
			for (size_t r = a + 1; r < b; r++)
				sides = MIN(sides, row[r] + least[b * side + r]);
			row[b] = least[b * side + a] = sides + cut;
			if ((b - a) % 13 == 2)
				follows &= exact_best_root(exact, a, (uint32_t)b).cost == sides;
		}
	}
	free(least);
	free(inside);
	return follows;
}

static void along_slopes(void)
{
	for (uint32_t seed = 0; seed < 45; seed++) {
		Random random = random_sequence(8, seed);
		Counts counts = sloped_table(&random, 700, (int)(seed % 3) - 1);
		Problem problem = problem_from_counts(&counts, MODEL_LAZY, 0);
		Exact *exact = solver_after(&problem);

		CHECK(follows_recurrence(&problem, exact), "seed %u", seed);
		exact_free(exact);
		problem_free(&problem);
		counts_free(&counts);
	}
}

/* Frees the second problem, which has the keys of the first, perhaps from right to left. */
static bool ranges_agree(const Problem *one, Problem other, bool is_mirrored, Random *random)
{
	Exact *first = solver_after(one), *second = solver_after(&other);
	uint32_t end = one->size + 1;
	bool agree = true;

	for (int trial = 0; trial < 2000; trial++) {
		uint32_t a = random_below(random, end / 3), b = end - random_below(random, end / 3);

		agree &= exact_best_root(first, a, b).cost ==
		         exact_best_root(second, is_mirrored ? end - b : a,
		                         is_mirrored ? end - a : b)
		                 .cost;
	}
	exact_free(first);
	exact_free(second);
	problem_free(&other);
	return agree;
}

static Problem mirror_image(const Counts *counts)
{
	uint32_t *ranks = NEW(uint32_t, counts->key_count);

	for (uint32_t key = 0; key < counts->key_count; key++)
		ranks[key] = counts->key_count - 1 - key;

	Counts mirrored = counts_renumbered(counts, counts->key_count, ranks);
	Problem problem = problem_from_counts(&mirrored, MODEL_LAZY, 0);

	counts_free(&mirrored);
	free(ranks);
	return problem;
}

/*
 * Margins go in groups only in tables too large for the textbook. But a table's mirror image must
 * cost the same. And a link of no traffic has margins do the work of Knuth's bounds on the roots.
 */
static void with_groups_of_margins(void)
{
	static const TableShape shapes[] = {SHAPE_SPARSE, SHAPE_LOCAL, SHAPE_MOSTLY_UNSEARCHED};

	for (uint32_t i = 0; i < COUNT_OF(shapes); i++) {
		Random random = random_sequence(7, i);
		Counts counts = random_table(&random, 4 * TILE * TILE + 500 * i, shapes[i]);

		if (i == 1)
			scale_table(&counts, MAX_SEARCHES / 2);

		Problem lazy = problem_from_counts(&counts, MODEL_LAZY, 0);
		Problem root = problem_from_counts(&counts, MODEL_ROOT, 0);
		Problem linked = {root.size, root.ends, &(Pair){1, 3, 0}, 1};

		CHECK(ranges_agree(&lazy, mirror_image(&counts), true, &random), "case %u", i);
		CHECK(ranges_agree(&linked, root, false, &random), "case %u", i);
		problem_free(&lazy);
		counts_free(&counts);
	}
}

/* The remainders and their sums step across the limits of each width of lanes, and of cells. */
static void among_near_ties(void)
{
	static const uint64_t times[] = {1,   2,   3,    5,    9,     140,       260,
	                                 500, 900, 2000, 9000, 70000, 5000000000};

	for (uint32_t i = 0; i < 2 * COUNT_OF(times); i++) {
		Random random = random_sequence(5, i);
		uint32_t width = 20 + random_below(&random, 90);
		Counts counts = grid_table(&random, 450, width, i % 2, times[i / 2]);

		CHECK(is_textbooks(&counts, MODEL_LAZY, 0, 1), "case %u", i);
	}
}

typedef struct {
	const Problem *problem;
	Tree tree;
	bool limits_memory; /* or else work */
} Trial;

static bool is_solved(Trial trial, const KernelSet *set, unsigned threads, uint64_t limit)
{
	Exact *exact = exact_new(set, trial.limits_memory ? limit : UNLIMITED, false);
	ExactEnd end = exact_solve(exact, trial.problem, threads,
	                           trial.limits_memory ? UNLIMITED : limit, trial.tree.depth)
	                       .end;

	CHECK(end != (trial.limits_memory ? EXACT_OUT_OF_WORK : EXACT_OUT_OF_MEMORY), "the cause");
	exact_free(exact);
	return end == EXACT_SOLVED;
}

typedef struct {
	uint64_t too_little, enough;
} Edge;

/*
 * The two limits differ by one. But ThreadSanitizer has nothing to find in this search on one
 * thread, and makes it slow, so there they differ by up to one part in 64.
 */
#ifdef __SANITIZE_THREAD__
#define EDGE_WIDTH(edge) ((edge).enough / 64)
#else
#define EDGE_WIDTH(edge) 1
#endif

static Edge find_edge(Trial trial)
{
	Edge edge = {1, 1024};

	while (!is_solved(trial, exact_choose_kernels(), 1, edge.enough)) {
		CHECK(edge.enough < UINT64_C(1) << 30, "no limit is enough");
		edge = (Edge){edge.enough, 2 * edge.enough};
	}
	while (edge.too_little + EDGE_WIDTH(edge) < edge.enough) {
		uint64_t middle = (edge.too_little + edge.enough) / 2;

		if (is_solved(trial, exact_choose_kernels(), 1, middle))
			edge.enough = middle;
		else
			edge.too_little = middle;
	}
	return edge;
}

/* At the very edge, the outcome is the same for all kernels and threads, and the tree is right. */
static void at_the_limits(void)
{
	for (uint32_t i = 0; i < 4; i++) {
		Random random = random_sequence(6, i);
		Counts counts = i < 2 ? random_table(&random, 1100, SHAPE_SPARSE)
		                      : grid_table(&random, 1100, 40, true, 1);
		Problem problem = problem_from_counts(&counts, MODEL_LAZY, 0);
		Trial trial = {&problem, tree_new(problem.size), i % 2 == 0};
		Tree expected = tree_new(problem.size);
		Edge edge = find_edge(trial);

		reference_cubic(&counts, MODEL_LAZY, 0, expected.depth);
		CHECK(!trial.limits_memory || edge.too_little >= exact_least_memory(&problem),
		      "case %u stops midway", i);
		for (unsigned run = 0; run < 6; run++) {
			const KernelSet *set = run % 2 == 0 ? exact_choose_kernels() : &portable;

			CHECK(!is_solved(trial, set, 1 + run / 2, edge.too_little),
			      "case %u, run %u", i, run);
			memset(trial.tree.depth, 0, problem.size * sizeof *trial.tree.depth);
			CHECK(is_solved(trial, set, 1 + run / 2, edge.enough) &&
			              same_tree(trial.tree, expected),
			      "case %u, run %u", i, run);
		}
		tree_free(&expected);
		tree_free(&trial.tree);
		problem_free(&problem);
		counts_free(&counts);
	}
}

static void with_any_threads(void)
{
	for (uint32_t shape = 0; shape < TABLE_SHAPES; shape++) {
		Random random = random_sequence(1, shape);
		Counts counts = random_table(&random, 2100, (TableShape)shape);
		Model model = shape % 4 == 1 ? MODEL_ROOT : MODEL_LAZY;
		Tree alone = solve(&counts, model, 0, 1),
		     together = solve(&counts, model, 0, 2 + shape % 3);

		CHECK(same_tree(alone, together), "shape %u", shape);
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
		{"slopes", along_slopes},
		{"groups", with_groups_of_margins},
		{"near-ties", among_near_ties},
		{"limits", at_the_limits},
		{"threads", with_any_threads},
	};

	return run_case(cases, COUNT_OF(cases), argc, argv);
}
