/* An input that tells how often each key follows each other, but not in what order. */
#ifndef STUDY_COUNTED_H
#define STUDY_COUNTED_H

#include "core/counts.h"
#include "format/table.h"
#include "text/trace_options.h"

typedef struct {
	Counts counts;
	uint64_t misses;
} Counted;

/* Whether an open file is a table or a pair list. If just its header says so, it sets the options.
 */
bool counted_is_in(Table *table, TraceOptions *options);

/* The keys have the table's codec. Unless they are empty, they are ranges or a closed set. */
Counted counted_read(Table *table, const TraceOptions *options, Keys *keys);

#endif
