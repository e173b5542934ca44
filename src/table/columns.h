/* Which column of a table plays which part, by the names in its header. */
#ifndef TABLE_COLUMNS_H
#define TABLE_COLUMNS_H

#include "table/layout.h"

/* Whether a row's words show it to be the header of ranges, of plain keys, or of either. */
bool is_range_header(const Sample *sample, const Row *row, KeyKind kind);
bool is_value_header(const Sample *sample, const Row *row, KeyKind kind);
bool is_any_header(const Sample *sample, const Row *row, KeyKind kind);

/* Over text keys, takes the first row for the header if its cells or names set it apart. */
void columns_find_header(Dialect *dialect, const TableOptions *options);

/* Gives the dialect its columns, where the options have not, and fills in the rest of the layout.
 */
void columns_choose(Layout *layout, const TableOptions *options);

#endif
