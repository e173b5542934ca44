/* Readers for lists that tell how often searches come, but not in what order. */
#ifndef DEMAND_DEMAND_H
#define DEMAND_DEMAND_H

#include "core/counter.h"
#include "read/demand/cells.h"

#include "read/format/table.h"
#include "read/text/key_reader.h"
#include "read/text/trace_options.h"

/* ---- pairs.c ---- */

typedef struct {
	KeyReader keys;
	CountReader counts;
	const Table *table;
	size_t least_filled; /* of a row's cells */
	PrintedKeys printed;

	uint64_t rows;
	struct {
		Place place;
		uint64_t keys, rows;
	} totals; /* what the first row would say, were it no pair */
	KeyCode highest_key;
} PairReader;

/* For a table that has no frame. Settles its codec's kind, if that is still open. */
PairReader pairs_open(Table *table, const TraceOptions *options);

/* Fills the batch, and returns false if nothing was left. */
bool pairs_read(PairReader *reader, PairBatch *batch);

void pairs_close(PairReader *reader);

/* ---- frequencies.c ---- */

typedef struct {
	KeyReader keys;
	CountReader counts;
	PrintedKeys printed;

	uint64_t sum;      /* of the counts so far */
	Occurrences blank; /* the empty lines and comments that uniq counted */
} FrequencyReader;

/* For a table that has no frame. Settles its codec's kind, if that is still open. */
FrequencyReader frequencies_open(Table *table, const TraceOptions *options);

/* Fills the batch with searches from the root, and returns false if nothing was left. */
bool frequencies_read(FrequencyReader *reader, PairBatch *batch);

void frequencies_close(FrequencyReader *reader);

#endif
