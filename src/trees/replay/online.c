/*
 * A lazy finger in a tree that learns: after n, 2n, 4n, ... searches it is rebuilt from the counts
 * so far, with prior 1. That is charged n, and sends the fingers back to the root.
 */
#include "base/memory.h"
#include "core/counter.h"
#include "core/distances.h"
#include "trees/replay/replay.h"
#include "trees/solve/solve.h"

typedef struct {
	Tree tree;
	Distances distances;
	Counter counter;
	uint32_t *at; /* each finger's node, or NONE */
	size_t finger_count, finger_capacity;
	uint64_t seen, next_rebuild;
} Online;

static void *start(Setting setting)
{
	Tree tree = setting.forest->tree;
	Online *online = NEW(Online, 1);

	*online = (Online){.tree = tree_copy(tree),
	                   .distances = distances_new(tree),
	                   .next_rebuild = tree.size};
	return online;
}

static void stop(void *state)
{
	Online *online = state;

	tree_free(&online->tree);
	distances_free(&online->distances);
	counter_free(&online->counter);
	free(online->at);
	free(online);
}

static void rebuild(Online *online)
{
	Counts counts = counter_snapshot(&online->counter, online->tree.size);
	Recipe recipe = recipe_default(MODEL_LAZY);
	Method used;

	recipe.prior = 1;
	tree_free(&online->tree);
	distances_free(&online->distances);
	online->tree = solve(&counts, &recipe, &used).tree;
	online->distances = distances_new(online->tree);
	for (size_t finger = 0; finger < online->finger_count; finger++)
		online->at[finger] = NONE;
	online->next_rebuild *= 2;
	counts_free(&counts);
}

static void search(Online *online, const Target *targets, const uint32_t *fingers, size_t count,
                   uint32_t *costs)
{
	uint32_t nodes[BATCH];

	for (size_t i = 0; i < count; i++) {
		if (fingers[i] == online->finger_count) {
			RESERVE(online->at, online->finger_capacity, online->finger_count + 1);
			online->at[online->finger_count++] = NONE;
		}
		nodes[i] = tree_landing(online->tree, targets[i]);
		costs[i] =
			distances_search_cost(&online->distances, online->at[fingers[i]], nodes[i]);
		online->at[fingers[i]] = nodes[i];
	}
	if (count > 0)
		counter_add_searches(&online->counter, nodes, fingers, count);
	online->seen += count;
}

static uint64_t price(void *state, const Forest *forest, const Searches *searches, uint32_t *costs)
{
	Online *online = state;
	uint64_t charge = 0;

	for (size_t done = 0; done < searches->count;) {
		size_t count =
			(size_t)MIN(searches->count - done, online->next_rebuild - online->seen);

		search(online, searches->targets + done, searches->fingers + done, count,
		       costs + done);
		done += count;
		if (online->seen == online->next_rebuild) {
			rebuild(online);
			charge += forest->tree.size;
		}
	}
	return charge;
}

const CostModel online_model = {"online", .needs_order = true, .start = start, .stop = stop,
                                .price = price};
