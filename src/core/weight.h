/*
 * Positive numbers with an exponent that cannot run out. It is a power of ten, so that weights
 * are read and written without loss.
 */
#ifndef CORE_WEIGHT_H
#define CORE_WEIGHT_H

#include "core/tree.h"

#define MAX_WEIGHT_EXPONENT INT64_C(1000000000000000)

typedef struct {
	double mantissa; /* from 1 up to, but not including, 10 */
	int64_t exponent;
} Weight;

/* value * 10^exponent, for a positive, finite value. */
Weight weight_of(double value, int64_t exponent);

/* 2 to any power. */
Weight weight_of_lg(double power);

Weight weight_add(Weight a, Weight b);

static inline bool weight_less(Weight a, Weight b)
{
	return a.exponent != b.exponent ? a.exponent < b.exponent : a.mantissa < b.mantissa;
}

/* lg (a / b) */
double weight_lg_ratio(Weight a, Weight b);

/* 4^-depth for each key. The caller frees the array. */
Weight *weights_from_tree(Tree tree);

/* Exact, for powers from 0 to 22. */
double power_of_ten(unsigned power);

#endif
