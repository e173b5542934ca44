/* The lines of a count table, in and out. */
#ifndef FORMAT_COUNTS_FILE_H
#define FORMAT_COUNTS_FILE_H

#include "core/counts.h"
#include "core/keys.h"
#include "format/table.h"

/* Each takes the current line apart. The first returns its count, the second its stream. */
uint64_t counts_take_pair(Table *table, KeyCode ends[2]);
Span counts_take_finger(Table *table, KeyCode ends[2], KeyBuffer *buffer);

/* Writes all but the first line. `stream_of` names each finger's stream. */
void counts_write(const Counts *counts, const Keys *keys, TextOf *stream_of, const void *streams);

#endif
