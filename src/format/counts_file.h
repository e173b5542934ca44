/* The lines of a count table, in and out. */
#ifndef FORMAT_COUNTS_FILE_H
#define FORMAT_COUNTS_FILE_H

#include "core/counts.h"
#include "core/keys.h"
#include "format/table.h"
#include "text/part.h"

/* Says that a table holds one part of a trace. */
typedef struct {
	Part part;
	uint64_t fingerprint; /* of the trace, and of how it was read */
} PartMark;

/* Whether the current row counts searches from the root, and so has one key. */
static inline bool counts_row_is_frequency(const Table *table)
{
	return (table->holdings & HOLDS_FREQUENCIES) != 0 && table->rows.row.filled == 2;
}

/* Each takes the current line apart, and returns its count or its stream. One key is both ends. */
uint64_t counts_take_row(Table *table, KeyCode ends[2]);
uint64_t counts_take_misses(const Table *table);
Span counts_take_finger(Table *table, KeyCode ends[2], KeyBuffer *buffer);

/* Returns false if the line is only a remark. */
bool counts_take_part(const Table *table, PartMark *mark);

/* It goes right after the first line. */
void counts_write_part(PartMark mark);

static inline Holdings counts_holdings(const Counts *counts, const Keys *keys)
{
	return holdings_of(keys) | (counts->from_root != NULL ? HOLDS_FREQUENCIES : 0);
}

/*
 * Writes all but the first line. `misses` are the searches below the first range, and `stream_of`
 * names each finger's stream.
 */
void counts_write(const Counts *counts, const Keys *keys, uint64_t misses, TextOf *stream_of,
                  const void *streams);

#endif
