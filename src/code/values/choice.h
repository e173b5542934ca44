/* Plans for a table at any budget, each by the codebook that is the best there. */
#ifndef VALUES_CHOICE_H
#define VALUES_CHOICE_H

#include "code/values/codebook.h"

typedef struct {
	Codebook book;
	Mapping mapping;
	Planner *planner;
} Candidate;

/* The first candidate has no offsets. */
typedef struct {
	Candidate *candidates;
	unsigned count;
} Choice;

/* The arguments must outlive the choice. */
Choice choice_new(const Member *members, const Lookup *lookup, const TypedKeys *typed,
                  const Visits *visits);
void choice_free(Choice *choice);

typedef struct {
	Plan plan;
	const Candidate *candidate;
} Chosen;

/* These do for all the candidates what their namesakes in planner.h do for one. */
uint64_t choice_least_bytes(const Choice *choice);
Chosen choice_plan(const Choice *choice, uint64_t budget);
unsigned choice_tradeoffs(const Choice *choice, Tradeoff *tradeoffs);

#endif
