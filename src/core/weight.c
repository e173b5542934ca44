#include "core/weight.h"

#include "base/memory.h"
#include "base/real.h"

#define LG_10 3.32192809488736234787

enum { MAX_EXACT_POWER = 22 };

double power_of_ten(unsigned power)
{
	static const double powers[MAX_EXACT_POWER + 1] = {
		1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
		1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

	return powers[power];
}

Weight weight_of(double value, int64_t exponent)
{
	while (value < 1) {
		value *= 10;
		exponent--;
	}
	/* One division for a whole number, so that it rounds as its digits would when read. */
	while (value >= 10) {
		unsigned power = 1;

		while (power < MAX_EXACT_POWER && value >= power_of_ten(power + 1))
			power++;
		value /= power_of_ten(power);
		exponent += power;
	}
	return (Weight){value, exponent};
}

Weight weight_of_lg(double power)
{
	int64_t exponent = (int64_t)(power / LG_10);

	return weight_of(real_exp2(power - (double)exponent * LG_10), exponent);
}

Weight weight_add(Weight a, Weight b)
{
	Weight large = a.exponent < b.exponent ? b : a, small = a.exponent < b.exponent ? a : b;
	int64_t apart = large.exponent - small.exponent;

	if (apart > MAX_EXACT_POWER)
		return large;
	return weight_of(large.mantissa + small.mantissa / power_of_ten((unsigned)apart),
	                 large.exponent);
}

double weight_lg_ratio(Weight a, Weight b)
{
	return real_lg(a.mantissa / b.mantissa) + (double)(a.exponent - b.exponent) * LG_10;
}

Weight *weights_from_tree(Tree tree)
{
	uint32_t height = tree_height(tree);
	Weight *at_depth = NEW(Weight, (size_t)height + 1), *weights = NEW(Weight, tree.size);

	at_depth[0] = weight_of(1, 0);
	for (uint32_t depth = 1; depth <= height; depth++)
		at_depth[depth] =
			weight_of(at_depth[depth - 1].mantissa / 4, at_depth[depth - 1].exponent);
	for (uint32_t key = 0; key < tree.size; key++)
		weights[key] = at_depth[tree.depth[key]];
	free(at_depth);
	return weights;
}
