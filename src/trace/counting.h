/* From what a source reads to Counts, and the keys that it met. */
#ifndef TRACE_COUNTING_H
#define TRACE_COUNTING_H

#include "core/code_counter.h"
#include "trace/source.h"

/* Adds all that a source reads to the counter. */
Sink counts_sink(CodeCounter *coded);

/* Ranks the counter's keys into `keys`, and empties it. */
Counts counts_finish(CodeCounter *coded, const Source *source, Keys *keys);

/* Reads a table, and its keys into an empty set. */
Counts counts_read(Table *table, Keys *keys);
Counts counts_read_file(const char *path, Keys *keys);

/* Counts a batch whose ends have these numbers. */
void count_pair_batch(Counter *counter, const PairBatch *batch, const uint32_t *ends);

/* Frequencies stay such, even if all are 0. */
void counts_mark_frequencies(Counts *counts, const Source *source);

#endif
