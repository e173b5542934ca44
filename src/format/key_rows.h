/* The keys of a table that has one row for each, in whatever order the rows come. */
#ifndef FORMAT_KEY_ROWS_H
#define FORMAT_KEY_ROWS_H

#include "core/keys.h"
#include "format/table.h"

/* An all-zero KeyRows is empty. */
typedef struct {
	Item *items;     /* a key's code, and the number of its row from 0 */
	uint64_t *lines; /* by row */
	size_t count, capacity, lines_capacity;
} KeyRows;

/* Adds the table's current row. */
void key_rows_add(KeyRows *rows, const Table *table, KeyCode code);

/*
 * Sorts the items, and makes their keys the set. A repeated key is an error, unless repeats are
 * allowed: then its first row stands for it.
 */
void key_rows_finish(KeyRows *rows, const Table *table, Keys *keys, bool allow_repeats);

void key_rows_free(KeyRows *rows);

#endif
