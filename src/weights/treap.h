/* Seidel and Aragon's weighted random tree. */
#ifndef WEIGHTS_TREAP_H
#define WEIGHTS_TREAP_H

#include "base/random.h"
#include "core/counts.h"
#include "core/weight.h"

/* Each subtree's root is one of its keys, with probability proportional to weight. Linear time. */
Tree treap_draw(uint32_t size, const Weight *weights, Random random);

/* The first that a lazy finger finds cheapest, of so many drawn from the seed. */
Tree treap_best_of(uint64_t tries, const Weight *weights, const Counts *counts, uint64_t seed);

#endif
