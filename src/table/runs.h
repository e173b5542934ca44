/* From a table's rows to runs of keys that do not overlap. */
#ifndef TABLE_RUNS_H
#define TABLE_RUNS_H

#include "core/values.h"
#include "table/entries.h"

typedef struct {
	Item *starts; /* in order, each with its entry's number, or NONE for a hole; the caller
	                 frees them */
	size_t count;
	bool are_ranges;     /* else they are plain keys */
	bool needs_integers; /* in a trace, for its keys to fall into the right runs */
} Runs;

/* With `fills_holes`, lone keys become ranges wherever they can, so that the holes are listed. */
Runs runs_find(const Entries *entries, const TableOptions *options, bool fills_holes);

/*
 * What -R reads: the starts of all runs, into an empty set, and their values unless those are NULL.
 * Returns Runs.needs_integers.
 */
bool ranges_read(TableOptions options, Keys *keys, Values *values);

#endif
