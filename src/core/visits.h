/* What a trace tells of the searches in a table. Its "keys" are the Targets of the table's. */
#ifndef CORE_VISITS_H
#define CORE_VISITS_H

#include "core/counts.h"

/* An all-zero Visits is no trace. */
typedef struct {
	Counts counts;
	uint64_t *repeats; /* by Target: searches for the very key that their finger had last */
} Visits;

#endif
