/* One file of pairs, or of bare counts, which are the same. */
#ifndef DEMAND_PAIRS_H
#define DEMAND_PAIRS_H

#include "core/batch.h"
#include "demand/count_cell.h"
#include "demand/edge_formats.h"
#include "demand/printed_keys.h"
#include "format/table.h"
#include "text/key_reader.h"
#include "text/trace_options.h"

typedef struct {
	KeyReader keys;
	CountReader counts;
	const Table *table;
	size_t least_filled, most_filled; /* of a row's cells */
	PrintedKeys printed;

	MatrixSize matrix;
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

#endif
