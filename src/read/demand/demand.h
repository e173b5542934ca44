/* Readers for lists that tell how often searches come, but not in what order. */
#ifndef DEMAND_DEMAND_H
#define DEMAND_DEMAND_H

#include "core/counter.h"
#include "read/format/framed_file.h"
#include "read/text/key_reader.h"
#include "read/text/trace_options.h"

/* ---- printed_keys.c ---- */

/* Text keys in bare rows, which have escapes if lfreq printed them, and otherwise backslashes. */
typedef struct {
	bool may_be_escaped; /* since the rows are laid out as lfreq's are */
	Occurrences literal; /* keys that would be read otherwise, had lfreq not printed them */
} PrintedKeys;

/* As key_reader_take, for a cell of the current row. */
bool printed_key_take(PrintedKeys *printed, KeyReader *reader, Role role, KeyCode *code);

/* ---- count_reader.c ---- */

/* Reads the count in a row, whole or scaled. */
typedef struct {
	uint64_t scale;       /* 0 if counts must be whole */
	uint64_t total;       /* so far; it stops past MAX_SEARCHES */
	Occurrences vanished; /* counts that rounding made 0 */
	Occurrences empty;
	const char *command; /* that would take --scale */
} CountReader;

/* Returns false if the row is to be skipped. */
bool count_take(CountReader *reader, Rows *rows, uint64_t *count);

void count_explain(const CountReader *reader);

/* ---- pairs.c ---- */

typedef struct {
	KeyReader keys;
	CountReader counts;
	const FramedFile *file;
	size_t least_filled; /* of a row's cells */
	PrintedKeys printed;

	uint64_t rows;
	struct {
		Place place;
		uint64_t keys, rows;
	} totals; /* what the first row would say, were it no pair */
	KeyCode highest_key;
} PairReader;

/* For a file that has no frame. Settles its codec's kind, if that is still open. */
PairReader pairs_open(FramedFile *file, const TraceOptions *options);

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

/* For a file that has no frame. Settles its codec's kind, if that is still open. */
FrequencyReader frequencies_open(FramedFile *file, const TraceOptions *options);

/* Fills the batch with searches from the root, and returns false if nothing was left. */
bool frequencies_read(FrequencyReader *reader, PairBatch *batch);

void frequencies_close(FrequencyReader *reader);

#endif
