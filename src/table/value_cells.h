/* A row's value: the cell that is chosen for it, or else all that has no other part. */
#ifndef TABLE_VALUE_CELLS_H
#define TABLE_VALUE_CELLS_H

#include "text/rows.h"

/* A column that the row does not have is NO_COLUMN. */
typedef struct {
	size_t key_cells;        /* that the key or range takes, from the key's column on */
	size_t extent, property; /* other columns that are no part of the value */
	size_t chosen;
	bool runs_on; /* from the chosen column to the end of the line */
} ValueCells;

/* An all-zero ValueRoom is ready. */
typedef struct {
	char *bytes;
	size_t size, capacity;
} ValueRoom;

/* The current row's value, which lasts until the next call, and how many columns it takes. */
Span value_join(const Rows *rows, ValueCells cells, ValueRoom *room, size_t *columns);

#endif
