/* From what a row says of its bounds to the keys that it covers. */
#ifndef TABLE_BOUNDS_H
#define TABLE_BOUNDS_H

#include "table/entry.h"
#include "table/paint.h"

typedef struct {
	Range *ranges; /* each owned by its entry's number; the caller frees them */
	size_t count;
	bool excludes_ends;
	bool needs_integers; /* since "just past 100" became 101 */
} Bounds;

/* `lone` is settled. If the rows are to stay plain keys, each reaches to the next. */
Bounds bounds_find(const Entries *entries, const TableOptions *options, Lone lone, bool are_plain);

/* The start of a range with no bottom. */
KeyCode bounds_bottom(const Entries *entries);

#endif
