/*
 * A sheet is a table on its way to being a Lookup: its runs are known, its values are still text,
 * and its holes are still open. So its values can be renamed, and it can be joined to others.
 */
#ifndef TABLE_SHEET_H
#define TABLE_SHEET_H

#include "read/table/runs.h"

typedef struct {
	Codec codec;
	KeyCode *starts; /* rising */
	size_t count;
	KeyCode bottom; /* the least key that there can be */
	TextColumn *columns;
	size_t column_count;
	const char *file;
	bool are_ranges, are_reals, needs_integers, is_caseless;
	bool is_set;     /* so its own default, 0, only stands in for holes */
	bool is_listing; /* whose last run may start just past the keys of its type */
} Sheet;

/* ---- sheet.c ---- */

/* With `fills_holes`, lone keys become ranges wherever they can, so that the holes are listed. */
Sheet sheet_read(TableOptions options, bool fills_holes);

/* Dies if the sheet has several columns. */
void sheet_name(Sheet *sheet, Span name);

void sheet_free(Sheet *sheet);

/* ---- renaming.c ---- */

/* The pairs OLD=NEW of --map. An all-zero Renaming has none. */
typedef struct {
	Pool olds, news; /* a pair has one number in both */
	bool *is_used;
} Renaming;

/* Adds a list of pairs with commas between. Dies if it is none. */
void renaming_add(Renaming *renaming, const char *list);

void sheet_rename(Sheet *sheet, Renaming *renaming);

/* Notes the old values that no sheet had, and frees the renaming. */
void renaming_finish(Renaming *renaming);

/* ---- join.c ---- */

/* Lays columns of one name over each other, and the others side by side. Frees the sheets. */
Sheet sheets_join(Sheet *sheets, size_t count);

/* ---- lookup.c ---- */

/* The arguments of --default, each VALUE or NAME=VALUE. All zeros is none. */
typedef struct {
	const char **items;
	size_t count, capacity;
} Defaults;

/* Fills the holes, settles what the values are, and frees the sheet. */
Lookup lookup_of(Sheet sheet, Defaults defaults);

static inline Lookup lookup_read(TableOptions options, Defaults defaults)
{
	return lookup_of(sheet_read(options, defaults.count > 0), defaults);
}

#endif
