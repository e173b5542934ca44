/* A table of keys or ranges, and how the user wants it read. */
#ifndef TABLE_OPTIONS_H
#define TABLE_OPTIONS_H

#include "core/keys.h"
#include "read/text/request.h"

/* Whether a range holds its START, or its END. */
typedef enum { BOUND_UNSETTLED, BOUND_INCLUDED, BOUND_EXCLUDED } Bound;

/* What a row with no END covers: its own key, or all up to the next start. */
typedef enum { LONE_UNSETTLED, LONE_KEY, LONE_START } Lone;

/* Which of the ranges that overlap has a key: the narrowest, or the first or last in the file. */
typedef enum { OVERLAPS_UNSETTLED, OVERLAPS_INNER, OVERLAPS_FIRST, OVERLAPS_LAST } Overlaps;

/*
 * What the table is read for. Where a file can be read in two ways, the first three uses take the
 * one that stored trees were built by, with a note. The last refuses to choose.
 */
typedef enum {
	USE_RANGES,       /* -R */
	USE_RANGE_VALUES, /* -V, for a tree of ranges */
	USE_KEY_VALUES,   /* -V, for a tree of plain keys */
	USE_CODE,         /* lfcode */
} Use;

/* An all-zero TableOptions names no table. */
typedef struct {
	const char *path;
	const char *property;    /* that the second cell must name; or NULL */
	Keys *tree_keys;         /* under -V; else NULL */
	Field start, end, value; /* all or none by the user's choice */

	Use use;
	Bound starts, ends;
	Lone lone;
	Overlaps overlaps;
	bool end_is_size;
	bool value_runs_on;   /* to the end of the line */
	bool wants_values;    /* under -R too */
	bool is_kind_implied; /* by -u, and not given with -k */
} TableOptions;

static inline bool table_has_fields(const TableOptions *options)
{
	return field_is_given(options->start) || field_is_given(options->end);
}

#endif
