/* How a table is laid out: its form, and the part that each column plays. */
#ifndef TABLE_LAYOUT_H
#define TABLE_LAYOUT_H

#include "read/table/entries.h"

/* ---- layout.c ---- */

/* What a row's second column of bounds holds. */
typedef enum {
	SECOND_NOTHING,
	SECOND_END,
	SECOND_SIZE,
	SECOND_PERHAPS_END, /* if most of its cells can be one */
	SECOND_HARDLY_END,  /* since the header names a start or a key, and no END */
} Second;

typedef struct {
	/*
	 * The dialect's ROLE_KEY is the START, or the END if there is no START. Its ROLE_SECOND_KEY
	 * is a column that surely holds ENDs, and its ROLE_NUMBER one of sizes.
	 */
	Dialect dialect;
	FileForm form;
	Occurrences keyless; /* lines that were passed over on the way */

	Second second;
	size_t second_column;
	bool second_is_loosely_named; /* as an END, like end_of_block */
	size_t last_column;           /* which holds the rest of a line between blanks */
	bool splits_text;             /* cells such as a..f are ranges, and not keys */
	bool has_no_starts, excludes_starts;
	Lone lone;
} Layout;

Layout layout_settle(Lines *lines, const TableOptions *options, KeyKind kind);

/* ---- columns.c ---- */

/* Whether a row's words show it to be the header of ranges, of plain keys, or of either. */
bool is_range_header(const Sample *sample, const Row *row, KeyKind kind);
bool is_value_header(const Sample *sample, const Row *row, KeyKind kind);
bool is_any_header(const Sample *sample, const Row *row, KeyKind kind);

/* Over text keys, takes the first row for the header if its cells or names set it apart. */
void columns_find_header(Dialect *dialect, const TableOptions *options);

/* Gives the dialect the columns that no option gave, and fills in the rest of the layout. */
void columns_choose(Layout *layout, const TableOptions *options);

#endif
