#include "trees/draw/view.h"

#include <math.h>
#include <stdio.h>

#include "base/bits.h"
#include "base/memory.h"
#include "base/message.h"
#include "core/cost.h"
#include "trees/draw/label.h"

/* A picture stays readable within these. A small tree is shown whole, whatever its shape. */
enum { SMALL_TREE = 64, MOST_ITEMS = 47, DEEPEST_LEVEL = 20 };

/* A fold shows two keys and its size, so a subtree of so few keys takes no more room unfolded. */
enum { NEVER_FOLDED = 3 };

typedef struct {
	Tree tree;
	LinkedTree linked;
	uint64_t *sizes; /* of each key's subtree */
	bool *is_open;
} Unfolding;

/* By key: its subtree's keys, plus any traffic on the edges above them. The caller frees it. */
static uint64_t *weigh_subtrees(LinkedTree linked, const uint64_t *traffic)
{
	uint64_t *weights = NEW(uint64_t, linked.size);

	for (uint32_t key = 0; key < linked.size; key++)
		weights[key] = 1 + (traffic != NULL ? traffic[key] : 0);
	linked_sum_subtrees(linked, weights);
	return weights;
}

/* Of these subtrees, the weightiest that is still folded and may be opened; or NONE. */
static uint32_t weightiest_of(const Unfolding *unfolding, const uint64_t *weights,
                              const uint32_t *folds, uint32_t count)
{
	uint32_t best = NONE;

	for (uint32_t i = 0; i < count; i++) {
		uint32_t key = folds[i];

		if (unfolding->is_open[key] || unfolding->tree.depth[key] >= DEEPEST_LEVEL)
			continue;
		if (best == NONE || weights[key] > weights[best])
			best = key;
	}
	return best;
}

/* Unfolds the weightiest subtree again and again: a lazy finger's tree is often heavy far down. */
static void open_weightiest(const Unfolding *unfolding, const uint64_t *traffic)
{
	LinkedTree linked = unfolding->linked;
	uint64_t *weights = weigh_subtrees(linked, traffic);
	uint32_t folds[MOST_ITEMS] = {linked.root}, count = 1;

	for (uint64_t items = 1; items + 2 <= MOST_ITEMS;) {
		uint32_t best = weightiest_of(unfolding, weights, folds, count);

		if (best == NONE)
			break;
		unfolding->is_open[best] = true;
		for (int side = LEFT; side <= RIGHT; side++) {
			uint32_t child = linked.nodes[best].child[side];

			if (child == NONE)
				continue;
			if (unfolding->sizes[child] > NEVER_FOLDED) {
				folds[count++] = child;
				items++;
			} else {
				items += unfolding->sizes[child];
			}
		}
	}
	free(weights);
}

/* Which keys are shown, by key. The caller frees the array. */
static bool *unfold(Tree tree, const uint64_t *traffic, uint32_t levels)
{
	LinkedTree linked = linked_from_depths(tree);
	Unfolding unfolding = {tree, linked, linked_subtree_sizes(linked),
	                       NEW_ZEROED(bool, tree.size)};
	uint32_t *order = linked_top_down(linked);
	bool *is_open = unfolding.is_open;

	if (levels == AUTOMATIC_LEVELS && tree.size > SMALL_TREE)
		open_weightiest(&unfolding, traffic);
	else
		for (uint32_t key = 0; key < tree.size; key++)
			is_open[key] = tree.depth[key] <= levels;
	for (uint32_t i = 1; i < tree.size; i++) {
		uint32_t key = order[i];

		if (unfolding.sizes[key] <= NEVER_FOLDED && is_open[linked.nodes[key].parent])
			is_open[key] = true;
	}
	free(order);
	free(unfolding.sizes);
	linked_free(&linked);
	return is_open;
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
	bool *is_open = unfold(tree, traffic, levels);
	size_t capacity = 0;
	uint32_t count = 0;

	for (uint32_t key = 0; key < tree.size;) {
		Shown item = item_at(tree, is_open, key);

		RESERVE(view.items, capacity, (size_t)count + 1);
		view.items[count++] = item;
		key = item.last + 1;
	}
	free(is_open);
	view.tree = tree_new(count);
	for (uint32_t item = 0; item < count; item++) {
		uint32_t root = view.items[item].root;

		view.tree.depth[item] = tree.depth[root];
		if (traffic != NULL && tree.depth[root] > 0)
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

Phrase view_fold_text(Shown fold, const char *joint)
{
	Phrase result;

	snprintf(result.text, sizeof result.text, "%s keys%s%s levels",
	         grouped(shown_keys(fold)).text, joint, grouped(fold.levels).text);
	return result;
}

void view_fold_keys(const View *view, Shown fold, size_t most_columns, FoldKeys *keys)
{
	if (view->keys->are_shuffled) {
		label_set(&keys->first, span_of(""), most_columns);
		keys->joint = "from ";
		label_set_key(&keys->last, view->keys, fold.root, most_columns);
	} else {
		label_set_key(&keys->first, view->keys, fold.first, most_columns);
		keys->joint = " to ";
		label_set_key(&keys->last, view->keys, fold.last, most_columns);
	}
}

Legend view_legend(const View *view)
{
	Legend legend = {"a key; lower keys lie to its left", NULL, NULL};

	if (view->keys->are_ranges)
		legend.key = "the start of a range; lower ones lie to its left";
	if (view->keys->are_shuffled)
		legend.key = "a key; left and right mean nothing";
	if (view->tree.size < view->keys->count)
		legend.fold = view->keys->are_shuffled
		                      ? "a folded subtree, with the key on its top"
		                      : "a folded subtree, with its first and last key";
	if (view->traffic != NULL)
		legend.traffic = "how often the finger crosses an edge; wider is more often";
	return legend;
}

Heading heading_for(const char *file, const Keys *keys, uint32_t shown, Tree tree,
                    const Counts *counts, Origin origin)
{
	enum { FILE_COLUMNS = 40 };
	Heading heading = {{""}, {""}};
	const char *kind = keys->are_shuffled ? "tree in free order" : "search tree";
	Label name;

	if (file != NULL) {
		label_set(&name, span_of(file), FILE_COLUMNS);
		APPEND(heading.title.text, "%.400s: a %s of ", name.text, kind);
	} else {
		APPEND(heading.title.text, "A %s of ", kind);
	}
	APPEND(heading.title.text, "%s %s%s", grouped(tree.size).text,
	       keys->are_ranges ? "range" : "key", PLURAL(tree.size));
	if (shown < tree.size)
		APPEND(heading.title.text, ", cut to a subtree of %s", grouped(shown).text);
	if (counts != NULL) {
		double searches = (double)MAX(counts_searches(counts), 1);

		APPEND(heading.cost.text,
		       "Moves a search: %.2f for a lazy finger, %.2f from the root",
		       (double)cost_lazy(tree, counts) / searches,
		       (double)cost_root(tree, counts) / searches);
	} else if (origin.has_cost && origin.model != NULL) {
		APPEND(heading.cost.text, "Cost as built: %s move%s %s", grouped(origin.cost).text,
		       PLURAL(origin.cost),
		       strcmp(origin.model, "lazy") == 0 ? "for a lazy finger" : "from the root");
	}
	return heading;
}
