/*
 * The bound is convex in the logarithms of the weights, so descent finds its minimum. This is Adam
 * (Kingma and Ba), whose step for each key does not depend on how much traffic the key has. The
 * steps shrink geometrically, and the kinks of the bound sharpen with them.
 */
#include "weights/fit.h"

#include <math.h>

#include "base/bits.h"
#include "base/memory.h"
#include "base/progress.h"
#include "base/real.h"
#include "weights/gradient.h"

enum { STEPS = 600 };

/* About the most that a logarithm moves in one step. */
#define FIRST_RATE 0.5
#define LAST_RATE 0.002

#define MEAN_MEMORY 0.9
#define SQUARE_MEMORY 0.99
#define SOFTNESS_PER_RATE 0.5

/* Small beside one search. It lets a key that has nothing left to gain come to rest. */
#define NEGLIGIBLE_GRADIENT 1e-6

static void descend(const Counts *counts, double *logarithms)
{
	size_t size = counts->key_count;
	Gradient *gradient = gradient_new(counts);
	double *derivatives = NEW(double, size);
	double *means = NEW_ZEROED(double, size), *squares = NEW_ZEROED(double, size);
	double rate = FIRST_RATE, decay = real_exp2(real_lg(LAST_RATE / FIRST_RATE) / STEPS);
	double mean_bias = 1, square_bias = 1;
	Progress progress;

	progress_start(&progress, "fitting", STEPS, "steps");
	for (int step = 0; step < STEPS; step++) {
		gradient_at(gradient, logarithms, SOFTNESS_PER_RATE * rate, derivatives);
		mean_bias *= MEAN_MEMORY;
		square_bias *= SQUARE_MEMORY;

		double stride = rate * sqrt(1 - square_bias) / (1 - mean_bias);

		for (size_t key = 0; key < size; key++) {
			means[key] += (1 - MEAN_MEMORY) * (derivatives[key] - means[key]);
			squares[key] += (1 - SQUARE_MEMORY) *
			                (derivatives[key] * derivatives[key] - squares[key]);

			double moved =
				logarithms[key] -
				stride * means[key] / (sqrt(squares[key]) + NEGLIGIBLE_GRADIENT);

			logarithms[key] = MAX(-MOST_LOGARITHM, MIN(moved, MOST_LOGARITHM));
		}
		rate *= decay;
		progress_add(&progress, 1);
	}
	progress_finish(&progress);
	free(derivatives);
	free(means);
	free(squares);
	gradient_free(gradient);
}

/* Frees the other. */
static Weight *lower_of(Weight *a, Weight *b, const Counts *counts)
{
	bool a_is_lower = bound_of(a, counts) <= bound_of(b, counts);

	free(a_is_lower ? b : a);
	return a_is_lower ? a : b;
}

Weight *weights_fitted(const Counts *counts)
{
	Weight *simple = lower_of(weights_uniform(counts), weights_by_frequency(counts), counts);
	double *logarithms = NEW(double, counts->key_count);

	for (uint32_t key = 0; key < counts->key_count; key++)
		logarithms[key] = weight_lg_ratio(simple[key], weight_of(1, 0));
	descend(counts, logarithms);

	Weight *fitted = NEW(Weight, counts->key_count);

	for (uint32_t key = 0; key < counts->key_count; key++)
		fitted[key] = weight_of(real_exp2(logarithms[key]), 0);
	free(logarithms);
	return lower_of(simple, fitted, counts);
}
