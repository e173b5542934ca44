/* One file of keys and how often each is searched for. */
#ifndef DEMAND_FREQUENCIES_H
#define DEMAND_FREQUENCIES_H

#include "core/batch.h"
#include "demand/count_cell.h"
#include "demand/printed_keys.h"
#include "format/table.h"
#include "text/trace_options.h"

typedef struct {
	KeyReader keys;
	CountReader counts;
	PrintedKeys printed;
	size_t most_filled; /* of a row's cells */
	uint64_t sum;       /* of the counts so far */
	Occurrences blank;  /* the empty lines and comments that uniq counted */
} FrequencyReader;

/* For a table that has no frame. Settles its codec's kind, if that is still open. */
FrequencyReader frequencies_open(Table *table, const TraceOptions *options);

/* Fills the batch with searches from the root, and returns false if nothing was left. */
bool frequencies_read(FrequencyReader *reader, PairBatch *batch);

void frequencies_close(FrequencyReader *reader);

#endif
