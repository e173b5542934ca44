/* Orders of a tree's nodes that suit the cache. Each starts at the root; the caller frees it. */
#include "code/emit/forms/forms.h"

#include "base/memory.h"

typedef struct {
	const Node *nodes;
	uint32_t *order, placed;
	uint32_t *waiting, waiting_count; /* the unplaced children of placed nodes */
} Arrangement;

/* Places so many levels from this node down. It recurses only lg(levels) deep. */
static void place_levels(Arrangement *arrangement, uint32_t root, uint32_t levels)
{
	if (levels == 1) {
		arrangement->order[arrangement->placed++] = root;
		for (int side = LEFT; side <= RIGHT; side++)
			if (arrangement->nodes[root].child[side] != NONE)
				arrangement->waiting[arrangement->waiting_count++] =
					arrangement->nodes[root].child[side];
		return;
	}

	uint32_t first = arrangement->waiting_count;

	place_levels(arrangement, root, levels / 2);

	uint32_t end = arrangement->waiting_count;

	for (uint32_t i = first; i < end; i++)
		place_levels(arrangement, arrangement->waiting[i], levels - levels / 2);
	memmove(arrangement->waiting + first, arrangement->waiting + end,
	        (arrangement->waiting_count - end) * sizeof(uint32_t));
	arrangement->waiting_count -= end - first;
}

uint32_t *arrange_van_emde_boas(Tree tree)
{
	LinkedTree linked = linked_from_depths(tree);
	Arrangement arrangement = {linked.nodes, NEW(uint32_t, tree.size), 0,
	                           NEW(uint32_t, tree.size), 0};

	if (tree.size > 0)
		place_levels(&arrangement, linked.root, tree_height(tree) + 1);
	free(arrangement.waiting);
	linked_free(&linked);
	return arrangement.order;
}

uint32_t *arrange_by_traffic(Tree tree, const uint64_t *traffic)
{
	uint32_t *order = arrange_van_emde_boas(tree);
	Item *items = NEW(Item, tree.size);

	for (uint32_t i = 0; i < tree.size; i++)
		items[i] = (Item){i == 0 ? 0 : UINT64_MAX - traffic[order[i]], order[i]};
	sort_items(items, tree.size);
	for (uint32_t i = 0; i < tree.size; i++)
		order[i] = (uint32_t)items[i].value;
	free(items);
	return order;
}
