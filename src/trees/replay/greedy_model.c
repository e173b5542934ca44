/* Greedy picks its own shapes. The tree gives only the keys, and the key at which a miss ends. */
#include "trees/dynamic/dynamic.h"
#include "trees/replay/replay.h"

static void *start(Setting setting)
{
	return greedy_new(setting.forest->tree.size);
}

static void stop(void *greedy)
{
	greedy_free(greedy);
}

static uint64_t price(void *greedy, const Forest *forest, const Searches *searches, uint32_t *costs)
{
	(void)forest;
	greedy_search(greedy, searches->nodes, searches->count, costs);
	return 0;
}

const CostModel greedy_model = {"greedy", .needs_order = true, .start = start, .stop = stop,
                                .price = price};
