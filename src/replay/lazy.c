/* The lazy finger: a search costs the edges from the last key to this one. */
#include "base/memory.h"
#include "core/distances.h"
#include "replay/model.h"

static void *start(const Forest *forest)
{
	Ruler *ruler = NEW(Ruler, 1);

	*ruler = ruler_new(forest->complete);
	return ruler;
}

static void stop(void *ruler)
{
	ruler_free(ruler);
	free(ruler);
}

static uint64_t price(void *state, const Forest *forest, const Searches *searches, uint32_t *costs)
{
	const Ruler ruler = *(const Ruler *)state;

	(void)forest;
	for (size_t i = 0; i < searches->count; i++)
		costs[i] = ruler_search(&ruler, searches->previous[i], searches->nodes[i]);
	return 0;
}

const CostModel lazy_model = {"lazy", false, false, start, stop, price};
