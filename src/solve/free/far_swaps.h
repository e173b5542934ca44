/* Swaps of two keys' places, however far apart. They carry keys from one patch to another. */
#ifndef SOLVE_FREE_FAR_SWAPS_H
#define SOLVE_FREE_FAR_SWAPS_H

#include "solve/free/heat.h"
#include "solve/free/layout.h"

/* Tries for each key to bring it near one of its partners. Returns the change in cost. */
int64_t far_swaps_try(Layout layout, const Demand *demand, const Heat *heat, Random *random,
                      unsigned threads);

#endif
