/* The keys and the count in a row of pairs or frequencies. */
#ifndef DEMAND_CELLS_H
#define DEMAND_CELLS_H

#include "read/text/key_reader.h"
#include "read/text/rows.h"

/* Text keys in bare rows, which have escapes if lfreq printed them, and otherwise backslashes. */
typedef struct {
	bool may_be_escaped; /* since the rows are laid out as lfreq's are */
	Occurrences literal; /* keys that would be read otherwise, had lfreq not printed them */
} PrintedKeys;

/* As key_reader_take, for a cell of the current row. */
bool printed_key_take(PrintedKeys *printed, KeyReader *reader, Role role, KeyCode *code);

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

#endif
