#include "trees/solve/free/layout.h"

#include "base/memory.h"
#include "core/cost.h"
#include "core/distances.h"

Layout layout_new(Tree tree, uint32_t *keys)
{
	uint32_t *places = NEW(uint32_t, (size_t)tree.size + 1);

	for (uint32_t place = 0; place < tree.size; place++)
		places[keys[place]] = place;
	places[tree.size] = tree.size;
	return (Layout){tree, keys, places};
}

Layout layout_in_key_order(Tree tree)
{
	uint32_t *keys = NEW(uint32_t, tree.size);

	for (uint32_t key = 0; key < tree.size; key++)
		keys[key] = key;
	return layout_new(tree, keys);
}

static LinkedTree link_children(uint32_t size, const uint32_t *parents, Random *random)
{
	LinkedTree linked = {size, NONE, NEW(Node, size)};

	for (uint32_t key = 0; key < size; key++)
		linked.nodes[key] = (Node){{NONE, NONE}, parents[key]};
	for (uint32_t key = 0; key < size; key++) {
		if (parents[key] == NONE) {
			linked.root = key;
		} else {
			uint32_t *child = linked.nodes[parents[key]].child;

			child[child[LEFT] == NONE ? LEFT : RIGHT] = key;
		}
	}
	for (uint32_t key = 0; key < size; key++) {
		uint32_t *child = linked.nodes[key].child, first = child[LEFT];
		bool belongs_right = child[RIGHT] == NONE && first > key;

		if (random != NULL ? random_below(random, 2) == 0 : belongs_right) {
			child[LEFT] = child[RIGHT];
			child[RIGHT] = first;
		}
	}
	return linked;
}

static uint32_t leftmost(LinkedTree linked, uint32_t key)
{
	while (linked.nodes[key].child[LEFT] != NONE)
		key = linked.nodes[key].child[LEFT];
	return key;
}

static uint32_t next_in_order(LinkedTree linked, uint32_t key)
{
	const Node *nodes = linked.nodes;

	if (nodes[key].child[RIGHT] != NONE)
		return leftmost(linked, nodes[key].child[RIGHT]);
	while (nodes[key].parent != NONE && nodes[nodes[key].parent].child[RIGHT] == key)
		key = nodes[key].parent;
	return nodes[key].parent;
}

Layout layout_from_parents(uint32_t size, const uint32_t *parents, Random *random)
{
	LinkedTree linked = link_children(size, parents, random);
	Tree by_key = linked_to_depths(linked), tree = tree_new(size);
	uint32_t *keys = NEW(uint32_t, size);

	for (uint32_t place = 0; place < size; place++) {
		keys[place] = place == 0 ? leftmost(linked, linked.root)
		                         : next_in_order(linked, keys[place - 1]);
		tree.depth[place] = by_key.depth[keys[place]];
	}
	tree_free(&by_key);
	linked_free(&linked);
	return layout_new(tree, keys);
}

uint32_t *layout_parents(Layout layout)
{
	LinkedTree linked = linked_from_depths(layout.tree);
	uint32_t *parents = NEW(uint32_t, linked.size);

	for (uint32_t place = 0; place < linked.size; place++) {
		uint32_t above = linked.nodes[place].parent;

		parents[layout.keys[place]] = above == NONE ? NONE : layout.keys[above];
	}
	linked_free(&linked);
	return parents;
}

/* Frees the array. */
static void replace(Layout *layout, uint32_t *parents, Random *random)
{
	Layout next = layout_from_parents(layout->tree.size, parents, random);

	layout_free(layout);
	free(parents);
	*layout = next;
}

void layout_flip(Layout *layout, Random *random)
{
	replace(layout, layout_parents(*layout), random);
}

/* The place with the least sum of distances to all, among those with a neighbour to spare. */
static uint32_t central_place(Tree tree)
{
	LinkedTree linked = linked_from_depths(tree);
	uint32_t *order = linked_top_down(linked), best = linked.root;
	uint64_t *sizes = linked_subtree_sizes(linked);
	int64_t *excess = NEW_ZEROED(int64_t, tree.size); /* over the root's sum */

	for (uint32_t i = 1; i < tree.size; i++) {
		uint32_t place = order[i];
		const Node *node = &linked.nodes[place];

		excess[place] = excess[node->parent] + tree.size - 2 * (int64_t)sizes[place];
		if ((node->child[LEFT] == NONE || node->child[RIGHT] == NONE) &&
		    excess[place] < excess[best])
			best = place;
	}
	free(excess);
	free(sizes);
	free(order);
	linked_free(&linked);
	return best;
}

void layout_centre(Layout *layout)
{
	uint32_t *parents = layout_parents(*layout);
	uint32_t key = layout->keys[central_place(layout->tree)], below = NONE;

	/* The path from there up to the old root is turned round. */
	while (key != NONE) {
		uint32_t above = parents[key];

		parents[key] = below;
		below = key;
		key = above;
	}
	replace(layout, parents, NULL);
}

uint64_t layout_cost(Layout layout, const Demand *demand)
{
	Distances distances = distances_new(layout.tree);
	uint64_t cost = 0;

	for (uint32_t key = 0; key < demand->size; key++)
		cost = cost_add(cost, demand->from_root[key],
		                layout.tree.depth[layout.places[key]]);
	for (const Pair *link = demand->links; link < demand->links + demand->link_count; link++)
		cost = cost_add(cost, link->count,
		                distances_between(&distances, layout.places[link->from],
		                                  layout.places[link->to]));
	distances_free(&distances);
	return cost;
}

Layout layout_copy(Layout layout)
{
	uint32_t *keys = NEW(uint32_t, layout.tree.size);

	memcpy(keys, layout.keys, layout.tree.size * sizeof *keys);
	return layout_new(tree_copy(layout.tree), keys);
}

void layout_free(Layout *layout)
{
	tree_free(&layout->tree);
	free(layout->keys);
	free(layout->places);
	*layout = (Layout){0};
}
