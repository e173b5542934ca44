/* A tree for Graphviz. Nodes are named by rank, so a key appears only inside a label. */
#include <inttypes.h>

#include "base/io/output.h"
#include "trees/draw/label.h"
#include "trees/draw/view.h"

enum { KEY_COLUMNS = 60, RANGE_COLUMNS = 16 };

static void put_key(const View *view, uint32_t rank)
{
	Label label;

	label_set_key(&label, view->keys, rank, KEY_COLUMNS);
	put_format("\tn%" PRIu32 " [label=\"", rank);
	put_as_dot(label_span(&label));
	put_string("\"];\n");
}

static void put_fold(const View *view, Shown fold)
{
	FoldKeys keys;

	view_fold_keys(view, fold, RANGE_COLUMNS, &keys);
	put_format("\tn%" PRIu32 " [label=\"%s\\n", fold.root, view_fold_text(fold, "\\n").text);
	if (keys.first.size > 0) {
		put_as_dot(label_span(&keys.first));
		put_string("\\n");
	}
	/* The joint starts a line here, so it needs no blank before it. */
	put_cell(span_trim(span_of(keys.joint)), ' ');
	put_as_dot(label_span(&keys.last));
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

/* An unseen node straight below its parent, which keeps an only child to its own side. */
static void put_divider(uint32_t key)
{
	put_format("\tm%" PRIu32 " [label=\"\", width=0, style=invis];\n"
	           "\tn%" PRIu32 " -> m%" PRIu32 " [style=invis, weight=100];\n",
	           key, key, key);
}

static void put_edges(const View *view, uint32_t item)
{
	const uint32_t *child = view->linked.nodes[item].child;

	if (child[LEFT] != NONE)
		put_edge(view, item, child[LEFT]);
	if ((child[LEFT] == NONE) != (child[RIGHT] == NONE))
		put_divider(view->items[item].root);
	if (child[RIGHT] != NONE)
		put_edge(view, item, child[RIGHT]);
}

static void put_legend(const Heading *heading, Legend legend)
{
	put_string("\tgraph [fontname=\"sans\", fontsize=11, labeljust=l, labelloc=t, label=\"");
	put_as_dot(span_of(heading->title.text));
	if (heading->cost.text[0] != '\0')
		put_format("\\l%s", heading->cost.text);
	put_format("\\l\\lBox: %s\\l", legend.key);
	if (legend.fold != NULL)
		put_format("Dashed box: %s\\l", legend.fold);
	if (legend.traffic != NULL)
		put_format("Number: %s\\l", legend.traffic);
	put_string("\"];\n");
}

void draw_dot(const View *view)
{
	put_string("digraph tree {\n"
	           "\tgraph [ordering=out, splines=false, nodesep=0.2];\n"
	           "\tnode [shape=box, style=rounded, fontname=\"monospace\", height=0.3, "
	           "width=0.3];\n"
	           "\tedge [arrowhead=none, headport=n, color=\"#7f97b0\", fontname=\"sans\", "
	           "fontsize=10];\n");
	if (view->tree.size > 0)
		put_legend(&view->heading, view_legend(view));
	for (uint32_t item = 0; item < view->tree.size; item++) {
		if (shown_is_fold(view->items[item]))
			put_fold(view, view->items[item]);
		else
			put_key(view, view->items[item].root);
	}
	for (uint32_t item = 0; item < view->tree.size; item++)
		put_edges(view, item);
	put_string("}\n");
}
