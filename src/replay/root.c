/* The root finger: a search costs the key's depth. */
#include "replay/model.h"

static uint64_t price(void *state, const Forest *forest, const Searches *searches, uint32_t *costs)
{
	(void)state;
	for (size_t i = 0; i < searches->count; i++)
		costs[i] = forest->complete.depth[searches->nodes[i]];
	return 0;
}

const CostModel root_model = {"root", false, false, NULL, NULL, price};
