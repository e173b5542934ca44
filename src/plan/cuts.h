/* The best cuts and pieces for some runs, at any price of a byte. */
#ifndef PLAN_CUTS_H
#define PLAN_CUTS_H

#include "plan/structures/structures.h"

typedef struct {
	Survey survey;
	Offers offers;  /* those that are the best at some price, for each stretch in turn */
	size_t *firsts; /* by stretch: of its offers */
	bool moves_finger;
} Cutter;

/* It keeps both pointers. With `moves_finger`, every piece can tell the bounds of a word's run. */
Cutter *cutter_new(const WordRuns *runs, const Traffic *traffic, bool moves_finger);
void cutter_free(Cutter *cutter);

/*
 * The search with the least time + price * bytes, by the estimates. Unless it `builds`, the pieces
 * have no steps, and the bytes are estimates too.
 */
Search cutter_search(const Cutter *cutter, double price, bool builds);

#endif
