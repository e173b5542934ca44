/* Multiple trees: a search costs the nodes visited in the last key's tree, then in the full one. */
#include "replay/model.h"

static uint64_t price(void *state, const Forest *forest, const Searches *searches, uint32_t *costs)
{
	(void)state;
	for (size_t i = 0; i < searches->count; i++)
		costs[i] = forest_visits(forest, searches->previous[i], searches->targets[i]);
	return 0;
}

const CostModel multi_model = {"multi", false, true, NULL, NULL, price};
