#include "core/forest.h"

#include <stdlib.h>

static uint32_t visits_in(Tree tree, Target target)
{
	return tree.size == 0 ? 0 : tree.depth[tree_landing(tree, target)] + 1;
}

uint32_t forest_visits(const Forest *forest, uint32_t previous, Target target)
{
	if (forest->has_ranges && target == 0)
		target = target_of_rank(0);
	if (previous == NONE)
		return visits_in(forest->tree, target);

	Tree tree = forest_tree_of(forest, previous);
	const uint32_t *members = forest->members + forest->starts[previous];
	uint32_t low = 0, high = tree.size;

	while (low < high) {
		uint32_t middle = low + (high - low) / 2;

		if (target_of_rank(members[middle]) < target)
			low = middle + 1;
		else
			high = middle;
	}
	if (low < tree.size && target_of_rank(members[low]) == target)
		return tree.depth[low] + 1;
	return visits_in(tree, 2 * low) + visits_in(forest->tree, target);
}

void forest_free(Forest *forest)
{
	tree_free(&forest->tree);
	free(forest->starts);
	free(forest->members);
	free(forest->depths);
	free(forest->places);
	*forest = (Forest){0};
}
