#include "core/tree.h"

#include "base/bits.h"
#include "base/memory.h"

Tree tree_new(uint32_t size)
{
	return (Tree){size, NEW(uint32_t, size)};
}

/* Recurses only lg n deep. */
static void balance(uint32_t *depths, uint32_t size, uint32_t depth)
{
	for (; size > 0; depth++) {
		uint32_t root = (size - 1) / 2;

		balance(depths, root, depth + 1);
		depths[root] = depth;
		depths += root + 1;
		size -= root + 1;
	}
}

Tree tree_balanced(uint32_t size)
{
	Tree tree = tree_new(size);

	balance(tree.depth, size, 0);
	return tree;
}

Tree tree_copy(Tree tree)
{
	Tree copy = tree_new(tree.size);

	memcpy(copy.depth, tree.depth, tree.size * sizeof *tree.depth);
	return copy;
}

Tree tree_subtree(Tree tree, uint32_t key, uint32_t *first)
{
	uint32_t end = key + 1;

	for (*first = key; *first > 0 && tree.depth[*first - 1] > tree.depth[key];)
		--*first;
	while (end < tree.size && tree.depth[end] > tree.depth[key])
		end++;

	Tree part = tree_new(end - *first);

	for (uint32_t i = 0; i < part.size; i++)
		part.depth[i] = tree.depth[*first + i] - tree.depth[key];
	return part;
}

void tree_free(Tree *tree)
{
	free(tree->depth);
	*tree = (Tree){0};
}

uint32_t tree_height(Tree tree)
{
	uint32_t height = 0;

	for (uint32_t key = 0; key < tree.size; key++)
		height = MAX(height, tree.depth[key]);
	return height;
}

uint32_t tree_find_fault(Tree tree)
{
	LinkedTree linked = linked_from_depths(tree);
	uint32_t fault = NONE;

	for (uint32_t key = 0; key < tree.size && fault == NONE; key++) {
		uint32_t parent = linked.nodes[key].parent;

		if (tree.depth[key] != (parent == NONE ? 0 : tree.depth[parent] + 1))
			fault = key;
	}
	linked_free(&linked);
	return fault;
}

LinkedTree linked_by_rank(uint32_t size, Outranks *outranks, const void *context)
{
	LinkedTree linked = {size, NONE, NEW(Node, size)};
	Node *nodes = linked.nodes;

	/* Each key climbs the right spine from its bottom, which is the key before it. */
	for (uint32_t key = 0; key < size; key++) {
		uint32_t above = key == 0 ? NONE : key - 1, below = NONE;

		while (above != NONE && outranks(context, key, above)) {
			below = above;
			above = nodes[above].parent;
		}
		nodes[key] = (Node){{below, NONE}, above};
		if (below != NONE)
			nodes[below].parent = key;
		if (above != NONE)
			nodes[above].child[RIGHT] = key;
		else
			linked.root = key;
	}
	return linked;
}

static bool is_shallower(const void *context, uint32_t a, uint32_t b)
{
	const uint32_t *depth = context;

	return depth[a] < depth[b];
}

LinkedTree linked_from_depths(Tree tree)
{
	return linked_by_rank(tree.size, is_shallower, tree.depth);
}

uint32_t *linked_top_down(LinkedTree linked)
{
	uint32_t *order = NEW(uint32_t, linked.size), count = 0;

	if (linked.size > 0)
		order[count++] = linked.root;
	for (uint32_t i = 0; i < count; i++)
		for (int side = LEFT; side <= RIGHT; side++)
			if (linked.nodes[order[i]].child[side] != NONE)
				order[count++] = linked.nodes[order[i]].child[side];
	return order;
}

Tree linked_to_depths(LinkedTree linked)
{
	Tree tree = tree_new(linked.size);
	uint32_t from = NONE, depth = 0;

	/* Round the tree edge by edge, which stays among nearby keys and needs no stack. */
	for (uint32_t at = linked.root; at != NONE;) {
		const Node *node = &linked.nodes[at];
		uint32_t next = node->parent;

		tree.depth[at] = depth;
		if (from == node->parent && node->child[LEFT] != NONE)
			next = node->child[LEFT];
		else if (from != node->child[RIGHT] && node->child[RIGHT] != NONE)
			next = node->child[RIGHT];
		depth = next == node->parent ? depth - 1 : depth + 1;
		from = at;
		at = next;
	}
	return tree;
}

void linked_sum_subtrees(LinkedTree linked, uint64_t *values)
{
	uint32_t *order = linked_top_down(linked);

	for (uint32_t i = linked.size; i > 1; i--)
		values[linked.nodes[order[i - 1]].parent] += values[order[i - 1]];
	free(order);
}

uint64_t *linked_subtree_sizes(LinkedTree linked)
{
	uint64_t *sizes = NEW(uint64_t, linked.size);

	for (uint32_t node = 0; node < linked.size; node++)
		sizes[node] = 1;
	linked_sum_subtrees(linked, sizes);
	return sizes;
}

void linked_free(LinkedTree *linked)
{
	free(linked->nodes);
	*linked = (LinkedTree){0, NONE, NULL};
}
