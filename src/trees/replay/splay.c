/* The splay tree: a search costs the key's depth, and then rotates it to the root, bottom-up. */
#include "base/memory.h"
#include "trees/replay/replay.h"

/* An extra node after the keys stands for every missing link, which spares a test for each. */
typedef struct {
	Node *nodes;
	uint32_t nil;
} Splay;

static void *start(Setting setting)
{
	LinkedTree linked = linked_from_depths(setting.forest->tree);
	Splay *splay = NEW(Splay, 1);

	*splay = (Splay){memory_resize(linked.nodes, (size_t)linked.size + 1, sizeof(Node)),
	                 linked.size};
	splay->nodes[splay->nil] = (Node){{NONE, NONE}, NONE};
	for (Node *node = splay->nodes; node <= splay->nodes + splay->nil; node++) {
		node->child[LEFT] = node->child[LEFT] == NONE ? splay->nil : node->child[LEFT];
		node->child[RIGHT] = node->child[RIGHT] == NONE ? splay->nil : node->child[RIGHT];
		node->parent = node->parent == NONE ? splay->nil : node->parent;
	}
	return splay;
}

static void stop(void *state)
{
	Splay *splay = state;

	free(splay->nodes);
	free(splay);
}

static inline void attach(Node *nodes, uint32_t parent, int side, uint32_t child)
{
	nodes[parent].child[side] = child;
	nodes[child].parent = parent;
}

/* Puts a node above the one that it hangs from. The link from higher up is left stale. */
static inline void rotate(Node *nodes, uint32_t lower, uint32_t upper)
{
	int side = lower > upper ? RIGHT : LEFT;

	attach(nodes, upper, side, nodes[lower].child[!side]);
	attach(nodes, lower, !side, upper);
}

/* Returns the depth that the key had. */
static uint32_t splay_to_root(Splay splay, uint32_t key)
{
	Node *nodes = splay.nodes;
	uint32_t depth = 0;

	for (uint32_t parent = nodes[key].parent; parent != splay.nil; depth += 2) {
		uint32_t grandparent = nodes[parent].parent;

		if (grandparent == splay.nil) {
			rotate(nodes, key, parent);
			depth++;
			break;
		}

		uint32_t above = nodes[grandparent].parent;
		bool is_straight = (key > parent) == (parent > grandparent);

		/* In a straight line the parent goes up first. At a bend the key goes up twice. */
		rotate(nodes, is_straight ? parent : key, is_straight ? grandparent : parent);
		rotate(nodes, key, is_straight ? parent : grandparent);
		parent = above;
	}
	nodes[key].parent = splay.nil;
	return depth;
}

/* A gap lies under the key below it, unless that has a right child. */
static uint32_t landing(Splay splay, Target target)
{
	uint32_t above = rank_of_target(target);

	if (target_is_hit(target) || above == 0)
		return above;
	return splay.nodes[above - 1].child[RIGHT] == splay.nil ? above - 1 : above;
}

static uint64_t price(void *state, const Forest *forest, const Searches *searches, uint32_t *costs)
{
	const Splay splay = *(const Splay *)state;

	(void)forest;
	for (size_t i = 0; i < searches->count; i++)
		costs[i] = splay_to_root(splay, landing(splay, searches->targets[i]));
	return 0;
}

const CostModel splay_model = {"splay", .needs_order = true, .start = start, .stop = stop,
                               .price = price};
