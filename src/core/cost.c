#include "core/cost.h"

#include "base/message.h"
#include "core/distances.h"

uint64_t cost_checked(uint64_t cost)
{
	if (cost > MAX_COST)
		die("the cost is past the limit of 2^63 - 1; scale the counts down");
	return cost;
}

static uint32_t node_of(Tree tree, const Counts *counts, uint32_t key)
{
	return counts->has_gaps ? tree_landing(tree, key) : key;
}

/* `extra` is what each costs beyond its depth. */
static uint64_t first_searches(Tree tree, const Counts *counts, uint32_t extra)
{
	uint64_t cost = 0;

	for (size_t i = 0; i < counts->finger_count; i++)
		cost = cost_add(
			cost, 1,
			extra + tree.depth[node_of(tree, counts, counts->fingers[i].first)]);
	for (uint32_t key = 0; key < counts->key_count && counts->from_root != NULL; key++)
		cost = cost_add(cost, counts->from_root[key],
		                extra + tree.depth[node_of(tree, counts, key)]);
	return cost;
}

uint64_t cost_lazy(Tree tree, const Counts *counts)
{
	Distances distances = distances_new(tree);
	uint64_t cost = first_searches(tree, counts, 0);

	for (size_t i = 0; i < counts->pair_count; i++) {
		Pair pair = counts->pairs[i];

		cost = cost_add(cost, pair.count,
		                distances_between(&distances, node_of(tree, counts, pair.from),
		                                  node_of(tree, counts, pair.to)));
	}
	distances_free(&distances);
	return cost;
}

uint64_t cost_root(Tree tree, const Counts *counts)
{
	uint64_t cost = first_searches(tree, counts, 0);

	for (size_t i = 0; i < counts->pair_count; i++)
		cost = cost_add(cost, counts->pairs[i].count,
		                tree.depth[node_of(tree, counts, counts->pairs[i].to)]);
	return cost;
}

uint64_t cost_multi(const Forest *forest, const Counts *counts)
{
	uint64_t cost = first_searches(forest->tree, counts, 1);

	for (size_t i = 0; i < counts->pair_count; i++) {
		Pair pair = counts->pairs[i];

		cost = cost_add(cost, pair.count,
		                forest_visits(forest, node_of(forest->tree, counts, pair.from),
		                              counts_target(counts, pair.to)));
	}
	return cost;
}

uint64_t *cost_edge_traffic(Tree tree, const Counts *counts)
{
	uint64_t *traffic = counts_first_searches(counts);
	LinkedTree linked = linked_from_depths(tree);
	Distances distances = distances_new(tree);

	/* A subtree's sum is the paths that end in it, less both ends of those that stay in it. */
	for (size_t i = 0; i < counts->pair_count; i++) {
		Pair pair = counts->pairs[i];
		uint32_t low = MIN(pair.from, pair.to), high = MAX(pair.from, pair.to);

		traffic[low] += pair.count;
		traffic[high] += pair.count;
		traffic[distances_meeting_node(&distances, low, high)] -= 2 * pair.count;
	}
	linked_sum_subtrees(linked, traffic);
	if (tree.size > 0)
		traffic[linked.root] = 0;
	distances_free(&distances);
	linked_free(&linked);
	return traffic;
}
