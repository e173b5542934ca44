/* Which columns of a pair list are FROM, TO and COUNT, when no option says. */
#ifndef DEMAND_PAIR_COLUMNS_H
#define DEMAND_PAIR_COLUMNS_H

#include "text/dialect.h"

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

#endif
