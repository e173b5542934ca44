/* The sweeps against their definitions, and against the true best tree with rotations. */
#include <math.h>

#include "base/memory.h"
#include "base/random.h"
#include "check.h"
#include "reference.h"
#include "trees/dynamic/dynamic.h"
#include "trees/dynamic/touches.h"

/* Scans, short steps and jumps, in any mixture. The caller frees the array. */
static uint32_t *random_searches(Random *random, uint32_t keys, size_t length)
{
	uint32_t *ranks = NEW(uint32_t, length), at = 0, step = 1;
	uint32_t calm = 1 + random_below(random, 4) * random_below(random, 100);

	for (size_t i = 0; i < length; i++) {
		if (random_below(random, calm) == 0) {
			at = random_below(random, keys);
			step = 2 * keys - 2 + random_below(random, 5);
		}
		ranks[i] = at = (at + step) % keys;
	}
	return ranks;
}

/* Touches the staircase on one side, key by key, and returns its length. */
static uint32_t climb(size_t *times, uint32_t keys, uint32_t key, int way, size_t now)
{
	uint32_t steps = 0;
	size_t latest = times[key];

	while ((key += (uint32_t)way) < keys) {
		if (times[key] > latest) {
			latest = times[key];
			times[key] = now;
			steps++;
		}
	}
	return steps;
}

static uint64_t literal_sweep(Sequence sequence, bool takes_left, bool takes_right)
{
	size_t *times = NEW_ZEROED(size_t, sequence.key_count);
	uint64_t total = 0;

	for (size_t i = 0; i < sequence.length; i++) {
		total += takes_left ? climb(times, sequence.key_count, sequence.ranks[i], -1, i + 1)
		                    : 0;
		total += takes_right ? climb(times, sequence.key_count, sequence.ranks[i], 1, i + 1)
		                     : 0;
		times[sequence.ranks[i]] = i + 1;
	}
	free(times);
	return total;
}

static uint64_t literal_funnel(Sequence sequence)
{
	uint64_t turns = 0;

	for (size_t i = 0; i < sequence.length; i++) {
		int64_t key = sequence.ranks[i], low = -1, high = sequence.key_count;
		int last_side = -1;

		for (size_t j = i; j-- > 0 && sequence.ranks[j] != key;) {
			int64_t other = sequence.ranks[j];

			if (other <= low || other >= high)
				continue;
			*(other < key ? &low : &high) = other;
			turns += last_side == (other < key ? RIGHT : LEFT);
			last_side = other < key ? LEFT : RIGHT;
		}
	}
	return turns;
}

static double literal_working_set(Sequence sequence)
{
	size_t *seen_for = NEW_ZEROED(size_t, sequence.key_count);
	double total = 0;

	for (size_t i = 0; i < sequence.length; i++) {
		double distinct = 1;

		for (size_t j = i; j-- > 0 && sequence.ranks[j] != sequence.ranks[i];) {
			distinct += seen_for[sequence.ranks[j]] != i;
			seen_for[sequence.ranks[j]] = i;
		}
		total += log2(distinct);
	}
	free(seen_for);
	return total;
}

static uint64_t greedy_total(Sequence sequence)
{
	Greedy *greedy = greedy_new(sequence.key_count);
	uint32_t *costs = NEW(uint32_t, sequence.length);
	uint64_t total = 0;

	greedy_search(greedy, sequence.ranks, sequence.length, costs);
	for (size_t i = 0; i < sequence.length; i++)
		total += costs[i];
	free(costs);
	greedy_free(greedy);
	return total;
}

/* The sizes lie on both sides of each level of the sweeps' trees, and the log is thinned often. */
static void against_literal_sweeps(void)
{
	static const uint32_t sizes[] = {1, 2, 3, 15, 16, 17, 63, 64, 65, 256, 257, 700, 4097};

	for (uint32_t seed = 0; seed < 3 * COUNT_OF(sizes); seed++) {
		Random random = random_sequence(seed, 1);
		uint32_t keys = sizes[seed % COUNT_OF(sizes)];
		uint32_t *ranks = random_searches(&random, keys, 3000);
		Sequence sequence = {ranks, 3000, keys};

		/* Some keys then lie untouched through several thinnings. */
		for (size_t i = 0; seed % 3 == 0 && i < 2000; i++)
			ranks[i] = keys / 3 + ranks[i] / 3;
		CHECK(greedy_total(sequence) == literal_sweep(sequence, true, true), "seed %u",
		      seed);
		CHECK(signed_bound(sequence, LEFT) == literal_sweep(sequence, true, false),
		      "seed %u", seed);
		CHECK(signed_bound(sequence, RIGHT) == literal_sweep(sequence, false, true),
		      "seed %u", seed);
		CHECK(funnel_bound(sequence) == literal_funnel(sequence), "seed %u", seed);
		CHECK(fabs(working_set_bound(sequence) - literal_working_set(sequence)) < 1e-6,
		      "seed %u", seed);
		free(ranks);
	}
}

static void clock_runs_out(void)
{
	enum { KEYS = 300, TICKS = 400 };
	Random random = random_sequence(1, 2);
	Touches touches = touches_new(KEYS);
	unsigned times[KEYS] = {0};

	touches.now = INT32_MAX - TICKS / 2;
	for (unsigned now = 1; now <= TICKS; now++) {
		uint32_t key = random_below(&random, KEYS - 1), next = key + 1;

		touches_tick(&touches);
		while (next < KEYS && times[next] <= times[key])
			next++;
		CHECK(touched_after(&touches, touched_at(&touches, key), key, RIGHT) ==
		              (next < KEYS ? next : NONE),
		      "at %u", now);
		for (next = key; next <= key + 1; next++) {
			touch(&touches, next);
			times[next] = now;
		}
	}
	CHECK(touches.now < 0, "the clock started afresh");
	touches_free(&touches);
}

enum { FEW_KEYS = 6, SHAPES = 132 };

/*
 * The edges of the smallest top part that holds the key, and all that differs between two shapes.
 */
static uint32_t price_of_change(const uint32_t *from, const uint32_t *to, uint32_t key)
{
	uint32_t least = FEW_KEYS;

	for (unsigned part = 0; part < 1 << FEW_KEYS; part++) {
		bool fits = (part >> key & 1) != 0;

		for (uint32_t k = 0; k < FEW_KEYS; k++) {
			bool is_top_in_from = from[k] == NONE || (part >> from[k] & 1) != 0;
			bool is_top_in_to = to[k] == NONE || (part >> to[k] & 1) != 0;

			if ((part >> k & 1) != 0)
				fits &= is_top_in_from && is_top_in_to;
			else
				fits &= from[k] != NONE && to[k] != NONE &&
				        (from[k] == to[k] || (is_top_in_from && is_top_in_to));
		}
		least = fits ? MIN(least, count_bits(part) - 1) : least;
	}
	return least;
}

typedef uint8_t Prices[FEW_KEYS][SHAPES][SHAPES];

/* The first shape is free. */
static uint64_t true_optimum(Prices prices, Sequence sequence)
{
	uint64_t costs[SHAPES] = {0}, next[SHAPES], least = 0;

	for (size_t i = 0; i < sequence.length; i++) {
		least = UINT64_MAX;
		for (size_t to = 0; to < SHAPES; to++) {
			next[to] = UINT64_MAX;
			for (size_t from = 0; from < SHAPES; from++)
				next[to] = MIN(next[to],
				               costs[from] + prices[sequence.ranks[i]][to][from]);
			least = MIN(least, next[to]);
		}
		memcpy(costs, next, sizeof costs);
	}
	return least;
}

static void around_true_optimum(void)
{
	static Prices prices;
	uint32_t *parents[SHAPES], depths[FEW_KEYS];
	unsigned above_lower = 0, below_upper = 0;

	CHECK(reference_tree_count(FEW_KEYS) == SHAPES, "Catalan's number");
	for (size_t shape = 0; shape < SHAPES; shape++) {
		reference_tree(shape, depths, FEW_KEYS, 0);
		parents[shape] = reference_parents(depths, FEW_KEYS);
	}
	for (uint32_t key = 0; key < FEW_KEYS; key++)
		for (size_t to = 0; to < SHAPES; to++)
			for (size_t from = 0; from < SHAPES; from++)
				prices[key][to][from] =
					(uint8_t)price_of_change(parents[from], parents[to], key);
	for (uint32_t seed = 0; seed < 200; seed++) {
		Random random = random_sequence(seed, 3);
		uint32_t *ranks = random_searches(&random, FEW_KEYS, 1 + seed % 40);
		Sequence sequence = {ranks, 1 + seed % 40, FEW_KEYS};
		uint64_t best = true_optimum(prices, sequence), upper = greedy_total(sequence);
		uint64_t left = signed_bound(sequence, LEFT), right = signed_bound(sequence, RIGHT);

		CHECK(left <= best && right <= best && best <= upper, "seed %u", seed);
		above_lower += best > MAX(left, right);
		below_upper += best < upper;
		free(ranks);
	}
	CHECK(above_lower > 0 && below_upper > 0, "the optimum is neither of the bounds");
	for (size_t shape = 0; shape < SHAPES; shape++)
		free(parents[shape]);
}

int main(int argc, char **argv)
{
	static const Case cases[] = {{"literal", against_literal_sweeps},
	                             {"clock", clock_runs_out},
	                             {"optimum", around_true_optimum}};

	return run_case(cases, COUNT_OF(cases), argc, argv);
}
