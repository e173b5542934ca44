/* A cell that holds a range: START, START..END, START-END, or a network START/LENGTH. */
#ifndef TEXT_RANGE_CELL_H
#define TEXT_RANGE_CELL_H

#include "kinds/codec.h"

typedef struct {
	Span start, end; /* of a network, the latter is its length or mask */
	enum { CELL_ALONE, CELL_RANGE, CELL_NETWORK } form;
} RangeCell;

/* A hyphen parts two numbers or addresses only, and under KEYS_TEXT nothing parts a cell. */
RangeCell range_cell_split(Span cell, KeyKind kind);

/* Among words, only dots between two of them, or beside a date, show a range. */
RangeCell range_cell_split_text(Span cell);

/* Whether a cell says that its range has no bottom or no top, as inf does. */
bool is_infinity(Span cell);

#endif
