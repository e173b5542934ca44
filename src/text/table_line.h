/* One line of a table, taken apart. For table.c and table_open.c alone. */
#ifndef TEXT_TABLE_LINE_H
#define TEXT_TABLE_LINE_H

#include "text/table.h"

#define FIRST_LABEL "#lazyfinger"

typedef enum { LINE_EMPTY, LINE_ROW, LINE_FIRST, LINE_KEYS, LINE_FINGER, LINE_END, LINE_COMMENT } LineKind;

/* Tells what the line is, and splits it into the table's record unless it is empty or a comment. */
LineKind table_split_line(Table *table, Span line);

/* The format that a first line names; FORMAT_BARE if it is none of ours. */
Format table_named_format(const Record *first_line);

#endif
