/* From a table's rows to runs of keys that do not overlap, and to what each tool wants of those. */
#ifndef TABLE_RUNS_H
#define TABLE_RUNS_H

#include "core/lookup.h"
#include "read/table/entries.h"
#include "read/table/options.h"

/* ---- values.c ---- */
/*
 * The values that a table's runs have, as generated code holds them: integers, or numbered names.
 */

/* A value among the entries', or NONE, and the line that gave it; 0 if none did. */
typedef struct {
	uint32_t value;
	uint64_t line;
} Given;

/* What the entry with this number gives. NONE stands for a hole. */
static inline Given given_by(const Entries *entries, uint64_t number)
{
	if (number == NONE)
		return (Given){NONE, 0};
	return (Given){value_of(entries, &entries->rows[number]), entries->rows[number].line};
}

Values values_gather(const Entries *entries, const Given *given, size_t count);

/* ---- runs.c ---- */

/* Release `starts` with free(3). */
typedef struct {
	Item *starts; /* rising, each with its entry's number, or NONE for a hole */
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

/* ---- lookup.c ---- */

/* `fallback` is the value of holes and of keys outside the table, or NULL. */
Lookup lookup_read(TableOptions options, KeyKind kind, const char *fallback);

void lookup_free(Lookup *lookup);

/* ---- tree_values.c ---- */

/* Dies if the file has a key or a range that the tree lacks. */
Values tree_values_read(TableOptions options, Keys *keys);

#endif
