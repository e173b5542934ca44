/* A program that times every form, and what one would write instead, on a trace. */
#ifndef EMIT_RACE_RACE_H
#define EMIT_RACE_RACE_H

#include "study/ranked_trace.h"

typedef struct {
	const RankedTrace *trace; /* with its codes */
	const char *file;
	const char *counting, *solving; /* lfreq and lfopt for that trace, as shell commands */
	bool has_placeholders;          /* in those, for standard input */
	unsigned threads;
} Race;

void put_race(const Race *race);

#endif
