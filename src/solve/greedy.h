/* The weight-balanced tree: each root leaves its two sides as equal in weight as any can. */
#ifndef SOLVE_GREEDY_H
#define SOLVE_GREEDY_H

#include "core/tree.h"

/* `below` has size + 1 entries: the total weight of the keys below each rank. Linear time. */
Tree greedy_tree(uint32_t size, const uint64_t *below);

#endif
