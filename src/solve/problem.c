#include "solve/problem.h"

#include "base/memory.h"

Problem problem_from_counts(const Counts *counts, Model model, uint64_t prior)
{
	Problem problem = {counts->key_count,
	                   NEW_ZEROED(uint64_t, 2 * (size_t)counts->key_count + 1), NULL, 0};

	for (uint32_t key = 0; key < problem.size; key++)
		problem.ends[target_of_rank(key)] = prior;
	for (size_t i = 0; i < counts->finger_count; i++)
		problem.ends[target_of_rank(counts->fingers[i].first)]++;
	if (model == MODEL_ROOT) {
		for (size_t i = 0; i < counts->pair_count; i++)
			problem.ends[target_of_rank(counts->pairs[i].to)] += counts->pairs[i].count;
		return problem;
	}
	problem.links = counts_links(counts, &problem.link_count);
	for (size_t i = 0; i < problem.link_count; i++) {
		Pair *link = &problem.links[i];

		link->from = target_of_rank(link->from);
		link->to = target_of_rank(link->to);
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

uint64_t *problem_ends_below(const Problem *problem)
{
	uint64_t *below = NEW(uint64_t, (size_t)problem->size + 1);

	below[0] = 0;
	for (uint32_t key = 0; key < problem->size; key++)
		below[key + 1] = below[key] + problem->ends[target_of_rank(key)];
	return below;
}
