/* A tree as plain text: a picture on its side with the root at the left, or a list of its edges. */
#include <inttypes.h>

#include "base/bits.h"
#include "base/io/output.h"
#include "read/format/framed_file.h"
#include "trees/draw/view.h"

/* Deeper lines give their depth instead, so that a path's picture is not quadratic in size. */
enum { DEEPEST_INDENT = 64, RANGE_COLUMNS = 20 };

static void put_key(const View *view, uint32_t rank)
{
	Label label;

	label_set_key(&label, view->keys, rank, WHOLE_LABEL);
	put_span(label_span(&label));
}

static void put_fold(const View *view, Shown fold)
{
	FoldKeys keys;

	view_fold_keys(view, fold, RANGE_COLUMNS, &keys);
	put_format("[%s: ", view_fold_text(fold, ", ").text);
	put_span(label_span(&keys.first));
	put_string(keys.joint);
	put_span(label_span(&keys.last));
	put_char(']');
}

void draw_text(const View *view)
{
	bool has_bar[DEEPEST_INDENT + 2] = {false}; /* an edge to that depth passes this line */

	for (uint32_t item = 0; item < view->tree.size; item++) {
		uint32_t depth = view->tree.depth[item];
		const Node *node = &view->linked.nodes[item];
		bool is_left = item < node->parent;

		for (uint32_t level = 1; level < MIN(depth, DEEPEST_INDENT + 1); level++)
			put_string(has_bar[level] ? "|   " : "    ");
		if (depth > DEEPEST_INDENT)
			put_format("(depth %" PRIu32 ") ", depth);
		if (depth > 0)
			put_string(is_left ? ",-- " : "`-- ");
		if (shown_is_fold(view->items[item]))
			put_fold(view, view->items[item]);
		else
			put_key(view, view->items[item].root);
		if (view->traffic != NULL && depth > 0)
			put_format("  (%" PRIu64 ")", view->traffic[view->items[item].root]);
		put_char('\n');
		if (depth <= DEEPEST_INDENT) {
			has_bar[depth] = is_left;
			has_bar[depth + 1] = node->child[RIGHT] != NONE;
		}
	}
}

void draw_edges(Tree tree, const Keys *keys, const uint64_t *traffic)
{
	LinkedTree linked = linked_from_depths(tree);

	for (uint32_t key = 0; key < tree.size; key++) {
		uint32_t parent = linked.nodes[key].parent;

		if (parent == NONE)
			continue;
		framed_put_key(&keys->codec, keys->codes[parent], '\t');
		framed_put_key(&keys->codec, keys->codes[key], '\t');
		put_cell(span_of(key < parent ? "left" : "right"), traffic != NULL ? '\t' : '\n');
		if (traffic != NULL)
			put_number_cell(traffic[key], '\n');
	}
	linked_free(&linked);
}
