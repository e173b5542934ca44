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
 * A band is so many powers of two wider than the rise. One would just hold a subtree's own keys and
 * their favourites, and the rest lets it grow. Where keys are few, as near the root, both widen
 * until the levels have MOST_CELLS in all.
 */
typedef struct {
	unsigned least_rise, widening;
} Reach;

enum { MOST_RISE = 10, MOST_CELLS = 1 << 25 };

/*
 * A larger tree is improved in pieces, and keeps its top. A piece may have more levels than these
 * only while a pass has no more than MOST_ROWS in all. It may gain a few on those that it has.
 */
enum { PIECE_KEYS = 1 << 18, PIECE_LEVELS = 40, MOST_ROWS = 1 << 23, SPARE_LEVELS = 8 };

/* In the two levels that are in use, with wide cells. */
enum { BYTES_PER_KEY = 2500 };

/* After the first pass, a key may be a favourite though it lies this much deeper in the guide. */
enum { FAVOUR_BY_CHANCE = 4 };

/*
 * Each pass gains a fraction of what the last did. So they end with one that takes less than one
 * part in so many off the cost: the first while the keys of all passes are few, and else the second
 * for each pass that the effort allows.
 */
enum { LEAST_GAIN = 20000, LEAST_GAIN_PER_PASS = 25, FEW_KEYS = 1 << 18 };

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
	double *places = NEW(double, linked.size);

	for (uint32_t key = 0; key < linked.size; key++)
		places[key] = pass->guide.depth[key] +
		              random_unit(&random) * (pass->number == 0 ? 1 : FAVOUR_BY_CHANCE);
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
			if (places[child.favourite] < places[own.favourite])
				own.favourite = child.favourite;
		}
		pass->below[key] = own;
	}
	free(places);
	free(top_down);
}

/* Sets each depth's band, and the least depth to which its keys may rise. */
static void choose_reach(const Pass *pass, uint32_t *bands, uint32_t *rises)
{
	/* Loose caps gain most from wide bands, and tight ones from far rises. */
	Reach reach = pass->number < 2 || pass->number % 2 == 1 ? (Reach){3, 3} : (Reach){4, 2};
	uint32_t levels = pass->height + 1, risen = 0;
	uint64_t *keys_above = NEW_ZEROED(uint64_t, (size_t)levels + MOST_RISE + 1);

	for (uint32_t key = 0; key < pass->tree.size; key++)
		keys_above[pass->tree.depth[key] + 1]++;
	for (uint32_t depth = 0; depth < levels + MOST_RISE; depth++)
		keys_above[depth + 1] += keys_above[depth];
	for (uint32_t depth = 1; depth <= levels; depth++) {
		unsigned rise = MOST_RISE;

		while (rise > reach.least_rise &&
		       keys_above[depth + rise] << (rise + reach.widening) > MOST_CELLS / levels)
			rise--;
		bands[depth] = 1U << (rise + reach.widening);
		for (; risen < MIN(depth + rise, levels); risen++)
			rises[risen] = depth - 1;
	}
	free(keys_above);
}

static uint32_t *rises_by_key(const Pass *pass, const uint32_t *by_depth)
{
	uint32_t *rises = NEW(uint32_t, pass->tree.size);

	for (uint32_t key = 0; key < pass->tree.size; key++)
		rises[key] = by_depth[pass->tree.depth[key]];
	for (uint32_t key = 0; key < pass->tree.size; key++) {
		uint32_t *favourite = &rises[pass->below[key].favourite];

		*favourite = MIN(*favourite, by_depth[pass->tree.depth[key]]);
	}
	return rises;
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
	uint32_t *by_depth = NEW(uint32_t, (size_t)pass->height + 1);

	survey(pass, linked);
	choose_reach(pass, bands, by_depth);

	SlotList pieces = find_pieces(pass, linked);
	uint32_t *rises = rises_by_key(pass, by_depth);

	linked_free(&linked);
	(void)levels_solve(pass->problem, pass->tree, pieces, (Scope){rises, bands},
	                   (Means){pass->threads, machine_memory_left(), UINT64_MAX});
	free(rises);
	free(by_depth);
	free(bands);
}

void capped_improve(Tree tree, const Problem *problem, Tree guide, uint32_t height, unsigned effort,
                    unsigned threads)
{
	Pass pass = {
		problem, tree, guide, height, .threads = threads, .below = NEW(Below, tree.size)};
	uint64_t earlier = problem_cost(problem, tree), passes = approx_most_passes(effort);

	pass.piece_keys = (uint32_t)MIN(PIECE_KEYS, machine_memory_left() / BYTES_PER_KEY);
	while (pass.number < passes) {
		run_pass(&pass);

		uint64_t cost = problem_cost(problem, tree);
		bool are_few = (uint64_t)++pass.number * tree.size < FEW_KEYS;

		if (earlier - cost <= cost / (are_few ? LEAST_GAIN : LEAST_GAIN_PER_PASS * passes))
			break;
		earlier = cost;
	}
	free(pass.below);
}
