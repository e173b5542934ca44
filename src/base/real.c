#include "base/real.h"

double real_lg(double value)
{
	static const double odd_reciprocals[] = {1.0,      1.0 / 3,  1.0 / 5,  1.0 / 7,
	                                         1.0 / 9,  1.0 / 11, 1.0 / 13, 1.0 / 15,
	                                         1.0 / 17, 1.0 / 19, 1.0 / 21};
	const uint64_t root_half = UINT64_C(0x3fe6a09e667f3bcd), one = real_bits(1);
	uint64_t bits = real_bits(value);

	/* value = 2^exponent * near, with near between the square roots of 1/2 and 2. */
	int64_t exponent = (int64_t)((bits + one - root_half) >> FRACTION_BITS) - EXPONENT_BIAS;
	double near = real_from_bits(bits - ((uint64_t)exponent << FRACTION_BITS));

	/* ln near = 2 (z + z^3/3 + z^5/5 + ...) */
	double z = (near - 1) / (near + 1), square = z * z, series = 0;
	for (int i = 10; i >= 0; i--)
		series = series * square + odd_reciprocals[i];
	return (double)exponent + z * series * (2 / LN_2);
}

double real_exp2(double power)
{
	static const double inverse_factorials[] = {1.0,
	                                            1.0,
	                                            1.0 / 2,
	                                            1.0 / 6,
	                                            1.0 / 24,
	                                            1.0 / 120,
	                                            1.0 / 720,
	                                            1.0 / 5040,
	                                            1.0 / 40320,
	                                            1.0 / 362880,
	                                            1.0 / 3628800,
	                                            1.0 / 39916800,
	                                            1.0 / 479001600,
	                                            1.0 / 6227020800};
	/* A cast rounds toward 0, so the bias makes the power positive first. */
	int nearest = (int)(power + (EXPONENT_BIAS + 0.5)) - EXPONENT_BIAS;
	double rest = (power - nearest) * LN_2, series = 0;

	for (int i = 13; i >= 0; i--)
		series = series * rest + inverse_factorials[i];
	return series * real_power_of_two(nearest);
}
