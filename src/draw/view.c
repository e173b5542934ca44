#include "draw/view.h"

#include <math.h>
#include <stdio.h>

#include "base/bits.h"
#include "base/memory.h"
#include "base/message.h"
#include "draw/grouped.h"

/* A picture stays readable within these. A small tree is shown whole, whatever its shape. */
enum { SMALL_TREE = 64, MOST_ITEMS = 47, DEEPEST_LEVEL = 20 };

/* A subtree's keys, or with traffic the moves within it. The caller frees the array. */
static uint64_t *weigh_subtrees(LinkedTree linked, const uint64_t *traffic)
{
	uint64_t *weights = NEW(uint64_t, linked.size);

	for (uint32_t key = 0; key < linked.size; key++)
		weights[key] = 1 + (traffic != NULL ? traffic[key] : 0);
	linked_sum_subtrees(linked, weights);
	return weights;
}

/* Unfolds the weightiest subtree again and again: a lazy finger's tree is often heavy far down. */
static void open_weightiest(Tree tree, const uint64_t *traffic, bool *is_open)
{
	LinkedTree linked = linked_from_depths(tree);
	uint64_t *weights = weigh_subtrees(linked, traffic);
	uint32_t items[MOST_ITEMS] = {linked.root}, count = 1;

	while (count + 2 <= MOST_ITEMS) {
		uint32_t best = NONE;

		for (uint32_t i = 0; i < count; i++)
			if (!is_open[items[i]] && tree.depth[items[i]] < DEEPEST_LEVEL &&
			    (best == NONE || weights[items[i]] > weights[best]))
				best = items[i];
		if (best == NONE)
			break;
		is_open[best] = true;
		for (int side = LEFT; side <= RIGHT; side++)
			if (linked.nodes[best].child[side] != NONE)
				items[count++] = linked.nodes[best].child[side];
	}
	/* A summary of one key would take more room than the key. */
	for (uint32_t i = 0; i < count; i++) {
		const uint32_t *child = linked.nodes[items[i]].child;

		is_open[items[i]] |= child[LEFT] == NONE && child[RIGHT] == NONE;
	}
	free(weights);
	linked_free(&linked);
}

/* The key at `first`, or the run of folded keys that starts there, which is one subtree. */
static Shown item_at(Tree tree, const bool *is_open, uint32_t first)
{
	Shown item = {first, first, first, 0};
	uint32_t deepest = 0;

	for (uint32_t key = first; key < tree.size && !is_open[key]; key++) {
		item.last = key;
		item.root = tree.depth[key] < tree.depth[item.root] ? key : item.root;
		deepest = MAX(deepest, tree.depth[key]);
		item.levels = deepest - tree.depth[item.root] + 1;
	}
	return item;
}

View view_new(Tree tree, const Keys *keys, const uint64_t *traffic, uint32_t levels)
{
	View view = {.keys = keys, .traffic = traffic, .most_traffic = 1};
	bool *is_open = NEW_ZEROED(bool, tree.size);
	size_t capacity = 0;
	uint32_t count = 0;

	if (levels == AUTOMATIC_LEVELS && tree.size > SMALL_TREE)
		open_weightiest(tree, traffic, is_open);
	else
		for (uint32_t key = 0; key < tree.size; key++)
			is_open[key] = tree.depth[key] <= levels;
	for (uint32_t key = 0; key < tree.size; key = view.items[count++].last + 1) {
		RESERVE(view.items, capacity, (size_t)count + 1);
		view.items[count] = item_at(tree, is_open, key);
	}
	free(is_open);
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

	snprintf(result.text, sizeof result.text, "%.14s key%s%s%.14s level%s", grouped(keys).text,
	         PLURAL(keys), joint, grouped(fold.levels).text, PLURAL(fold.levels));
	return result;
}
