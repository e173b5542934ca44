/* The count in a row of pairs or frequencies, whole or scaled. */
#ifndef DEMAND_COUNT_CELL_H
#define DEMAND_COUNT_CELL_H

#include "text/rows.h"

typedef struct {
	uint64_t scale;       /* 0 if counts must be whole */
	uint64_t total;       /* so far; it stops past MAX_SEARCHES */
	Occurrences vanished; /* counts that rounding made 0 */
	Occurrences empty;
	const char *command; /* that would take --scale */
	const char *remedy;  /* for a cell that is no count at all */
} CountReader;

/* The text of the current row's count. */
Span count_text(const Rows *rows);

/* Returns false if the row is to be skipped. */
bool count_take(CountReader *reader, Rows *rows, uint64_t *count);

void count_explain(const CountReader *reader);

#endif
