/* What a trace tells of the searches in a table. Its "keys" are the Targets of the table's. */
#ifndef CORE_VISITS_H
#define CORE_VISITS_H

#include "core/counts.h"

/* An all-zero Visits is no trace. */
typedef struct {
	Counts counts;
	uint64_t *repeats; /* by Target: searches for the very key that their finger had last */

	/*
	 * For each move to another Target, how often a branch predictor is wrong about when one
	 * comes, and about when and where to. Both are 0 if the order of the searches is not known.
	 */
	double surprises_when, surprises_where;
} Visits;

#endif
