#include "trees/solve/free/patches.h"

#include "base/bits.h"
#include "base/memory.h"
#include "base/sort.h"

/* A cut by levels has a grain of MOST_PATCH_KEYS, halved fewer than so many times. */
enum { GRAINS = 8 };

/* Both ways of cutting give each place an owner: some place that stands for its patch. */

/* Subtrees of up to `grain` keys are patches of their own. Those above can then move them whole. */
static void cut_by_levels(const Patches *patches, uint32_t grain, uint32_t *owners)
{
	const Node *nodes = patches->linked.nodes;
	uint32_t size = patches->linked.size, *order = linked_top_down(patches->linked);
	uint32_t *held = NEW_ZEROED(uint32_t, size); /* of its patch, at or below each place */

	for (uint32_t i = size; i-- > 0;) {
		uint32_t place = order[i], parent = nodes[place].parent;

		held[place]++;
		if (parent != NONE && held[parent] + held[place] < MOST_PATCH_KEYS &&
		    (patches->sizes[place] > grain || patches->sizes[parent] <= grain))
			held[parent] += held[place];
		else
			owners[place] = place;
	}
	for (uint32_t i = 0; i < size; i++)
		if (owners[order[i]] == NONE)
			owners[order[i]] = owners[nodes[order[i]].parent];
	free(held);
	free(order);
}

typedef struct {
	const Patches *patches;
	uint32_t *owners;
	uint32_t places[MOST_PATCH_KEYS], size, top;
} Growth;

/* Adds a place and the path to it, if all of that is free and fits. */
static void reach(Growth *growth, uint32_t place)
{
	const Node *nodes = growth->patches->linked.nodes;
	const uint32_t *depth = growth->patches->layout.tree.depth;
	uint32_t size = growth->size, top = growth->top, owner = growth->places[0];

	while (place != top && growth->owners[place] != owner) {
		bool is_below = depth[place] > depth[top];
		uint32_t next = is_below ? place : nodes[top].parent;

		if (growth->owners[next] != NONE || size == MOST_PATCH_KEYS)
			return;
		growth->places[size++] = next;
		if (is_below)
			place = nodes[place].parent;
		else
			top = next;
	}
	for (; growth->size < size; growth->size++)
		growth->owners[growth->places[growth->size]] = owner;
	growth->top = top;
}

static void reach_partners(Growth *growth, const Demand *demand, uint32_t place)
{
	Layout layout = growth->patches->layout;
	uint32_t key = layout.keys[place];

	for (size_t i = demand->starts[key]; i < demand->starts[key + 1]; i++)
		if (demand->partners[i].key < demand->size)
			reach(growth, layout.places[demand->partners[i].key]);
}

static void reach_neighbours(Growth *growth, uint32_t place)
{
	Node node = growth->patches->linked.nodes[place];
	uint32_t neighbours[] = {node.child[LEFT], node.child[RIGHT], node.parent};

	for (size_t i = 0; i < COUNT_OF(neighbours); i++)
		if (neighbours[i] != NONE)
			reach(growth, neighbours[i]);
}

/* A patch grows towards its keys' partners, however far off, or failing those along the tree. */
static void cut_by_demand(const Patches *patches, const Demand *demand, uint32_t first,
                          uint32_t *owners)
{
	Growth growth = {.patches = patches, .owners = owners};

	for (uint32_t offset = 0; offset < demand->size; offset++) {
		uint32_t seed = (first + offset) % demand->size, followed = 0, widened = 0;

		if (owners[seed] != NONE)
			continue;
		owners[seed] = growth.top = growth.places[0] = seed;
		for (growth.size = 1; widened < growth.size && growth.size < MOST_PATCH_KEYS;) {
			if (followed < growth.size)
				reach_partners(&growth, demand, growth.places[followed++]);
			else
				reach_neighbours(&growth, growth.places[widened++]);
		}
	}
}

static void list_patches(Patches *patches, const uint32_t *owners)
{
	uint32_t size = patches->linked.size, *counts = NEW_ZEROED(uint32_t, size);
	const uint32_t *depth = patches->layout.tree.depth;
	Item *items = NEW(Item, size);

	for (uint32_t place = 0; place < size; place++)
		patches->count += counts[owners[place]]++ == 0;
	/* The places of each patch come together, and the largest patch first. */
	for (uint32_t place = 0; place < size; place++) {
		uint64_t room_left = MOST_PATCH_KEYS - counts[owners[place]];

		items[place] = (Item){room_left << 32 | owners[place], place};
	}
	sort_items(items, size);
	patches->list = NEW(Patch, patches->count);
	patches->places = NEW(uint32_t, size);
	for (uint32_t i = 0, listed = 0; i < size; i++) {
		uint32_t place = (uint32_t)items[i].value;

		patches->places[i] = place;
		if (i == 0 || items[i].key != items[i - 1].key)
			patches->list[listed++] =
				(Patch){&patches->places[i], counts[owners[place]], place, NONE};
		if (depth[place] < depth[patches->list[listed - 1].top])
			patches->list[listed - 1].top = place;
	}
	free(items);
	free(counts);
}

Patches patches_cut(Layout layout, const Demand *demand, Random *random)
{
	uint32_t size = layout.tree.size, *owners = NEW(uint32_t, size);
	Patches patches = {.layout = layout,
	                   .linked = linked_from_depths(layout.tree),
	                   .new_parents = NEW(uint32_t, size),
	                   .new_hooks = NEW(uint32_t, size)};

	patches.sizes = linked_subtree_sizes(patches.linked);
	for (uint32_t place = 0; place < size; place++)
		owners[place] = NONE;
	if (size <= MOST_PATCH_KEYS)
		cut_by_levels(&patches, size, owners);
	else if (random_below(random, 2) == 0)
		cut_by_demand(&patches, demand, random_below(random, size), owners);
	else
		cut_by_levels(&patches, MOST_PATCH_KEYS >> random_below(random, GRAINS), owners);
	list_patches(&patches, owners);
	free(owners);
	return patches;
}

Layout patches_join(Patches *patches, Random *random)
{
	patches->new_hooks[patches->linked.root] = NONE;
	for (const Patch *patch = patches->list; patch < patches->list + patches->count; patch++)
		patches->new_parents[patch->new_top] = patches->new_hooks[patch->top];

	Layout layout = layout_from_parents(patches->linked.size, patches->new_parents, random);

	linked_free(&patches->linked);
	free(patches->sizes);
	free(patches->list);
	free(patches->places);
	free(patches->new_parents);
	free(patches->new_hooks);
	return layout;
}
