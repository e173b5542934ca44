/* How the memory for one problem is divided, and how threads then fill the table in it. */
#ifndef SOLVE_EXACT_MEMORY_PLAN_H
#define SOLVE_EXACT_MEMORY_PLAN_H

#include "trees/solve/exact/grid.h"

/* ---- memory_plan.c ---- */

typedef struct {
	const Kernel *kernel;
	size_t strips, open_bands, workspace_bytes;
	unsigned threads;

	/* Where each part lies in one block, whose size is known from the start. */
	uint64_t links, loads, floors, diagonals, packed, margins, group_margins, columns, fronts;
	uint64_t work_by_band, strip_states, fillers, workspaces, block_bytes;

	uint64_t least_memory; /* below which the rest means nothing */
	uint64_t arena_limit;
} MemoryPlan;

/* The size of the arena's chunks, for a solver that may use so much. */
size_t memory_plan_chunk_bytes(uint64_t memory);

/*
 * Plans for fewer threads where memory is tight. The arena's limit does not depend on the threads.
 */
MemoryPlan memory_plan_for(const KernelSet *kernels, const Problem *problem, unsigned threads,
                           uint64_t memory);

/* ---- filling.c ---- */

/* The grid lies in the block, as the plan has it. Sets all of the result but the cost. */
ExactResult fill_grid(const Grid *grid, const MemoryPlan *plan, char *block, uint64_t most_work,
                      bool shows_progress);

#endif
