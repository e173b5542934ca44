#include "reference.h"

#include "check.h"

static void *zeroed(size_t count, size_t size)
{
	void *block = calloc(count + 1, size);

	CHECK(block != NULL, "out of memory");
	return block;
}

uint32_t *reference_parents(const uint32_t *depths, uint32_t size)
{
	uint32_t *parents = zeroed(size, sizeof *parents), roots = 0;

	/* The parent is the deeper of the nearest keys on each side that are not deeper. */
	for (uint32_t key = 0; key < size; key++) {
		uint32_t left = key, right = key + 1;

		while (left > 0 && depths[left - 1] > depths[key])
			left--;
		while (right < size && depths[right] > depths[key])
			right++;
		parents[key] = left > 0 ? left - 1 : NONE;
		if (right < size && (left == 0 || depths[right] > depths[left - 1]))
			parents[key] = right;
		roots += parents[key] == NONE;
		CHECK(depths[key] == (parents[key] == NONE ? 0 : depths[parents[key]] + 1),
		      "key %u", key);
	}
	CHECK(roots == (size > 0), "%u roots", roots);
	return parents;
}

uint32_t reference_walk(const uint32_t *depths, const uint32_t *parents, uint32_t from, uint32_t to)
{
	uint32_t edges = 0;

	for (; from != to; edges++) {
		if (depths[from] > depths[to])
			from = parents[from];
		else
			to = parents[to];
	}
	return edges;
}

/* Goes down from the root by comparisons, and returns the last node on the way. */
static uint32_t descend(const uint32_t *depths, uint32_t size, Target target)
{
	uint32_t low = 0, high = size, node = 0;

	for (uint32_t depth = 0; low < high; depth++) {
		for (node = low; depths[node] != depth;)
			node++;
		low = target >= 2 * node + 1 ? node + 1 : low;
		high = target <= 2 * node + 1 ? node : high;
	}
	return node;
}

uint64_t reference_cost(const uint32_t *depths, const Counts *counts, Model model, uint64_t prior)
{
	uint32_t size = counts_tree_size(counts);
	uint32_t *parents = reference_parents(depths, size);
	uint32_t *nodes = zeroed(counts->key_count, sizeof *nodes);
	uint64_t cost = 0;

	for (uint32_t key = 0; key < size; key++)
		cost += prior * depths[key];
	for (uint32_t key = 0; key < counts->key_count; key++) {
		nodes[key] = counts->has_gaps ? descend(depths, size, key) : key;
		cost += counts->from_root != NULL ? counts->from_root[key] * depths[nodes[key]] : 0;
	}
	for (size_t i = 0; i < counts->finger_count; i++)
		cost += depths[nodes[counts->fingers[i].first]];
	for (size_t i = 0; i < counts->pair_count; i++) {
		uint32_t from = nodes[counts->pairs[i].from], to = nodes[counts->pairs[i].to];

		cost += counts->pairs[i].count *
		        (model == MODEL_ROOT ? depths[to]
		                             : reference_walk(depths, parents, from, to));
	}
	free(parents);
	free(nodes);
	return cost;
}

uint64_t reference_tree_count(uint32_t size)
{
	uint64_t catalan = 1;

	for (uint64_t n = 0; n < size; n++)
		catalan = catalan * 2 * (2 * n + 1) / (n + 2);
	return catalan;
}

void reference_tree(uint64_t number, uint32_t *depths, uint32_t size, uint32_t depth)
{
	for (uint32_t root = 0; root < size; root++) {
		uint64_t lefts = reference_tree_count(root),
			 rights = reference_tree_count(size - root - 1);

		if (number < lefts * rights) {
			depths[root] = depth;
			reference_tree(number % lefts, depths, root, depth + 1);
			reference_tree(number / lefts, depths + root + 1, size - root - 1,
			               depth + 1);
			return;
		}
		number -= lefts * rights;
	}
}

uint64_t reference_brute_force(const Counts *counts, Model model, uint64_t prior, uint32_t height)
{
	uint32_t size = counts_tree_size(counts), *depths = zeroed(size, sizeof *depths);
	uint64_t least = UINT64_MAX;

	for (uint64_t number = 0; number < reference_tree_count(size); number++) {
		reference_tree(number, depths, size, 0);

		uint64_t cost = reference_cost(depths, counts, model, prior);

		for (uint32_t key = 0; key < size; key++)
			cost = depths[key] > height ? UINT64_MAX : cost;
		least = MIN(least, cost);
	}
	free(depths);
	return least;
}

/* cuts[low][high] is the traffic into and out of the keys from low to before high. */
static uint64_t *all_cuts(const Counts *counts, Model model, uint64_t prior)
{
	size_t side = (size_t)counts->key_count + 1;
	uint64_t *between = zeroed(side * side, sizeof *between),
		 *ends = zeroed(side, sizeof *ends);
	uint64_t *cuts = zeroed(side * side, sizeof *cuts);

	for (size_t i = 0; i < counts->finger_count; i++)
		ends[counts->fingers[i].first]++;
	for (size_t i = 0; i < counts->pair_count; i++) {
		Pair pair = counts->pairs[i];

		if (model == MODEL_ROOT || pair.from != pair.to)
			ends[pair.to] += pair.count;
		if (model == MODEL_LAZY && pair.from != pair.to) {
			ends[pair.from] += pair.count;
			between[MAX(pair.from, pair.to) * side + MIN(pair.from, pair.to)] +=
				pair.count;
		}
	}
	for (size_t key = 0; key + 1 < side; key++) {
		uint64_t inside = 0;

		for (size_t low = key + 1; low-- > 0;) {
			inside += between[key * side + low];
			cuts[low * side + key + 1] =
				cuts[low * side + key] + ends[key] + prior - 2 * inside;
		}
	}
	free(between);
	free(ends);
	return cuts;
}

static void set_depths(const uint32_t *roots, size_t side, uint32_t low, uint32_t high,
                       uint32_t depth, uint32_t *depths)
{
	if (low == high)
		return;

	uint32_t root = roots[low * side + high];

	depths[root] = depth;
	set_depths(roots, side, low, root, depth + 1, depths);
	set_depths(roots, side, root + 1, high, depth + 1, depths);
}

uint64_t reference_cubic(const Counts *counts, Model model, uint64_t prior, uint32_t *depths)
{
	uint32_t size = counts->key_count;
	size_t side = (size_t)size + 1;
	uint64_t *costs = all_cuts(counts, model, prior), above_root = costs[size];
	uint32_t *roots = zeroed(side * side, sizeof *roots);

	for (uint32_t length = 1; length <= size; length++) {
		for (uint32_t low = 0, high = length; high <= size; low++, high++) {
			uint64_t least = UINT64_MAX;
			uint32_t best = low;

			for (uint32_t root = low; root < high; root++) {
				uint64_t cost =
					costs[low * side + root] + costs[(root + 1) * side + high];

				if (cost < least ||
				    (cost == least && best + root < low + high - 1)) {
					least = cost;
					best = root;
				}
			}
			costs[low * side + high] += least;
			roots[low * side + high] = best;
		}
	}
	set_depths(roots, side, 0, size, 0, depths);

	uint64_t cost = costs[size] - above_root;

	free(costs);
	free(roots);
	return cost;
}

uint64_t reference_capped(const Counts *counts, Model model, uint64_t prior, uint32_t height)
{
	const uint64_t none = UINT64_C(1) << 62;
	size_t size = counts->key_count, side = size + 1;
	uint64_t *cuts = all_cuts(counts, model, prior),
		 *costs = zeroed(side * side, sizeof *costs);

	for (size_t cell = 0; cell < side * side; cell++)
		costs[cell] = cell / side == cell % side ? 0 : none;
	/* The longest ranges go first, and so see the shorter ones as they were a level before. */
	for (uint32_t level = 0; level <= height; level++) {
		for (size_t length = size; length > 0; length--) {
			for (size_t low = 0, high = length; high <= size; low++, high++) {
				uint64_t least = none;

				for (size_t root = low; root < high; root++)
					least = MIN(least, costs[low * side + root] +
					                           costs[(root + 1) * side + high]);
				costs[low * side + high] =
					MIN(least + cuts[low * side + high], none);
			}
		}
	}

	uint64_t cost = costs[size] - cuts[size];

	free(cuts);
	free(costs);
	return cost;
}
