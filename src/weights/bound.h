/*
 * The weighted dynamic finger bound: over all transitions, lg of the weight of the keys from one
 * end to the other, divided by the lesser weight of the two ends.
 */
#ifndef WEIGHTS_BOUND_H
#define WEIGHTS_BOUND_H

#include "core/counts.h"
#include "core/weight.h"

/* For weights of any range. */
double bound_of(const Weight *weights, const Counts *counts);

/* Each returns an array by rank, which the caller frees. */
Weight *weights_uniform(const Counts *counts);
Weight *weights_by_frequency(const Counts *counts); /* at least 1 */

#endif
