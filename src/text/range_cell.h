/* A cell that holds a range: START, START..END or START-END. */
#ifndef TEXT_RANGE_CELL_H
#define TEXT_RANGE_CELL_H

#include "kinds/codec.h"

typedef struct {
	Span start, end;
	bool has_end; /* even if it is empty */
} RangeCell;

/* A hyphen parts two numbers only, and under KEYS_TEXT nothing parts a cell. */
RangeCell range_cell_split(Span cell, KeyKind kind);

/* Whether text starts like 10.0.0.1 or 2001:db8::, and would sort wrongly as it stands. */
bool is_dotted_address(Span text);

#define ADDRESS_REMEDY                                                                             \
	"convert such addresses to numbers, by the recipe \"Blocks of addresses\" in lazyfinger(7)"

#endif
