/* The format "table": each key, or the start of each run, with its value. */
#ifndef FORMAT_LISTING_FILE_H
#define FORMAT_LISTING_FILE_H

#include "core/values.h"
#include "format/table.h"

/* For a row, and for the line of the default. The value's number in the pool, or NONE for a hole.
 */
uint32_t listing_take_value(const Table *table, Pool *values);

void listing_write(const Lookup *lookup);

#endif
