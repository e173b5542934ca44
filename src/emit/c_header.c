#include "emit/c_header.h"

#include "base/bits.h"
#include "base/memory.h"
#include "emit/c_keys.h"
#include "emit/node_order.h"
#include "io/output.h"

/* In these texts, @ stands for the prefix, and `A`B` for A among keys and B among ranges. */
static const char opening[] =
	"/*\n"
	" * A static search tree, written by lftree. It is C99 and C++, and needs no library.\n"
	" *\n"
	" * long @_find(@_key key)\n"
	" *         searches from the root.\n"
	" * long @_seek(@_finger *finger, @_key key)\n"
	" *         searches from where the finger's last search ended. Start each finger as\n"
	" *         @_FINGER_INIT, and give each thread its own.\n"
	" *\n"
	"` * Both return the key's rank, from 0 for the least to @_COUNT - 1, or -1 if it is "
	"absent.\n"
	"` * Both return the rank of the range that holds the key, from 0 for the least to\n"
	" * @_COUNT - 1, or -1 if the key is below them all. Each range reaches to the next.\n`"
	" */\n"
	"#ifndef @_TREE_H\n"
	"#define @_TREE_H\n"
	"\n"
	"#include <stdint.h>\n";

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
	"static inline long @_seek(@_finger *finger, @_key key)\n"
	"{\n"
	"\tconst @_node *node = &@_nodes[finger->node];\n"
	"\tuint32_t start = node->depth, top, next;\n"
	"\tint order = `@_compare(key, node->key)`@_locate(key, node)`;\n"
	"\tint side = order > 0;\n"
	"\n"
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
	"\tfinger->node = (uint32_t)(node - @_nodes);\n"
	"\tfinger->moves += (start - top) + (node->depth - top);\n"
	"\treturn order == 0 && node->rank != @_COUNT ? (long)node->rank : -1;\n"
	"}\n"
	"\n"
	"static inline long @_find(@_key key)\n"
	"{\n"
	"\t@_finger finger = @_FINGER_INIT;\n"
	"\n"
	"\treturn @_seek(&finger, key);\n"
	"}\n"
	"\n"
	"#endif\n";

bool c_header_takes_prefix(const char *prefix)
{
	enum { LONGEST_PREFIX = 48 };
	size_t size =
		strspn(prefix, "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_");

	return size > 0 && size <= LONGEST_PREFIX && prefix[size] == '\0' && !is_digit(prefix[0]);
}

static void put_template(const char *text, const char *prefix, const Keys *keys)
{
	enum { FOR_BOTH, FOR_KEYS, FOR_RANGES, PARTS } part = FOR_BOTH;

	for (; *text != '\0'; text++) {
		if (*text == '`')
			part = (part + 1) % PARTS;
		else if (part == (keys->are_ranges ? FOR_KEYS : FOR_RANGES))
			continue;
		else if (*text == '@')
			put_string(prefix);
		else
			put_char(*text);
	}
}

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

static void put_indices(const uint32_t keys[2], const Placement *places, uint32_t none)
{
	put_string(", {");
	put_number_cell(keys[LEFT] == NONE ? none : places[keys[LEFT]].index, ',');
	put_char(' ');
	put_number_cell(keys[RIGHT] == NONE ? none : places[keys[RIGHT]].index, '}');
}

static void put_nodes(Tree tree, const Keys *keys, const uint32_t *order, CType type,
                      const char *prefix)
{
	LinkedTree linked = linked_from_depths(tree);
	Placement *places = place_nodes(linked, order);
	uint32_t last = c_reachable_keys(keys, type) - 1;

	put_template("static const @_node @_nodes[] = {\n", prefix, keys);
	for (uint32_t i = 0; i < tree.size; i++) {
		uint32_t key = order[i];

		put_string("\t{");
		put_c_key(keys, MIN(key, last), type, prefix);
		if (keys->are_ranges) {
			put_string(", ");
			put_c_key(keys, MIN(key + 1, last), type, prefix);
		}
		put_indices(linked.nodes[key].child, places, tree.size);
		put_indices(places[key].bound, places, tree.size);
		put_format(", %lu, %lu},\n", (unsigned long)tree.depth[key], (unsigned long)key);
	}
	if (tree.size == 0)
		put_format("\t{%s, {0, 0}, {0, 0}, 0, 0}, /* no node, but an array cannot be empty "
		           "*/\n",
		           type == C_STRING ? "\"\"" : "0");
	put_string("};\n\n");
	free(places);
	linked_free(&linked);
}

void c_header_write(Tree tree, const Keys *keys, const uint64_t *traffic, const char *prefix,
                    const char *file)
{
	static const char *const comparisons[] = {
		[C_SIGNED] = "a < b ? -1 : a > b",
		[C_UNSIGNED] = "a < b ? -1 : a > b",
		[C_DOUBLE] = "a < b ? -1 : !(a <= b); /* NaN is above every key */",
		[C_STRING] = "strcmp(a, b)",
	};
	CType type = c_type_for(keys, file);
	uint32_t *order =
		traffic != NULL ? arrange_by_traffic(tree, traffic) : arrange_van_emde_boas(tree);

	put_template(opening, prefix, keys);
	if (type == C_STRING)
		put_string("#include <string.h>\n");
	put_format("\n#define %s_COUNT %lu\n\ntypedef %s%s_key;\n\n", prefix,
	           (unsigned long)tree.size, c_type_name(type), prefix);
	if (keys->are_ranges)
		put_format(
			"/* The ranges that start within that type. */\n#define %s_REACHABLE %lu\n\n",
			prefix, (unsigned long)c_reachable_keys(keys, type));
	put_template(types, prefix, keys);
	put_c_long_keys(keys, prefix);
	put_format("/* In %s, for the cache. */\n",
	           traffic != NULL ? "order of traffic" : "van Emde Boas order");
	put_nodes(tree, keys, order, type, prefix);
	put_template("static inline int @_compare(@_key a, @_key b)\n", prefix, keys);
	put_format("{\n\treturn %s%s\n}\n\n", comparisons[type], type == C_DOUBLE ? "" : ";");
	put_template(searches, prefix, keys);
	free(order);
}
