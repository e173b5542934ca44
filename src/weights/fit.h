/* The weights that minimise the weighted dynamic finger bound. */
#ifndef WEIGHTS_FIT_H
#define WEIGHTS_FIT_H

#include "weights/bound.h"

/* Their bound is never above that of uniform or frequency weights. The caller frees the array. */
Weight *weights_fitted(const Counts *counts);

/* Their bound, without the weights. */
double fitted_bound(const Counts *counts);

#endif
