#include "trees/solve/approx/working_tree.h"

#include "base/memory.h"

WorkingTree working_tree_new(Tree tree, const Problem *problem)
{
	size_t size = tree.size;
	WorkingTree working = {.problem = problem,
	                       .sums = end_sums_new(problem),
	                       .link_starts = problem_link_starts(problem),
	                       .nodes = NEW(struct WorkingNode, size),
	                       .places = NEW(Target, size)};

	working_tree_set(&working, tree);
	return working;
}

void working_tree_free(WorkingTree *working)
{
	end_sums_free(&working->sums);
	free(working->link_starts);
	free(working->nodes);
	free(working->places);
}

void working_tree_set(WorkingTree *working, Tree tree)
{
	LinkedTree linked = linked_from_depths(tree);

	working->root = linked.root;
	for (size_t key = 0; key < tree.size; key++)
		working->nodes[key] = (struct WorkingNode){
			.child = {linked.nodes[key].child[LEFT], linked.nodes[key].child[RIGHT]}};
	linked_free(&linked);
}

/* Between passes, the places are free to serve as a queue. */
void working_tree_get(WorkingTree *working, Tree *tree)
{
	uint32_t *queue = working->places, count = 0;

	if (tree->size > 0) {
		queue[count++] = working->root;
		tree->depth[working->root] = 0;
	}
	for (uint32_t i = 0; i < count; i++) {
		for (int side = LEFT; side <= RIGHT; side++) {
			uint32_t child = working->nodes[queue[i]].child[side];

			if (child != NONE) {
				tree->depth[child] = tree->depth[queue[i]] + 1;
				queue[count++] = child;
			}
		}
	}
}

bool subtree_is_settled(const WorkingTree *working, Subtree subtree)
{
	if (subtree.high - subtree.low < 2 || subtree_weight(working, subtree) == 0)
		return true;

	const struct WorkingNode *root = &working->nodes[*subtree.root];

	return root->optimal_low == subtree.low && root->optimal_high == subtree.high;
}
