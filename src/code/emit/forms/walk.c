/* The form walk: the tree as data, and a lazy finger that walks it and counts its moves. */

#include "base/bits.h"
#include "base/io/output.h"
#include "base/memory.h"
#include "code/emit/forms/forms.h"
#include "core/cost.h"

typedef struct {
	uint32_t index;    /* in the array */
	uint32_t bound[2]; /* keys, or NONE */
} Placement;

static Placement *place_nodes(LinkedTree linked, const uint32_t *order)
{
	Placement *places = NEW(Placement, linked.size);
	uint32_t *top_down = linked_top_down(linked);

	for (uint32_t i = 0; i < linked.size; i++) {
		uint32_t key = top_down[i], parent = linked.nodes[key].parent;

		places[key] = parent == NONE ? (Placement){0, {NONE, NONE}} : places[parent];
		if (parent != NONE)
			places[key].bound[key < parent] = parent;
	}
	for (uint32_t i = 0; i < linked.size; i++)
		places[order[i]].index = i;
	free(top_down);
	return places;
}

/* The numbers in a node, in the order of its members. */
typedef enum { CHILD_LEFT, CHILD_RIGHT, BOUND_LEFT, BOUND_RIGHT, DEPTH, RANK, MEMBERS } Member;

typedef struct {
	const Renderer *renderer;
	Tree tree;
	LinkedTree linked;
	uint32_t *order;
	Placement *places;
} Nodes;

/* The index of a key's node. For NONE it is the count of nodes. */
static uint32_t index_of(const Nodes *nodes, uint32_t key)
{
	return key == NONE ? nodes->tree.size : nodes->places[key].index;
}

static uint32_t member_of(const Nodes *nodes, uint32_t key, Member member)
{
	switch (member) {
	case CHILD_LEFT:
		return index_of(nodes, nodes->linked.nodes[key].child[LEFT]);
	case CHILD_RIGHT:
		return index_of(nodes, nodes->linked.nodes[key].child[RIGHT]);
	case BOUND_LEFT:
		return index_of(nodes, nodes->places[key].bound[LEFT]);
	case BOUND_RIGHT:
		return index_of(nodes, nodes->places[key].bound[RIGHT]);
	case DEPTH:
		return nodes->tree.depth[key];
	default:
		return key;
	}
}

/* The rank of a node's key, or of its range's end. One past the type's limit is never read. */
static uint32_t key_of(const Nodes *nodes, uint32_t key, bool is_end)
{
	return MIN(key + is_end, nodes->renderer->typed.reachable - 1);
}

static void list_nodes(const Nodes *nodes)
{
	static const char *const before[MEMBERS] = {", {", ", ", "}, {", ", ", "}, ", ", "};
	const Renderer *renderer = nodes->renderer;

	put_long_keys(renderer);
	put_code(renderer, "static const lf_node lf_nodes[] = {\n");
	for (uint32_t i = 0; i < nodes->tree.size; i++) {
		for (int is_end = 0; is_end <= renderer->typed.keys->are_ranges; is_end++) {
			put_string(is_end ? ", " : "\t{");
			put_key_literal(renderer, key_of(nodes, nodes->order[i], is_end));
		}
		for (Member member = 0; member < MEMBERS; member++) {
			put_string(before[member]);
			put_number(member_of(nodes, nodes->order[i], member));
		}
		put_string("},\n");
	}
	if (nodes->tree.size == 0)
		put_format(
			"\t{%s, {0, 0}, {0, 0}, 0, 0}, /* no node, but an array cannot be empty */\n",
			renderer->typed.type == C_STRING ? "\"\"" : "0");
	put_string("};\n\n");
}

static void pack_nodes(const Nodes *nodes)
{
	static const char *const targets[MEMBERS] = {"lf_nodes[i].child[0]", "lf_nodes[i].child[1]",
	                                             "lf_nodes[i].bound[0]", "lf_nodes[i].bound[1]",
	                                             "lf_nodes[i].depth",    "lf_nodes[i].rank"};
	const Renderer *renderer = nodes->renderer;
	uint32_t size = nodes->tree.size;

	put_code(renderer, "static lf_node lf_nodes[lf_COUNT];\n\n");
	for (int is_end = 0; is_end <= renderer->typed.keys->are_ranges; is_end++) {
		Packer packer = packer_open(renderer);

		for (uint32_t i = 0; i < size; i++)
			pack_key(&packer, renderer->typed.keys
			                          ->codes[key_of(nodes, nodes->order[i], is_end)]);
		packer_close(&packer, size, is_end ? "lf_nodes[i].end" : "lf_nodes[i].key", NULL);
	}
	for (Member member = 0; member < MEMBERS; member++) {
		Packer packer = packer_open(renderer);

		for (uint32_t i = 0; i < size; i++)
			pack_number(&packer, member_of(nodes, nodes->order[i], member));
		packer_close(&packer, size, targets[member], "uint32_t");
	}
}

static void put_nodes(const Renderer *renderer, Tree tree, const Counts *counts)
{
	uint64_t *traffic = counts != NULL ? cost_edge_traffic(tree, counts) : NULL;
	Nodes nodes = {renderer, tree, linked_from_depths(tree),
	               .order = traffic != NULL ? arrange_by_traffic(tree, traffic)
	                                        : arrange_van_emde_boas(tree)};

	nodes.places = place_nodes(nodes.linked, nodes.order);
	put_format("/* The nodes, %s, for the sake of the cache. */\n",
	           traffic != NULL ? "the busiest first"
	                           : "each near its parent (van Emde Boas order)");
	if (is_to_be_packed(renderer, (size_t)tree.size * MEMBERS))
		pack_nodes(&nodes);
	else
		list_nodes(&nodes);
	free(nodes.places);
	free(nodes.order);
	linked_free(&nodes.linked);
	free(traffic);
}

void put_walk_form(Renderer *renderer, const Words *words, FormInput input)
{
	bool are_ranges = renderer->typed.keys->are_ranges;

	(void)words;
	if (renderer->typed.type == C_DOUBLE)
		PUT_PART(renderer, "word of a double");
	PUT_PART(renderer, "nodes", "ZEROS", "{0, 0}", "COUNT", DECIMAL(renderer->typed.reachable));
	put_nodes(renderer, input.forest->tree, input.counts);
	PUT_PART(renderer, "comparison");
	PUT_PART(renderer, "walk");
	renderer->bytes += key_bytes(&renderer->typed) +
	                   (uint64_t)renderer->typed.keys->count *
	                           (MEMBERS * sizeof(uint32_t) +
	                            (size_t)are_ranges * key_type_bytes(renderer->typed.type));
}
