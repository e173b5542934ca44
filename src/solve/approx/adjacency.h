/* A problem's links, as seen from either end. */
#ifndef SOLVE_APPROX_ADJACENCY_H
#define SOLVE_APPROX_ADJACENCY_H

#include "solve/approx/working_tree.h"

/* A key's links lead up from it or the gap below it. Its arrivals end at it or the gap above it. */
typedef struct {
	const Problem *problem;
	EndSums sums;
	const size_t *link_starts;
	size_t *arrival_starts; /* by key, and one more */
	size_t *arrivals;       /* indices of links */
} Adjacency;

/* It borrows from the working tree. */
Adjacency adjacency_new(const WorkingTree *working);
void adjacency_free(Adjacency *adjacency);

/* The traffic on the key's links that end, or its arrivals that start, from `first` to `last`. */
uint64_t adjacency_upward(const Adjacency *adjacency, uint32_t key, Target first, Target last);
uint64_t adjacency_downward(const Adjacency *adjacency, uint32_t key, Target first, Target last);

/* The key at which the link arrives. */
static inline uint32_t arrival_key(Pair link)
{
	return (link.to - 1) / 2;
}

#endif
