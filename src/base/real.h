/*
 * Logarithm and power from the four basic operations alone. Those of libm may differ in the last
 * bit between machines, and seeded output must not.
 */
#ifndef BASE_REAL_H
#define BASE_REAL_H

/* The base-2 logarithm of a positive, normal number. */
double real_lg(double value);

/* 2 to a power between -1000 and 1000. */
double real_exp2(double power);

#endif
