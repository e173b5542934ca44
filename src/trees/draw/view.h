/* The part of a tree that a picture shows: its top, and a summary for each subtree below that. */
#ifndef DRAW_VIEW_H
#define DRAW_VIEW_H

#include "core/tree.h"
#include "read/format/files.h"
#include "trees/draw/label.h"

#define AUTOMATIC_LEVELS NONE

typedef struct {
	uint32_t root;        /* the key, or the one on top of the folded subtree */
	uint32_t first, last; /* of the keys that it stands for */
	uint32_t levels;      /* of the folded subtree; 0 for a plain key */
} Shown;

static inline bool shown_is_fold(Shown item)
{
	return item.levels > 0;
}

static inline uint32_t shown_keys(Shown item)
{
	return item.last - item.first + 1;
}

/* What stands above a picture: a title, and a line on the tree's cost, which may be empty. */
typedef struct {
	Prose title, cost;
} Heading;

typedef struct {
	Heading heading;
	const Keys *keys;
	const uint64_t *traffic; /* on the edge above each key, or NULL */
	uint64_t most_traffic;
	Shown *items; /* in key order */
	Tree tree;    /* of the items */
	LinkedTree linked;
	uint32_t height;
} View;

/* Shows the keys down to depth `levels`, or as many as stay readable. */
View view_new(Tree tree, const Keys *keys, const uint64_t *traffic, uint32_t levels);
void view_free(View *view);

/*
 * For a picture of `shown` of a tree's keys. `file` is NULL for standard input. The cost is that of
 * the counts, or if those are NULL, the one that the tree states.
 */
Heading heading_for(const char *file, const Keys *keys, uint32_t shown, Tree tree,
                    const Counts *counts, Origin origin);

/* The traffic on the edge above an item, from 0 to 1, on a scale for the width of lines. */
double view_emphasis(const View *view, uint32_t item);

/* "1,024 keys, 11 levels", with `joint` in place of the comma and space. */
Phrase view_fold_text(Shown fold, const char *joint);

/* Which keys a fold holds: "A to B", or in free order "from TOP", where `first` is empty. */
typedef struct {
	Label first, last;
	const char *joint;
} FoldKeys;

void view_fold_keys(const View *view, Shown fold, size_t most_columns, FoldKeys *keys);

/* What a picture's parts mean: a sentence for each kind that it has, and NULL for the others. */
typedef struct {
	const char *key, *fold, *traffic;
} Legend;

Legend view_legend(const View *view);

void draw_text(const View *view);
void draw_dot(const View *view);
void draw_svg(const View *view);

/* Every edge, and so with no need of a view. */
void draw_edges(Tree tree, const Keys *keys, const uint64_t *traffic);

#endif
