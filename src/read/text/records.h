/* A binary file of records. Each counts as a line, and is a row of integers. */
#ifndef TEXT_RECORDS_H
#define TEXT_RECORDS_H

#include "read/text/layout.h"

/*
 * Makes the next record the row, with the cells that the layout asks for in decimal. Returns false
 * at the end, and dies if that falls within a record.
 */
bool record_read(Row *row, const Layout *layout, Lines *lines);

/*
 * Reads just the keys of some records, quickly, from a column that has no sign. It may leave any
 * record to record_read.
 */
size_t record_keys_read(const Layout *layout, Lines *lines, uint64_t *keys, size_t most);

#endif
