/* The lazy finger: a search costs the edges from the last key to this one. */
#include "base/memory.h"
#include "core/distances.h"
#include "replay/model.h"

static void *start(const Forest *forest)
{
	Distances *distances = NEW(Distances, 1);

	*distances = distances_new(forest->complete);
	return distances;
}

static void stop(void *distances)
{
	distances_free(distances);
	free(distances);
}

static uint64_t price(void *state, const Forest *forest, const Searches *searches, uint32_t *costs)
{
	const Distances distances = *(const Distances *)state;

	(void)forest;
	for (size_t i = 0; i < searches->count; i++)
		costs[i] = distances_search_cost(&distances, searches->previous[i],
		                                 searches->nodes[i]);
	return 0;
}

const CostModel lazy_model = {"lazy", false, false, start, stop, price};
