#include "draw/view.h"

#include <math.h>
#include <stdio.h>

#include "base/bits.h"
#include "base/memory.h"
#include "base/message.h"
#include "draw/label.h"

/* A picture stays readable within these. A small tree is shown whole, whatever its shape. */
enum { SMALL_TREE = 64, WIDEST_LEVEL = 16, DEEPEST_LEVEL = 20 };

static uint32_t readable_levels(Tree tree)
{
	uint32_t widths[DEEPEST_LEVEL + 2] = {0}, levels = 0, shown = 1;

	if (tree.size <= SMALL_TREE)
		return tree.size;
	for (uint32_t key = 0; key < tree.size; key++)
		if (tree.depth[key] < COUNT_OF(widths))
			widths[tree.depth[key]]++;
	/* The level below the last holds the summaries. */
	for (; levels + 1 < DEEPEST_LEVEL && widths[levels + 2] <= WIDEST_LEVEL; levels++) {
		shown += widths[levels + 1];
		if (shown + widths[levels + 2] > SMALL_TREE)
			break;
	}
	return levels;
}

/* The key at `first`, or the run of deeper keys that starts there, which is one subtree. */
static Shown item_at(Tree tree, uint32_t first, uint32_t levels)
{
	Shown item = {first, first, first, 0};

	for (uint32_t key = first; key < tree.size && tree.depth[key] > levels; key++) {
		item.last = key;
		item.levels = MAX(item.levels, tree.depth[key] - levels);
		if (tree.depth[key] == levels + 1)
			item.root = key;
	}
	return item;
}

View view_new(Tree tree, const Keys *keys, const uint64_t *traffic, uint32_t levels)
{
	View view = {.keys = keys, .traffic = traffic, .most_traffic = 1};
	bool is_automatic = levels == AUTOMATIC_LEVELS;
	size_t capacity = 0;
	uint32_t count = 0;

	if (is_automatic)
		levels = readable_levels(tree);
	for (uint32_t key = 0; key < tree.size; key = view.items[count++].last + 1) {
		RESERVE(view.items, capacity, (size_t)count + 1);
		view.items[count] = item_at(tree, key, levels);
		/* A summary of one key would take more room than the key. */
		if (is_automatic && view.items[count].levels == 1)
			view.items[count].levels = 0;
	}
	view.tree = tree_new(count);
	for (uint32_t item = 0; item < count; item++) {
		uint32_t root = view.items[item].root;

		view.tree.depth[item] = tree.depth[root];
		if (traffic != NULL)
			view.most_traffic = MAX(view.most_traffic, traffic[root]);
	}
	view.height = tree_height(view.tree);
	view.linked = linked_from_depths(view.tree);
	return view;
}

void view_free(View *view)
{
	free(view->items);
	tree_free(&view->tree);
	linked_free(&view->linked);
}

double view_emphasis(const View *view, uint32_t item)
{
	if (view->traffic == NULL)
		return 0;
	return sqrt((double)view->traffic[view->items[item].root] / (double)view->most_traffic);
}

FoldText view_fold_text(Shown fold, const char *joint)
{
	uint32_t keys = fold.last - fold.first + 1;
	FoldText result;

	snprintf(result.text, sizeof result.text, "%.14s key%s%s%.14s level%s", grouped(keys).text, PLURAL(keys), joint,
	         grouped(fold.levels).text, PLURAL(fold.levels));
	return result;
}
