/*
 * Each key gets an exponential variate divided by its weight, and the least goes on top. The least
 * of such variates falls on a key with probability proportional to its weight, and, as they have no
 * memory, leaves the rest distributed as before.
 */
#include "trees/weights/weights.h"

#include "base/bits.h"
#include "base/memory.h"
#include "base/progress.h"
#include "base/real.h"
#include "core/cost.h"

static bool comes_sooner(const void *context, uint32_t a, uint32_t b)
{
	const Weight *times = context;

	return weight_less(times[a], times[b]);
}

Tree treap_draw(uint32_t size, const Weight *weights, Random random)
{
	Weight *times = NEW(Weight, size);

	for (uint32_t key = 0; key < size; key++)
		times[key] = weight_of(-real_lg(random_unit(&random)) / weights[key].mantissa,
		                       -weights[key].exponent);

	LinkedTree linked = linked_by_rank(size, comes_sooner, times);

	free(times);

	Tree tree = linked_to_depths(linked);

	linked_free(&linked);
	return tree;
}

Tree treap_best_of(uint64_t tries, const Weight *weights, const Counts *counts, uint64_t seed)
{
	uint64_t least = 0;
	Tree best = {0};
	Progress progress;

	progress_start(&progress, "drawing", tries, "trees");
	for (uint64_t try = 0; try < tries; try++) {
		Tree tree = treap_draw(counts->key_count, weights, random_sequence(seed, try));
		uint64_t cost = cost_lazy(tree, counts);

		if (try == 0 || cost < least) {
			tree_free(&best);
			best = tree;
			least = cost;
		} else {
			tree_free(&tree);
		}
		progress_add(&progress, 1);
	}
	progress_finish(&progress);
	return best;
}

/* A search in a gap ends at a key beside it, so both those keys get the gap's weight. */
static Weight weight_with_gaps(const Weight *by_target, uint32_t key)
{
	Target own = target_of_rank(key);

	return weight_add(by_target[own], weight_add(by_target[own - 1], by_target[own + 1]));
}

uint64_t treap_mean_cost(const Weight *weights, const Counts *counts)
{
	/* Large trees differ little in cost, so a few of them will do. */
	enum { MOST_DRAWS = 20, MOST_KEYS_AND_PAIRS = 4000000 };
	uint32_t size = counts_tree_size(counts);
	uint64_t keys_and_pairs = (uint64_t)size + counts->pair_count;
	uint64_t draws = MIN(MOST_KEYS_AND_PAIRS / (keys_and_pairs + 1) + 1, MOST_DRAWS);
	Weight *by_key = NEW(Weight, size);
	double total = 0;

	for (uint32_t key = 0; key < size; key++)
		by_key[key] = counts->has_gaps ? weight_with_gaps(weights, key) : weights[key];
	for (uint64_t seed = 1; seed <= draws; seed++) {
		Tree tree = treap_draw(size, by_key, random_sequence(seed, 0));

		total += (double)cost_checked(cost_lazy(tree, counts));
		tree_free(&tree);
	}
	free(by_key);
	return (uint64_t)(total / (double)draws + 0.5);
}
