/* A near-optimal tree for any number of keys, in memory that is linear in the problem. */
#ifndef SOLVE_APPROX_APPROX_H
#define SOLVE_APPROX_APPROX_H

#include "core/tree.h"
#include "trees/solve/problem.h"

enum { LEAST_EFFORT = 1, DEFAULT_EFFORT = 5, MOST_EFFORT = 9 };

/*
 * Improves a tree for a problem from problem_from_counts, and never makes it worse. A higher
 * effort goes on from where a lower one stops. The result does not depend on the threads.
 */
void approx_improve(Tree *tree, const Problem *problem, unsigned effort, unsigned threads);

unsigned approx_most_passes(unsigned effort);

#endif
