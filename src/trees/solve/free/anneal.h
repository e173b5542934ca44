/* Simulated annealing: temperatures, passes over a tree, and the moves that a pass makes. */
#ifndef SOLVE_FREE_ANNEAL_H
#define SOLVE_FREE_ANNEAL_H

#include "trees/solve/free/board.h"
#include "trees/solve/free/demand.h"
#include "trees/solve/free/layout.h"

/* ---- pass.c ---- */

enum { ALLOWANCES = 256 };

/*
 * By Metropolis' rule, a move is made if it adds no more to the cost than a random allowance. A
 * Heat is a temperature, given as a list of equally likely allowances.
 */
typedef struct {
	int64_t allowances[ALLOWANCES];
} Heat;

/* From a temperature that shakes the busiest keys loose, to one at which the quiet ones rest. */
typedef struct {
	double hot, cold;
} Cooling;

Cooling cooling_for(const Demand *demand);

/* The temperature falls by the same factor in each pass, but is 0 in the last. */
Heat cooling_heat(Cooling cooling, uint32_t pass, uint32_t passes);

typedef struct {
	const Demand *demand;
	Heat heat;
	uint64_t work; /* for each key, in the units of moves.c */
} Pass;

/* Makes one pass, and returns the change in cost. There must be a board for each thread. */
int64_t pass_run(const Pass *pass, Layout *layout, Random *random, Board *boards, unsigned threads);

/* ---- moves.c ---- */

/*
 * Tries random moves on a board until the work is spent, and returns the change in cost. A unit of
 * work takes about 1 ns.
 */
int64_t moves_try(Board *board, const Heat *heat, uint64_t work, Random random);

/* ---- far_swaps.c ---- */

/*
 * Tries for each key to swap it with one near a partner, however far off. That carries keys from
 * one patch to another. Returns the change in cost.
 */
int64_t far_swaps_try(Layout layout, const Demand *demand, const Heat *heat, Random *random,
                      unsigned threads);

#endif
