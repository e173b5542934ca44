/* Metropolis' rule: a move is made if it adds no more to the cost than a random allowance. */
#ifndef SOLVE_FREE_HEAT_H
#define SOLVE_FREE_HEAT_H

#include "solve/free/demand.h"

enum { ALLOWANCES = 256 };

/* A temperature, as equally likely allowances. */
typedef struct {
	int64_t allowances[ALLOWANCES];
} Heat;

/* From a temperature that shakes the busiest keys loose, to one at which the quiet ones rest. */
typedef struct {
	double hot, cold;
} Cooling;

Cooling cooling_for(const Demand *demand);

/* The temperature falls by the same factor in each pass, but is 0 in the last. */
Heat cooling_heat(Cooling cooling, uint32_t pass, uint32_t passes);

#endif
