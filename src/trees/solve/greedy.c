/* The weight-balanced tree: each root leaves its two sides as equal in weight as any can. */
#include "trees/solve/solve.h"

#include <inttypes.h>

typedef struct {
	const EndSums *sums;
	uint32_t low, high; /* the keys from low to before high */
} Range;

/* The left side less the right. Keys count only where weights tie, as when none is searched. */
typedef struct {
	int64_t weight, keys;
} Imbalance;

static Imbalance imbalance_at(Range range, uint32_t root)
{
	return (Imbalance){(int64_t)ends_within(*range.sums, range.low, root) -
	                           (int64_t)ends_within(*range.sums, root + 1, range.high),
	                   (int64_t)(root - range.low) - (int64_t)(range.high - root - 1)};
}

static bool leans_right(Imbalance imbalance)
{
	return imbalance.weight != 0 ? imbalance.weight < 0 : imbalance.keys < 0;
}

/*
 * The first root that does not lean right, or else the last. Galloping in from both ends finds it
 * in time logarithmic in the smaller side, which sums to O(n) (Fredman, 1975).
 */
static uint32_t find_tipping_point(Range range)
{
	uint32_t first = range.low, last = range.high - 1;

	for (uint32_t step = 1; step <= (last - first) / 2; step *= 2) {
		if (!leans_right(imbalance_at(range, first + step)))
			last = first + step;
		else if (leans_right(imbalance_at(range, last - step)))
			first = last - step;
	}
	while (first < last) {
		uint32_t middle = first + (last - first) / 2;

		if (leans_right(imbalance_at(range, middle)))
			first = middle + 1;
		else
			last = middle;
	}
	return first;
}

static uint32_t find_root(Range range)
{
	uint32_t root = find_tipping_point(range);

	if (root == range.low)
		return root;

	Imbalance here = imbalance_at(range, root), before = imbalance_at(range, root - 1);

	if (here.weight != -before.weight)
		return here.weight < -before.weight ? root : root - 1;
	return imaxabs(here.keys) < imaxabs(before.keys) ? root : root - 1;
}

/* Recurses into the side with fewer keys alone, so at most lg n deep. */
static void set_depths(Range range, uint32_t depth, uint32_t *depths)
{
	for (; range.low < range.high; depth++) {
		uint32_t root = find_root(range);
		Range left = {range.sums, range.low, root},
		      right = {range.sums, root + 1, range.high};
		bool left_is_smaller = root - range.low < range.high - root;

		depths[root] = depth;
		set_depths(left_is_smaller ? left : right, depth + 1, depths);
		range = left_is_smaller ? right : left;
	}
}

Tree greedy_tree(const Problem *problem)
{
	Tree tree = tree_new(problem->size);
	EndSums sums = end_sums_new(problem);

	set_depths((Range){&sums, 0, tree.size}, 0, tree.depth);
	end_sums_free(&sums);
	return tree;
}
