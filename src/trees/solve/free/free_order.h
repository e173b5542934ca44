/*
 * A cheap tree among all in which no key has more than three neighbours, whatever their order. To
 * find the cheapest is NP-hard, so this is simulated annealing, in memory that is linear in the
 * counts.
 *
 * Any such tree is a search tree in some order, and reshape.c finds the best one for that order.
 * It turns the orders of starts.c into trees, and polishes the result of each round. A round cools
 * the trees in many passes. Each pass cuts a tree into patches (patches.h), and moves keys and
 * subtrees about within them (board.h, moves.c) and keys between them (far_swaps.c).
 */
#ifndef SOLVE_FREE_FREE_ORDER_H
#define SOLVE_FREE_FREE_ORDER_H

#include "trees/solve/free/layout.h"

typedef struct {
	uint64_t seed;
	unsigned effort; /* the number of rounds, each twice as long as the last */
	unsigned threads;
	uint64_t memory; /* for the exact solver */
} FreeOrderPlan;

/*
 * Takes over a tree in key order, and returns that unless it finds a cheaper one. The search does
 * not start from it, so that a higher effort repeats the rounds of a lower one, whatever the tree.
 */
Layout free_order_search(const Demand *demand, Tree in_key_order, FreeOrderPlan plan);

#endif
