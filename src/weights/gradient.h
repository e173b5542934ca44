/* The gradient of the bound of bound.h in the base-2 logarithms of the weights. */
#ifndef WEIGHTS_GRADIENT_H
#define WEIGHTS_GRADIENT_H

#include "core/counts.h"

/* Logarithms must stay within this of 0, so that doubles hold the weights and their quotients. */
#define MOST_LOGARITHM 300.0

typedef struct Gradient Gradient;

Gradient *gradient_new(const Counts *counts);
void gradient_free(Gradient *gradient);

/*
 * Takes O(pairs + n) time. The bound has a kink where two ends weigh the same; it is rounded off
 * where their logarithms are less than `softness` apart, which must be positive.
 */
void gradient_at(Gradient *gradient, const double *logarithms, double softness,
                 double *derivatives);

#endif
