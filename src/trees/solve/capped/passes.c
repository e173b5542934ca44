/*
 * A pass finds the best tree of all in which no key has risen by more than a few levels. Any key
 * may sink, and each subtree has a favourite that may rise as far as its root: the highest in the
 * guide. So each depth has few keys to choose from in any range, and the tables are narrow bands.
 */
#include "trees/solve/capped/capped.h"

#include "base/machine.h"
#include "base/memory.h"
#include "base/random.h"
#include "trees/solve/approx/approx.h"

/*
 * Where keys may rise by r levels, a band has 2^(r + widening) columns. A widening of 1 would just
 * hold a subtree's own keys and their favourites, and more lets the subtree grow. Where keys are
 * few, as near the root, they may rise further, until the levels have MOST_CELLS in all.
 */
typedef struct {
	unsigned least_rise, widening;
} Reach;

enum { MOST_RISE = 10, MOST_CELLS = 1 << 25 };

/* A tree of more keys is improved in pieces, and keeps its top. */
enum { PIECE_KEYS = 1 << 18 };

/* A piece may have so many levels, or more if the levels of a pass stay within so many rows. */
enum { PIECE_LEVELS = 40, MOST_ROWS = 1 << 23 };

/* In one pass, a piece may grow by so many levels. */
enum { SPARE_LEVELS = 8 };

/* What a piece takes for the two levels that are in use, with wide cells. */
enum { BYTES_PER_KEY = 2500 };

/* After the first pass, a key may be a favourite though it lies this much deeper in the guide. */
enum { FAVOUR_BY_CHANCE = 4 };

/* What is known of the subtree under a key. */
typedef struct {
	uint32_t low, high; /* its keys, from low to before high */
	uint32_t levels, favourite;
} Below;

typedef struct {
	const Problem *problem;
	Tree tree, guide;
	uint32_t height, piece_keys;
	unsigned number, threads;
	Below *below; /* by key */
} Pass;

static void survey(const Pass *pass, LinkedTree linked)
{
	Random random = random_sequence(pass->number, 0);
	uint32_t *top_down = linked_top_down(linked);
	double *drawn_depths = NEW(double, linked.size); /* the least is the favourite */
	double chance = pass->number == 0 ? 1 : FAVOUR_BY_CHANCE;

	for (uint32_t key = 0; key < linked.size; key++)
		drawn_depths[key] = pass->guide.depth[key] + random_unit(&random) * chance;
	for (uint32_t i = linked.size; i-- > 0;) {
		uint32_t key = top_down[i];
		Below own = {key, key + 1, 1, key};

		for (int side = LEFT; side <= RIGHT; side++) {
			if (linked.nodes[key].child[side] == NONE)
				continue;

			Below child = pass->below[linked.nodes[key].child[side]];

			own.low = MIN(own.low, child.low);
			own.high = MAX(own.high, child.high);
			own.levels = MAX(own.levels, child.levels + 1);
			if (drawn_depths[child.favourite] < drawn_depths[own.favourite])
				own.favourite = child.favourite;
		}
		pass->below[key] = own;
	}
	free(drawn_depths);
	free(top_down);
}

/* Loose caps gain most from wide bands, and tight ones from far rises, so the passes try both. */
static Reach reach_of(const Pass *pass)
{
	const Reach wide = {.least_rise = 3, .widening = 3}, far = {.least_rise = 4, .widening = 2};

	return pass->number < 2 || pass->number % 2 == 1 ? wide : far;
}

/* For each depth up to `deepest`, how many keys lie above it. The caller frees the array. */
static uint64_t *count_keys_above(Tree tree, uint32_t deepest)
{
	uint64_t *above = NEW_ZEROED(uint64_t, (size_t)deepest + 1);

	for (uint32_t key = 0; key < tree.size; key++)
		above[tree.depth[key] + 1]++;
	for (uint32_t depth = 0; depth < deepest; depth++)
		above[depth + 1] += above[depth];
	return above;
}

/* Sets each depth's band, and the least depth to which its keys may rise. */
static void choose_reach(const Pass *pass, uint32_t *bands, uint32_t *rises_to)
{
	Reach reach = reach_of(pass);
	uint32_t levels = pass->height + 1, next = 0; /* the first depth that `rises_to` lacks */
	uint64_t *keys_above = count_keys_above(pass->tree, levels + MOST_RISE);

	for (uint32_t depth = 1; depth <= levels; depth++) {
		unsigned rise = MOST_RISE;

		/* A level has a band of cells for each key that may rise above it. */
		while (rise > reach.least_rise &&
		       keys_above[depth + rise] << (rise + reach.widening) > MOST_CELLS / levels)
			rise--;
		bands[depth] = 1U << (rise + reach.widening);
		for (; next < MIN(depth + rise, levels); next++)
			rises_to[next] = depth - 1;
	}
	free(keys_above);
}

/* A subtree's favourite may rise as far as the subtree's root may. The caller frees the array. */
static uint32_t *least_depths_by_key(const Pass *pass, const uint32_t *rises_to)
{
	const uint32_t *depth = pass->tree.depth;
	uint32_t *least = NEW(uint32_t, pass->tree.size);

	for (uint32_t key = 0; key < pass->tree.size; key++)
		least[key] = rises_to[depth[key]];
	for (uint32_t key = 0; key < pass->tree.size; key++) {
		uint32_t favourite = pass->below[key].favourite;

		least[favourite] = MIN(least[favourite], rises_to[depth[key]]);
	}
	return least;
}

static Slot slot_of(const Pass *pass, uint32_t key)
{
	Below below = pass->below[key];
	uint32_t depth = pass->tree.depth[key];

	return (Slot){below.low, below.high + 1, depth,
	              MIN(pass->height + 1 - depth, below.levels + SPARE_LEVELS)};
}

static bool is_small(const Pass *pass, uint32_t key)
{
	Slot slot = slot_of(pass, key);

	return slot.b - slot.a <= pass->piece_keys &&
	       slot.levels <= MAX(PIECE_LEVELS, MOST_ROWS / pass->tree.size);
}

static SlotList find_pieces(const Pass *pass, LinkedTree linked)
{
	SlotList pieces = {0};

	for (uint32_t key = 0; key < linked.size; key++) {
		uint32_t parent = linked.nodes[key].parent;

		if (is_small(pass, key) && (parent == NONE || !is_small(pass, parent)))
			slot_list_add(&pieces, slot_of(pass, key));
	}
	return pieces;
}

static void run_pass(const Pass *pass)
{
	LinkedTree linked = linked_from_depths(pass->tree);
	uint32_t *bands = NEW(uint32_t, (size_t)pass->height + 2);
	uint32_t *rises_to = NEW(uint32_t, (size_t)pass->height + 1);

	survey(pass, linked);
	choose_reach(pass, bands, rises_to);

	SlotList pieces = find_pieces(pass, linked);
	uint32_t *least_depths = least_depths_by_key(pass, rises_to);

	linked_free(&linked);
	(void)levels_solve(pass->problem, pass->tree, pieces, (Scope){least_depths, bands},
	                   (Means){pass->threads, machine_memory_left(), UINT64_MAX});
	free(least_depths);
	free(rises_to);
	free(bands);
}

/*
 * Each pass gains a fraction of what the last did, so they end with one that gains no more than
 * this. While the passes so far have been quick, a tiny gain is enough to go on.
 */
static uint64_t gain_too_small(const Pass *pass, uint64_t cost, uint64_t most_passes)
{
	enum { FEW_KEYS = 1 << 18, PARTS_WHILE_FEW = 20000, PARTS_PER_PASS = 25 };
	uint64_t keys_so_far = (uint64_t)pass->number * pass->tree.size;

	return cost / (keys_so_far < FEW_KEYS ? PARTS_WHILE_FEW : PARTS_PER_PASS * most_passes);
}

void capped_improve(Tree tree, const Problem *problem, Tree guide, uint32_t height, unsigned effort,
                    unsigned threads)
{
	Pass pass = {
		problem, tree, guide, height, .threads = threads, .below = NEW(Below, tree.size)};
	uint64_t earlier = problem_cost(problem, tree), most_passes = approx_most_passes(effort);

	pass.piece_keys = (uint32_t)MIN(PIECE_KEYS, machine_memory_left() / BYTES_PER_KEY);
	while (pass.number < most_passes) {
		run_pass(&pass);
		pass.number++;

		uint64_t cost = problem_cost(problem, tree);

		if (earlier - cost <= gain_too_small(&pass, cost, most_passes))
			break;
		earlier = cost;
	}
	free(pass.below);
}
