/* A tree for Graphviz. Nodes are named by rank, so a key appears only inside a label. */
#include <inttypes.h>

#include "draw/label.h"
#include "draw/markup.h"
#include "draw/view.h"
#include "io/output.h"

enum { KEY_COLUMNS = 60, RANGE_COLUMNS = 16 };

static void put_key(const View *view, uint32_t rank, size_t most_columns)
{
	Label label;

	label_set_key(&label, view->keys, rank, most_columns);
	put_as_dot(label_span(&label));
}

static void put_node(const View *view, Shown item)
{
	put_format("\tn%" PRIu32 " [label=\"", item.root);
	if (item.levels == 0) {
		put_key(view, item.root, KEY_COLUMNS);
		put_string("\"];\n");
		return;
	}
	put_format("%s\\n", view_fold_text(item, "\\n").text);
	put_key(view, item.first, RANGE_COLUMNS);
	put_string("\\nto ");
	put_key(view, item.last, RANGE_COLUMNS);
	put_string("\", style=dashed, fontsize=10];\n");
}

static void put_edge(const View *view, uint32_t parent, uint32_t child)
{
	uint32_t key = view->items[child].root;

	put_format("\tn%" PRIu32 " -> n%" PRIu32 " [tailport=%s", view->items[parent].root, key,
	           child < parent ? "sw" : "se");
	if (view->traffic != NULL)
		put_format(", label=\"%" PRIu64 "\", penwidth=%.1f", view->traffic[key],
		           0.5 + 4 * view_emphasis(view, child));
	put_string("];\n");
}

void draw_dot(const View *view)
{
	put_string("digraph tree {\n"
	           "\tgraph [ordering=out, splines=false];\n"
	           "\tnode [shape=box, style=rounded, fontname=\"monospace\", height=0.3, "
	           "width=0.3];\n"
	           "\tedge [arrowhead=none, headport=n, color=\"#7f97b0\", fontname=\"sans\", "
	           "fontsize=10];\n");
	for (uint32_t item = 0; item < view->tree.size; item++)
		put_node(view, view->items[item]);
	for (uint32_t item = 0; item < view->tree.size; item++)
		for (int side = LEFT; side <= RIGHT; side++)
			if (view->linked.nodes[item].child[side] != NONE)
				put_edge(view, item, view->linked.nodes[item].child[side]);
	put_string("}\n");
}
