/* One pass of annealing over a whole tree, at one temperature. */
#ifndef SOLVE_FREE_PASS_H
#define SOLVE_FREE_PASS_H

#include "solve/free/board.h"
#include "solve/free/heat.h"

typedef struct {
	const Demand *demand;
	Heat heat;
	uint64_t work; /* for each key, in the units of moves.h */
} Pass;

/* It takes a board for each thread, and returns the change in cost. */
int64_t pass_run(const Pass *pass, Layout *layout, Random *random, Board *boards, unsigned threads);

#endif
