/*
 * The main theorem: the weighted dynamic finger bound, the weights that minimise it, and random
 * trees. The bound is a sum over all transitions. Each adds lg of a ratio: the weight of the keys
 * from one of its ends to the other, over the lesser weight of the two ends.
 */
#ifndef WEIGHTS_WEIGHTS_H
#define WEIGHTS_WEIGHTS_H

#include "base/random.h"
#include "core/counts.h"
#include "core/weight.h"

/* ---- bound.c ---- */

/* The bound on these counts. The weights may differ by any factor. */
double bound_of(const Weight *weights, const Counts *counts);

/* Each returns an array by rank, which the caller frees. */
Weight *weights_uniform(const Counts *counts);
Weight *weights_by_frequency(const Counts *counts); /* at least 1 */

/* ---- fit.c ---- */

typedef struct {
	Weight *weights; /* which the caller frees */
	double bound;    /* never above that of uniform or frequency weights */
	bool is_short;   /* the bound was still falling when the work ran out */
} Fitted;

/* The weights that minimise the bound. */
Fitted weights_fit(const Counts *counts);

/* The weights alone, with a note if the fit is short. */
Weight *weights_fitted(const Counts *counts);

/* ---- treap.c: Seidel and Aragon's weighted random tree ---- */

/* Each subtree's root is one of its keys, with probability proportional to weight. Linear time. */
Tree treap_draw(uint32_t size, const Weight *weights, Random random);

/*
 * The mean cost of the counts for a lazy finger, over the trees of the seeds 1 to 20, or of fewer
 * seeds if the counts are many. With gaps, there is a weight for each Target.
 */
uint64_t treap_mean_cost(const Weight *weights, const Counts *counts);

/* Draws so many trees from the seed, and returns the first of the cheapest for a lazy finger. */
Tree treap_best_of(uint64_t tries, const Weight *weights, const Counts *counts, uint64_t seed);

#endif
