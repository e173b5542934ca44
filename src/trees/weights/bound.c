/* The weighted dynamic finger bound of given weights, and two simple choices of them. */
#include "trees/weights/weights.h"

#include "base/bits.h"
#include "base/memory.h"

/* `sums` is a segment tree: node i adds nodes 2i and 2i + 1, and key k is node size + k. */
static Weight range_weight(const Weight *sums, size_t size, size_t first, size_t last)
{
	Weight sum = sums[size + first];

	for (size_t low = size + first + 1, high = size + last + 1; low < high;
	     low /= 2, high /= 2) {
		if (low % 2 == 1)
			sum = weight_add(sum, sums[low++]);
		if (high % 2 == 1)
			sum = weight_add(sum, sums[--high]);
	}
	return sum;
}

double bound_of(const Weight *weights, const Counts *counts)
{
	size_t size = counts->key_count;
	Weight *sums = NEW(Weight, 2 * size);
	double bound = 0, lost = 0;

	memcpy(sums + size, weights, size * sizeof *sums);
	for (size_t node = size; node-- > 1;)
		sums[node] = weight_add(sums[2 * node], sums[2 * node + 1]);
	for (size_t i = 0; i < counts->pair_count; i++) {
		Pair pair = counts->pairs[i];
		Weight between =
			range_weight(sums, size, MIN(pair.from, pair.to), MAX(pair.from, pair.to));
		Weight from = weights[pair.from], to = weights[pair.to];
		Weight lesser = weight_less(from, to) ? from : to;

		/* Kahan's summation, as the terms are many and their sum is printed in full. */
		double term = (double)pair.count * weight_lg_ratio(between, lesser) - lost;
		double sum = bound + term;

		lost = (sum - bound) - term;
		bound = sum;
	}
	free(sums);
	return bound;
}

Weight *weights_uniform(const Counts *counts)
{
	Weight *weights = NEW(Weight, counts->key_count);

	for (uint32_t key = 0; key < counts->key_count; key++)
		weights[key] = weight_of(1, 0);
	return weights;
}

Weight *weights_by_frequency(const Counts *counts)
{
	Weight *weights = NEW(Weight, counts->key_count);
	uint64_t *frequencies = counts_frequencies(counts);

	for (uint32_t key = 0; key < counts->key_count; key++)
		weights[key] = weight_of((double)MAX(frequencies[key], 1), 0);
	free(frequencies);
	return weights;
}
