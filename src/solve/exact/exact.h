/* The optimal tree, by dynamic programming over all ranges of keys. */
#ifndef SOLVE_EXACT_EXACT_H
#define SOLVE_EXACT_EXACT_H

#include "solve/problem.h"

/* A solver keeps its memory from one problem to the next. Only one thread may use it at a time. */
typedef struct Exact Exact;

/* The kernels for one vector unit. */
typedef struct KernelSet KernelSet;

/* Those that LF_ISA names, else the fastest for this CPU. Dies if LF_ISA cannot be met. */
const KernelSet *exact_choose_kernels(void);

Exact *exact_new(const KernelSet *kernels, bool shows_progress);
void exact_free(Exact *exact);

/* The most bytes that solving the problem can take. */
uint64_t exact_memory(const Problem *problem, unsigned threads);

/*
 * Sets the depth of each key. Among equally good roots it takes the one nearest the middle of its
 * range, the lower of two. Returns how many splits survived the pruning, a measure of the work that
 * is the same for all kernels and any number of threads.
 */
uint64_t exact_solve(Exact *exact, const Problem *problem, unsigned threads, uint32_t *depths);

#endif
