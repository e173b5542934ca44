/* The output of nm: ADDRESS [SIZE] TYPE NAME. */
#ifndef TABLE_NM_H
#define TABLE_NM_H

#include "kinds/codec.h"
#include "text/cells.h"

/* Whether a line is of an undefined symbol, which has blanks in place of an address. */
bool nm_lacks_address(Span line, KeyKind kind);

/* Reads past such lines. They stand first, and may be more than a sample holds. */
Occurrences nm_skip_undefined(Lines *lines, KeyKind kind);

/* The columns of a full row: 4 under nm -S, else 3, or 0 for another file. It only looks ahead. */
size_t nm_columns(Lines *lines, KeyKind kind);

/* Under nm -S, gives a row that has no size an empty cell in its place. */
void nm_fill_in_size(Row *row);

#endif
