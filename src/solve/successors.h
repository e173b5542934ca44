/* Builds the multiple-trees structure. */
#ifndef SOLVE_SUCCESSORS_H
#define SOLVE_SUCCESSORS_H

#include "core/counts.h"
#include "core/forest.h"

/*
 * The balanced tree, and for each key the best root-finger tree of its `most` commonest successors,
 * with ties to the lower key. Dies if solving one of them would take more than `memory`.
 */
Forest successors_build(const Counts *counts, uint32_t most, unsigned threads, uint64_t memory);

#endif
