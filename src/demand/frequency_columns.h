/* Which columns of a table of frequencies are KEY and COUNT, when no option says. */
#ifndef DEMAND_FREQUENCY_COLUMNS_H
#define DEMAND_FREQUENCY_COLUMNS_H

#include "text/dialect.h"

/* Whether a row has no numbers, and a count's name above a column of them. */
bool is_frequency_header(const Sample *sample, const Row *row, KeyKind kind);

/* Gives the dialect the two columns, and notes what is in doubt. Dies if much is. */
void frequency_columns_choose(Dialect *dialect);

#endif
