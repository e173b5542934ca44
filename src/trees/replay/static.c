/* The cost models whose structure never changes. */
#include "base/memory.h"
#include "core/distances.h"
#include "trees/replay/hands.h"
#include "trees/replay/replay.h"

/* The root finger: a search costs the key's depth. */
static uint64_t price_root(void *state, const Forest *forest, const Searches *searches,
                           uint32_t *costs)
{
	(void)state;
	for (size_t i = 0; i < searches->count; i++)
		costs[i] = forest->tree.depth[searches->nodes[i]];
	return 0;
}

const CostModel root_model = {"root", .price = price_root};

/* The lazy finger: a search costs the edges from the last key to this one. */
static void *start_lazy(Setting setting)
{
	Distances *distances = NEW(Distances, 1);

	*distances = distances_new(setting.forest->tree);
	return distances;
}

static void stop_lazy(void *distances)
{
	distances_free(distances);
	free(distances);
}

static uint64_t price_lazy(void *state, const Forest *forest, const Searches *searches,
                           uint32_t *costs)
{
	const Distances distances = *(const Distances *)state;

	(void)forest;
	for (size_t i = 0; i < searches->count; i++)
		costs[i] = distances_search_cost(&distances, searches->previous[i],
		                                 searches->nodes[i]);
	return 0;
}

const CostModel lazy_model = {"lazy", .start = start_lazy, .stop = stop_lazy, .price = price_lazy};

/* Several lazy fingers: a search costs the edges from the nearest. */
static void *start_hands(Setting setting)
{
	Hands *hands = NEW(Hands, 1);

	*hands = hands_new(setting.forest->tree, setting.fingers);
	return hands;
}

static void stop_hands(void *hands)
{
	hands_free(hands);
	free(hands);
}

static uint64_t price_hands(void *hands, const Forest *forest, const Searches *searches,
                            uint32_t *costs)
{
	uint32_t mover;

	(void)forest;
	for (size_t i = 0; i < searches->count; i++)
		costs[i] = hands_search(hands, searches->fingers[i], searches->nodes[i], &mover);
	return 0;
}

const CostModel hand_model = {"lazy", .needs_order = true, .start = start_hands, .stop = stop_hands,
                              .price = price_hands};

/* Multiple trees: a search costs the nodes visited in the last key's tree, then in the full one. */
static uint64_t price_multi(void *state, const Forest *forest, const Searches *searches,
                            uint32_t *costs)
{
	(void)state;
	for (size_t i = 0; i < searches->count; i++)
		costs[i] = forest_visits(forest, searches->previous[i], searches->targets[i]);
	return 0;
}

const CostModel multi_model = {"multi", .needs_forest = true, .price = price_multi};
