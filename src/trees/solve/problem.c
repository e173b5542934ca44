#include "trees/solve/problem.h"

#include "base/memory.h"
#include "core/cost.h"
#include "core/distances.h"

Problem problem_from_counts(const Counts *counts, Model model, uint64_t prior)
{
	uint32_t size = counts_tree_size(counts);
	Problem problem = {size, NEW_ZEROED(uint64_t, 2 * (size_t)size + 1), NULL, 0};
	uint64_t *from_root =
		model == MODEL_ROOT ? counts_frequencies(counts) : counts_first_searches(counts);

	for (uint32_t key = 0; key < size; key++)
		problem.ends[target_of_rank(key)] = prior;
	for (uint32_t key = 0; key < counts->key_count; key++)
		problem.ends[counts_target(counts, key)] += from_root[key];
	free(from_root);
	if (model == MODEL_ROOT)
		return problem;
	problem.links = counts_links(counts, &problem.link_count);
	for (size_t i = 0; i < problem.link_count; i++) {
		Pair *link = &problem.links[i];

		link->from = counts_target(counts, link->from);
		link->to = counts_target(counts, link->to);
		problem.ends[link->from] += link->count;
		problem.ends[link->to] += link->count;
	}
	return problem;
}

void problem_free(Problem *problem)
{
	free(problem->ends);
	free(problem->links);
	*problem = (Problem){0};
}

/* By key: how many paths come from above the root and end there. */
static void count_paths_from_root(const Problem *problem, Tree tree, uint64_t *by_key)
{
	for (size_t target = 0; target <= 2 * (size_t)tree.size; target++)
		by_key[tree_landing(tree, (Target)target)] += problem->ends[target];
	for (size_t i = 0; i < problem->link_count; i++) {
		const Pair *link = &problem->links[i];

		by_key[tree_landing(tree, link->from)] -= link->count;
		by_key[tree_landing(tree, link->to)] -= link->count;
	}
}

static void add_prices_of_links(const Problem *problem, Tree tree, uint64_t *by_key)
{
	Distances distances = distances_new(tree);

	for (size_t i = 0; i < problem->link_count; i++) {
		const Pair *link = &problem->links[i];
		uint32_t from = tree_landing(tree, link->from), to = tree_landing(tree, link->to);
		uint32_t top = distances_meeting_depth(&distances, from, to);

		by_key[from] = cost_add(by_key[from], link->count, tree.depth[from] - top);
		by_key[to] = cost_add(by_key[to], link->count, tree.depth[to] - top);
	}
	distances_free(&distances);
}

uint64_t *problem_prices(const Problem *problem, Tree tree)
{
	uint64_t *prices = NEW_ZEROED(uint64_t, (size_t)tree.size + 1);
	uint64_t *by_key = prices + 1; /* each key's own price, until they are summed */

	count_paths_from_root(problem, tree, by_key);
	for (uint32_t key = 0; key < tree.size; key++)
		by_key[key] = cost_add(0, by_key[key], tree.depth[key]);
	add_prices_of_links(problem, tree, by_key);
	for (uint32_t key = 0; key < tree.size; key++)
		prices[key + 1] = cost_add(prices[key], 1, by_key[key]);
	return prices;
}

uint64_t problem_cost(const Problem *problem, Tree tree)
{
	uint64_t *prices = problem_prices(problem, tree), cost = prices[tree.size];

	free(prices);
	return cost;
}

Tree problem_keep_cheapest(const Problem *problem, Tree *trees, size_t count)
{
	uint64_t least = UINT64_MAX;
	size_t best = 0;

	for (size_t i = 0; i < count; i++) {
		uint64_t cost = problem_cost(problem, trees[i]);

		if (cost < least) {
			best = i;
			least = cost;
		}
	}
	for (size_t i = 0; i < count; i++)
		if (i != best)
			tree_free(&trees[i]);
	return trees[best];
}

size_t *problem_link_starts(const Problem *problem)
{
	size_t *starts = NEW(size_t, (size_t)problem->size + 1), link = 0;

	for (size_t gap = 0; gap <= problem->size; gap++) {
		while (link < problem->link_count &&
		       rank_of_target(problem->links[link].from) < gap)
			link++;
		starts[gap] = link;
	}
	return starts;
}

EndSums end_sums_new(const Problem *problem)
{
	size_t gaps = (size_t)problem->size + 1;
	EndSums sums = {NEW(uint64_t, gaps), NULL};
	bool has_misses = false;
	uint64_t sum = 0;

	for (size_t gap = 0; gap < gaps; gap++)
		has_misses |= problem->ends[2 * gap] > 0;
	sums.through = has_misses ? NEW(uint64_t, gaps) : sums.before;
	for (size_t gap = 0; gap < gaps; gap++) {
		if (gap > 0)
			sum += problem->ends[2 * gap - 1]; /* the key below it */
		sums.before[gap] = sum;
		sum += problem->ends[2 * gap];
		sums.through[gap] = sum;
	}
	return sums;
}

void end_sums_free(EndSums *sums)
{
	if (sums->through != sums->before)
		free(sums->through);
	free(sums->before);
	*sums = (EndSums){0};
}
