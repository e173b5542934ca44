/* Random moves on a board. */
#ifndef SOLVE_FREE_MOVES_H
#define SOLVE_FREE_MOVES_H

#include "solve/free/board.h"
#include "solve/free/heat.h"

/* Tries moves until the work is spent, and returns the change in cost. A unit takes about 1 ns. */
int64_t moves_try(Board *board, const Heat *heat, uint64_t work, Random random);

#endif
