/* The fast path for a row that lies on one line, and has nothing in it that needs thought. */
#ifndef TEXT_PLAIN_ROW_H
#define TEXT_PLAIN_ROW_H

#include "text/cells.h"

/*
 * Reads the next line and splits it, as lines_next and row_split would. Returns false, with the
 * line unread, if that may be empty, a comment or not yet whole, or has odd quotes or bytes.
 */
bool plain_row_read(Row *row, const Syntax *syntax, Lines *lines);

#endif
