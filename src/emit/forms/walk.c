/* The form walk: the tree as data, and a lazy finger that walks it and counts its moves. */
#include <inttypes.h>

#include "base/bits.h"
#include "base/memory.h"
#include "core/cost.h"
#include "emit/forms/forms.h"
#include "emit/forms/node_order.h"
#include "emit/key_types.h"
#include "emit/packing.h"
#include "io/output.h"

static const char types[] =
	"typedef struct {\n"
	"\tuint32_t node;\n"
	"\tuint64_t moves; /* the edges between the ends of all its searches so far */\n"
	"} @_finger;\n"
	"\n"
	"#define @_FINGER_INIT {0, 0}\n"
	"\n"
	"/* Nodes refer to each other by index. The root is 0, and @_COUNT is none. */\n"
	"typedef struct {\n"
	"\t@_key key``, end`;\n"
	"\tuint32_t child[2];\n"
	"\tuint32_t bound[2]; /* the ancestors with the nearest lower and higher keys */\n"
	"\tuint32_t depth, rank;\n"
	"} @_node;\n"
	"\n";

static const char searches[] =
	"``static inline int @_locate(@_key key, const @_node *node)\n"
	"{\n"
	"\tif (node->rank == @_REACHABLE || @_compare(key, node->key) < 0)\n"
	"\t\treturn -1;\n"
	"\treturn node->rank + 1 != @_REACHABLE && @_compare(key, node->end) >= 0;\n"
	"}\n"
	"\n`"
	"@_UNUSED static inline long @_seek(@_finger *finger, @_key key)\n"
	"{\n"
	"\tconst @_node *node = &@_nodes[finger->node];\n"
	"\tuint32_t start = node->depth, top, next;\n"
	"\tint order = `@_compare(key, node->key)`@_locate(key, node)`;\n"
	"\tint side = order > 0;\n"
	"\n"
	"\tif (@_COUNT == 0)\n"
	"\t\treturn -1;\n"
	"\t/* Up, until the key is within the subtree's bounds. */\n"
	"\twhile (order != 0 && (next = node->bound[side]) != @_COUNT) {\n"
	"\t\tint beyond = `@_compare(key, @_nodes[next].key)`@_locate(key, &@_nodes[next])`;\n"
	"\n"
	"\t\tif (beyond != 0 && (beyond > 0) != side)\n"
	"\t\t\tbreak;\n"
	"\t\tnode = &@_nodes[next];\n"
	"\t\torder = beyond;\n"
	"\t}\n"
	"\ttop = node->depth;\n"
	"\t/* Down, by branches: a CPU that guesses them need not wait for each node. */\n"
	"\tfor (;;) {\n"
	"\t\tif (order < 0 && node->child[0] != @_COUNT)\n"
	"\t\t\tnode = &@_nodes[node->child[0]];\n"
	"\t\telse if (order > 0 && node->child[1] != @_COUNT)\n"
	"\t\t\tnode = &@_nodes[node->child[1]];\n"
	"\t\telse\n"
	"\t\t\tbreak;\n"
	"\t\torder = `@_compare(key, node->key)`@_locate(key, node)`;\n"
	"\t}\n"
	"\tfinger->node = @_CAST(uint32_t, node - @_nodes);\n"
	"\tfinger->moves += (start - top) + (node->depth - top);\n"
	"\treturn order == 0 && node->rank != @_COUNT ? @_CAST(long, node->rank) : -1;\n"
	"}\n"
	"\n"
	"@_UNUSED static inline long @_find(@_key key)\n"
	"{\n"
	"\t@_finger finger = @_FINGER_INIT;\n"
	"\n"
	"\treturn @_seek(&finger, key);\n"
	"}\n"
	"\n";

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
	const CSource *source;
	Tree tree;
	LinkedTree linked;
	uint32_t *order;
	Placement *places;
} Nodes;

static uint32_t member_of(const Nodes *nodes, uint32_t key, Member member)
{
	if (member >= DEPTH)
		return member == DEPTH ? nodes->tree.depth[key] : key;

	uint32_t other = member < BOUND_LEFT ? nodes->linked.nodes[key].child[member]
	                                     : nodes->places[key].bound[member - BOUND_LEFT];

	return other == NONE ? nodes->tree.size : nodes->places[other].index;
}

/* The rank of a node's key, or of its range's end. One past the type's limit is never read. */
static uint32_t key_of(const Nodes *nodes, uint32_t key, bool is_end)
{
	return MIN(key + is_end, nodes->source->reachable - 1);
}

static void list_nodes(const Nodes *nodes)
{
	static const char *const before[MEMBERS] = {", {", ", ", "}, {", ", ", "}, ", ", "};
	const CSource *source = nodes->source;

	put_c_long_keys(source);
	put_c(source, "static const @_node @_nodes[] = {\n");
	for (uint32_t i = 0; i < nodes->tree.size; i++) {
		for (int is_end = 0; is_end <= source->keys->are_ranges; is_end++) {
			put_string(is_end ? ", " : "\t{");
			put_c_key(source, key_of(nodes, nodes->order[i], is_end));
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
			source->type == C_STRING ? "\"\"" : "0");
	put_string("};\n\n");
}

static void pack_nodes(const Nodes *nodes)
{
	static const char *const targets[MEMBERS] = {"@_nodes[i].child[0]", "@_nodes[i].child[1]",
	                                             "@_nodes[i].bound[0]", "@_nodes[i].bound[1]",
	                                             "@_nodes[i].depth",    "@_nodes[i].rank"};
	const CSource *source = nodes->source;
	uint32_t size = nodes->tree.size;

	put_c(source, "static @_node @_nodes[@_COUNT];\n\n");
	for (int is_end = 0; is_end <= source->keys->are_ranges; is_end++) {
		Packer packer = packer_open(source);

		for (uint32_t i = 0; i < size; i++)
			pack_key(&packer,
			         source->keys->codes[key_of(nodes, nodes->order[i], is_end)]);
		packer_close(&packer, size, is_end ? "@_nodes[i].end" : "@_nodes[i].key", NULL);
	}
	for (Member member = 0; member < MEMBERS; member++) {
		Packer packer = packer_open(source);

		for (uint32_t i = 0; i < size; i++)
			pack_number(&packer, member_of(nodes, nodes->order[i], member));
		packer_close(&packer, size, targets[member], "uint32_t");
	}
}

static void put_nodes(const CSource *source, Tree tree, const Counts *counts)
{
	uint64_t *traffic = counts != NULL ? cost_edge_traffic(tree, counts) : NULL;
	Nodes nodes = {source, tree, linked_from_depths(tree),
	               .order = traffic != NULL ? arrange_by_traffic(tree, traffic)
	                                        : arrange_van_emde_boas(tree)};

	nodes.places = place_nodes(nodes.linked, nodes.order);
	put_format("/* In %s, for the cache. */\n",
	           traffic != NULL ? "order of traffic" : "van Emde Boas order");
	if (is_to_be_packed(source, (size_t)tree.size * MEMBERS))
		pack_nodes(&nodes);
	else
		list_nodes(&nodes);
	free(nodes.places);
	free(nodes.order);
	linked_free(&nodes.linked);
	free(traffic);
}

void put_walk_form(CSource *source, FormInput input)
{
	bool are_ranges = source->keys->are_ranges;

	if (are_ranges)
		put_c(source,
		      "/* The ranges that start within that type. */\n#define @_REACHABLE %" PRIu32
		      "\n\n",
		      source->reachable);
	put_c(source, "%s", types);
	put_nodes(source, input.forest->complete, input.counts);
	put_c_compare(source);
	put_c(source, "%s", searches);
	source->bytes +=
		c_key_bytes(source) +
		(uint64_t)source->keys->count * (MEMBERS * sizeof(uint32_t) +
	                                         (size_t)are_ranges * c_type_bytes(source->type));
}
