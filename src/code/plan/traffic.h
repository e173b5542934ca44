/* Where the searches fall among the runs, and how they move between them. */
#ifndef PLAN_TRAFFIC_H
#define PLAN_TRAFFIC_H

#include "code/plan/mapping.h"
#include "core/lookup.h"

typedef struct {
	uint32_t from, to;
	double share;
} Move;

/* All are shares of the searches in the whole table. */
typedef struct {
	double *shares;   /* by run */
	double *loose;    /* by run: the part of that which follows no known search */
	double *arrivals; /* by run: the part that comes from another run */
	double *changes;  /* by run: the part that is for another key than the search before */
	Move *moves;      /* between different runs, in the order of Counts */
	size_t move_count;
	double total, total_arrivals;
	/* As in Visits. If the order of the searches is not known, they are those of chance. */
	double surprises_when, surprises_where;
} Traffic;

/*
 * The trace is mixed with a guess, so that keys which it lacks stay tolerable: every run is as busy
 * as the next, but among code points the lower are the busier. The runs are those of the mapping.
 */
Traffic traffic_of(const Mapping *mapping, const WordRuns *runs, const Visits *visits);

/* How busy the guess takes a Target of the table's keys to be, in any unit. */
double traffic_guess(const Mapping *mapping, Target target);

void traffic_free(Traffic *traffic);

#endif
