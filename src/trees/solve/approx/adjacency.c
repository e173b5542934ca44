/* A problem's links, as seen from either end. */
#include "trees/solve/approx/winding.h"

#include "base/memory.h"

Adjacency adjacency_new(const WorkingTree *working)
{
	const Problem *problem = working->problem;
	size_t *starts = NEW_ZEROED(size_t, (size_t)problem->size + 1);
	size_t *arrivals = NEW(size_t, problem->link_count);

	for (size_t i = 0; i < problem->link_count; i++)
		starts[arrival_key(problem->links[i])]++;
	for (uint32_t key = 0; key < problem->size; key++)
		starts[key + 1] += starts[key];
	for (size_t i = problem->link_count; i-- > 0;)
		arrivals[--starts[arrival_key(problem->links[i])]] = i;
	return (Adjacency){problem, working->sums, working->link_starts, starts, arrivals};
}

void adjacency_free(Adjacency *adjacency)
{
	free(adjacency->arrival_starts);
	free(adjacency->arrivals);
}

uint64_t adjacency_upward(const Adjacency *adjacency, uint32_t key, Target first, Target last)
{
	uint64_t traffic = 0;

	for (size_t i = adjacency->link_starts[key]; i < adjacency->link_starts[key + 1]; i++) {
		Pair link = adjacency->problem->links[i];

		traffic += first <= link.to && link.to <= last ? link.count : 0;
	}
	return traffic;
}

uint64_t adjacency_downward(const Adjacency *adjacency, uint32_t key, Target first, Target last)
{
	uint64_t traffic = 0;

	for (size_t i = adjacency->arrival_starts[key]; i < adjacency->arrival_starts[key + 1];
	     i++) {
		Pair link = adjacency->problem->links[adjacency->arrivals[i]];

		traffic += first <= link.from && link.from <= last ? link.count : 0;
	}
	return traffic;
}
