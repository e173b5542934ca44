/* The gradient of the bound of bound.h in the base-2 logarithms of the weights. */
#ifndef WEIGHTS_GRADIENT_H
#define WEIGHTS_GRADIENT_H

#include "core/counts.h"

/* Logarithms must stay within this of 0, so that doubles hold the weights and their quotients. */
#define SLOPE_RANGE 300.0

typedef struct Slope Slope;

Slope *slope_new(const Counts *counts);
void slope_free(Slope *slope);

/*
 * Takes O(pairs + n) time. The bound has a kink where two ends weigh the same; it is rounded off
 * where their logarithms are less than `softness` apart, which must be positive.
 */
void slope_at(Slope *slope, const double *logarithms, double softness, double *gradient);

#endif
