/* One line of a table, taken apart. For the files behind table.h alone. */
#ifndef FORMAT_TABLE_LINE_H
#define FORMAT_TABLE_LINE_H

#include "format/table.h"

#define FIRST_LABEL "#lazyfinger"

typedef enum {
	LINE_EMPTY,
	LINE_ROW,
	LINE_FIRST,
	LINE_KEYS,
	LINE_FINGER,
	LINE_END,
	LINE_COMMENT
} LineKind;

/* Tells what the line is, and splits it into the table's record unless it is empty or a comment. */
LineKind table_split_line(Table *table, Span line);

_Noreturn void table_die_of_cut(Place place);

/* Forgets what the lines so far have shown of a spreadsheet. */
static inline void table_forget_style(Table *table)
{
	table->delimiter = '\0';
	table->from_spreadsheet = false;
}

/* The format that a first line names; FORMAT_BARE if it is none of ours. */
Format table_named_format(const Record *first_line);

#endif
