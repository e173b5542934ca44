/* The weight-balanced tree: each root leaves its two sides as equal in weight as any can. */
#ifndef SOLVE_GREEDY_H
#define SOLVE_GREEDY_H

#include "core/tree.h"
#include "solve/problem.h"

/* A Target weighs as much as its ends. Linear time. */
Tree greedy_tree(const Problem *problem);

#endif
