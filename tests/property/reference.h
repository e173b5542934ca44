/* Slow, plain answers that share no code with the product. */
#ifndef PROPERTY_REFERENCE_H
#define PROPERTY_REFERENCE_H

#include "trees/solve/problem.h"

/* Each key's parent, or NONE. It aborts unless the depths form a tree. The caller frees it. */
uint32_t *reference_parents(const uint32_t *depths, uint32_t size);

/* Follows parent links, one edge at a time. */
uint32_t reference_walk(const uint32_t *depths, const uint32_t *parents, uint32_t from,
                        uint32_t to);

uint64_t reference_cost(const uint32_t *depths, const Counts *counts, Model model, uint64_t prior);

/* All trees of a size are numbered from 0. */
uint64_t reference_tree_count(uint32_t size);
void reference_tree(uint64_t number, uint32_t *depths, uint32_t size, uint32_t depth);

/* The least cost of all trees of at most that height, by trying each. */
uint64_t reference_brute_force(const Counts *counts, Model model, uint64_t prior, uint32_t height);

/* The same by the triple loop, once for each level, for pairs and fingers without gaps. */
uint64_t reference_capped(const Counts *counts, Model model, uint64_t prior, uint32_t height);

/*
 * The textbook triple loop, with ties to the middle, for pairs and fingers without gaps. Returns
 * the cost.
 */
uint64_t reference_cubic(const Counts *counts, Model model, uint64_t prior, uint32_t *depths);

#endif
