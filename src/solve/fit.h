/* The weights that minimise the weighted dynamic finger bound. */
#ifndef SOLVE_FIT_H
#define SOLVE_FIT_H

#include "solve/bound.h"

/* Their bound is never above that of uniform or frequency weights. The caller frees the array. */
Weight *weights_fitted(const Counts *counts);

#endif
