/* Has threads fill the table, until it is full or the memory or the work runs out. */
#ifndef SOLVE_EXACT_FILLING_H
#define SOLVE_EXACT_FILLING_H

#include "solve/exact/plan.h"

/* The grid lies in the block, as the plan has it. Sets all of the result but the cost. */
ExactResult fill_grid(const Grid *grid, const Plan *plan, char *block, uint64_t most_work,
                      bool shows_progress);

#endif
