/* Which column plays which part in a list of pairs or of frequencies. */
#ifndef DEMAND_COLUMNS_H
#define DEMAND_COLUMNS_H

#include "read/text/dialect.h"
#include "read/text/lines.h"
#include "read/text/roles.h"

/* ---- columns.c ---- */

enum {
	MEANS_FROM = 1,
	MEANS_TO,
	MEANS_COUNT,
	MEANS_TIME,
	MEANS_ROW_NUMBER,
	MEANS_IDENTIFIER, /* never a count, but perhaps a key or a row number */
	MEANS_SHARE,      /* or a rank: it follows from the count, and is no key */
};

extern const RoleRule pair_roles[], frequency_roles[];

/* Whether a cell looks like a Unix time, in seconds to nanoseconds, or like that or a date. */
bool is_unix_time(Span cell);
bool is_time(Span cell);

/* How the output of uniq -c is told from other columns. */
typedef enum {
	UNIQ_NONE,
	UNIQ_LOOSE,   /* a count, then text that ends in no number */
	UNIQ_ALIGNED, /* a count that ends in column 7 or 4, then anything */
} UniqLayout;

/* Tells how much the first lines look like the output of uniq -c, and leaves them unread. */
UniqLayout uniq_layout(Lines *lines);

/* ---- pair_columns.c ---- */

/* Whether a row names both ends, or has a name that only a header would have. */
bool is_pair_header(const Sample *sample, const Row *row, KeyKind kind);

/* Whether the first row of the usual width names both ends. It only looks ahead. */
bool pair_columns_are_named(Lines *lines);

/*
 * Gives the dialect the columns that its header names, and notes those that it leaves out. Dies if
 * they are in doubt. Returns whether both ends were named.
 */
bool pair_columns_by_header(Dialect *dialect);

/* Notes a column that is taken as a count or a key, but looks like times. */
void pair_columns_note_times(const Dialect *dialect);

/* ---- frequency_columns.c ---- */

/* Whether a row has no numbers, and a count's name above a column of them. */
bool is_frequency_header(const Sample *sample, const Row *row, KeyKind kind);

/* Gives the dialect the two columns, and notes what is in doubt. Dies if much is. */
void frequency_columns_choose(Dialect *dialect);

#endif
