/* The best tree for the order that a layout has: a step that changes many edges at once. */
#ifndef SOLVE_FREE_RESHAPE_H
#define SOLVE_FREE_RESHAPE_H

#include "solve/exact/exact.h"
#include "solve/free/layout.h"

typedef struct {
	const Demand *demand;
	Exact *exact; /* NULL once it has proved too slow or too large */
	unsigned threads;
} Reshaper;

Reshaper reshaper_new(const Demand *demand, uint64_t memory, unsigned threads);
void reshaper_free(Reshaper *reshaper);

/* Never makes the layout worse. */
void reshape(Reshaper *reshaper, Layout *layout);

#endif
