/* The best cuts and pieces for some runs, at any price of a byte. */
#ifndef PLAN_CUTS_H
#define PLAN_CUTS_H

#include "plan/structures/structures.h"

typedef struct {
	Survey survey;
	Offers offers;  /* those that are the best at some price, for each stretch in turn */
	size_t *firsts; /* by stretch: of its offers */
	unsigned core_first, core_end; /* the cells that a radix may have */
	bool moves_finger;
} Cutter;

/* It keeps both pointers. With `moves_finger`, every piece can tell the bounds of a word's run. */
Cutter *cutter_new(const WordRuns *runs, const Traffic *traffic, bool moves_finger);
void cutter_free(Cutter *cutter);

/* The search with the least time + price * bytes, by the estimates. Its own bytes are exact. */
Search cutter_search(const Cutter *cutter, double price);

#endif
