/* A row's value: the cell that an option picks, or else all that is not its key or range. */
#ifndef TABLE_VALUE_CELLS_H
#define TABLE_VALUE_CELLS_H

#include "base/pool.h"
#include "text/rows.h"

/* Its number in the pool. The key or range takes so many cells, besides the column of an END. */
uint32_t value_intern(Pool *values, const Rows *rows, size_t key_cells);

#endif
