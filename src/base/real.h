/*
 * Logarithm and power from the four basic operations alone. Those of libm may differ in the last
 * bit between machines, and seeded output must not.
 */
#ifndef BASE_REAL_H
#define BASE_REAL_H

#include <stdint.h>
#include <string.h>

#define LN_2 0.693147180559945309417

/* Of a double. */
enum { FRACTION_BITS = 52, EXPONENT_BIAS = 1023 };

static inline double real_from_bits(uint64_t bits)
{
	double value;

	memcpy(&value, &bits, sizeof value);
	return value;
}

/* Among positive numbers, these rise with the value. */
static inline uint64_t real_bits(double value)
{
	uint64_t bits;

	memcpy(&bits, &value, sizeof bits);
	return bits;
}

/* 2 to a whole power between -1022 and 1023. */
static inline double real_power_of_two(int64_t power)
{
	return real_from_bits((uint64_t)(EXPONENT_BIAS + power) << FRACTION_BITS);
}

/* The base-2 logarithm of a positive, normal number. */
double real_lg(double value);

/* 2 to a power between -1000 and 1000. */
double real_exp2(double power);

#endif
