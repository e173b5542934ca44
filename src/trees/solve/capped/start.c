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

		budget[level + 1] = (uint32_t)MIN(below + MIN(MAX(added, 1), below + 1), keys);
	}
	return budget[levels] == keys;
}

/* Sets the budget of the least multiple of this growth that holds all the keys. */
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
 * Keys that a root cuts off against the guide lose their partners, and a path would not suit them.
 */
static uint32_t levels_when_cut_off(const Builder *builder, Slot side)
{
	uint32_t levels = 0;

	while (builder->budget[levels] < side.b - side.a - 1)
		levels++;
	return MIN(levels + 1, side.levels);
}

/* Recurses into the side with fewer keys alone, so at most lg n deep. */
static void set_depths(const Builder *builder, Slot slot)
{
	while (slot.b - slot.a > 1) {
		uint32_t first = slot.a, last = slot.b - 2; /* by rank */
		uint32_t most = MIN(builder->budget[slot.levels - 1], last - first);
		uint32_t root = distances_meeting_node(&builder->guide, last - most, first + most);
		Slot left = {slot.a, root + 1, slot.depth + 1, slot.levels - 1};
		Slot right = {root + 1, slot.b, slot.depth + 1, slot.levels - 1};
		Slot smaller = root - first < last - root ? left : right;

		builder->tree.depth[root] = slot.depth;
		if (distances_meeting_depth(&builder->guide, first, last) <
		    distances_meeting_depth(&builder->guide, root, root))
			smaller.levels = levels_when_cut_off(builder, smaller);
		set_depths(builder, smaller);
		slot = smaller.a == left.a ? right : left;
	}
}

Tree capped_start(const Problem *problem, Tree guide, uint32_t height)
{
	const struct {
		Growth growth;
		bool is_least;
	} budgets[] = {{{guide.size, 0}, false}, {{guide.size, 0}, true}, {{0, 2}, true}};
	Builder builder = {distances_new(guide), NEW(uint32_t, (size_t)height + 2), {0}};
	Tree best = tree_balanced(guide.size);
	uint64_t least = problem_cost(problem, best);

	for (size_t i = 0; i < COUNT_OF(budgets); i++) {
		if (budgets[i].is_least)
			set_least_budget(builder.budget, height + 1, guide.size, budgets[i].growth);
		else
			set_budget(builder.budget, height + 1, guide.size, budgets[i].growth);
		builder.tree = tree_new(guide.size);
		set_depths(&builder, (Slot){0, guide.size + 1, 0, height + 1});

		uint64_t cost = problem_cost(problem, builder.tree);

		tree_free(cost < least ? &best : &builder.tree);
		best = cost < least ? builder.tree : best;
		least = MIN(least, cost);
	}
	distances_free(&builder.guide);
	free(builder.budget);
	return best;
}
