/*
 * A budget says how many keys a subtree may have with so many levels. Each root is then the highest
 * key of the guide that leaves both sides within theirs. A budget that doubles with each level
 * follows the guide for as long as it can. Slower ones spread the loss, as long paths need.
 */
#include "trees/solve/capped/capped.h"

#include "base/memory.h"
#include "core/distances.h"

/* Each level adds `step` keys or a `share` of those below, as far as doubling allows. */
typedef struct {
	double step, share;
} Growth;

/* Returns whether the budget holds all the keys. */
static bool set_budget(uint32_t *budget, uint32_t levels, uint32_t keys, Growth growth)
{
	budget[0] = 0;
	for (uint32_t level = 0; level < levels; level++) {
		double below = budget[level], added = MAX(growth.step, growth.share * below);

		added = MAX(added, 1);
		added = MIN(added, below + 1);
		budget[level + 1] = (uint32_t)MIN(below + added, keys);
	}
	return budget[levels] == keys;
}

/* Sets the budget for the smallest fraction of this growth that still holds all the keys. */
static void set_least_budget(uint32_t *budget, uint32_t levels, uint32_t keys, Growth most)
{
	enum { HALVINGS = 40 };
	double low = 0, high = 1;

	for (int i = 0; i < HALVINGS; i++) {
		double middle = (low + high) / 2;

		if (set_budget(budget, levels, keys,
		               (Growth){middle * most.step, middle * most.share}))
			high = middle;
		else
			low = middle;
	}
	set_budget(budget, levels, keys, (Growth){high * most.step, high * most.share});
}

typedef struct {
	Distances guide;
	uint32_t *budget; /* by levels */
	Tree tree;
} Builder;

/*
 * A root that is not the guide's cuts some keys off from those that they are searched with. The
 * guide's long paths no longer suit them, so their side gets just one level more than it needs.
 */
static uint32_t levels_when_cut_off(const Builder *builder, Slot side)
{
	uint32_t levels = 0;

	while (builder->budget[levels] < slot_keys(side))
		levels++;
	return MIN(levels + 1, side.levels);
}

/* Recurses into the side with fewer keys alone, so at most lg n deep. */
static void set_depths(const Builder *builder, Slot slot)
{
	const Distances *guide = &builder->guide;

	while (slot_keys(slot) > 0) {
		uint32_t first = slot.a, last = slot.b - 2; /* by rank */
		uint32_t most_on_side = MIN(builder->budget[slot.levels - 1], last - first);
		uint32_t root =
			distances_meeting_node(guide, last - most_on_side, first + most_on_side);
		bool follows_guide = distances_meeting_depth(guide, root, root) ==
		                     distances_meeting_depth(guide, first, last);
		int smaller_side = root - first < last - root ? LEFT : RIGHT;
		Slot smaller = slot_side(slot, root + 1, smaller_side);

		builder->tree.depth[root] = slot.depth;
		if (!follows_guide)
			smaller.levels = levels_when_cut_off(builder, smaller);
		set_depths(builder, smaller);
		slot = slot_side(slot, root + 1, !smaller_side);
	}
}

static Tree build_within_budget(Builder *builder, Slot whole)
{
	builder->tree = tree_new(slot_keys(whole));
	set_depths(builder, whole);
	return builder->tree;
}

Tree capped_start(const Problem *problem, Tree guide, uint32_t height)
{
	const Growth by_steps = {.step = guide.size}, by_shares = {.share = 2};
	Slot whole = slot_of_whole(guide.size, height);
	Builder builder = {distances_new(guide), NEW(uint32_t, (size_t)whole.levels + 1), {0}};
	Tree trees[4] = {tree_balanced(guide.size)};

	/* Steps of all the keys make the budget double. */
	set_budget(builder.budget, whole.levels, guide.size, by_steps);
	trees[1] = build_within_budget(&builder, whole);
	set_least_budget(builder.budget, whole.levels, guide.size, by_steps);
	trees[2] = build_within_budget(&builder, whole);
	set_least_budget(builder.budget, whole.levels, guide.size, by_shares);
	trees[3] = build_within_budget(&builder, whole);
	distances_free(&builder.guide);
	free(builder.budget);
	return problem_keep_cheapest(problem, trees, COUNT_OF(trees));
}
