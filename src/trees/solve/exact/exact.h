/*
 * The optimal tree, by the dynamic program of Bose, Douïeb, Iacono and Langerman, "The Power and
 * Limitations of Static Binary Search Trees with Lazy Finger", in a form that counts by edges.
 *
 * Number the keys from 1 to n. The edge above a subtree of the keys strictly between a and b
 * carries the cut w(a,b): the paths with just one end inside, whatever the subtree's shape. So the
 * least traffic on the edges of such a subtree, that edge included, is
 *
 *         D(a,a+1) = w(a,a+1),        D(a,b) = w(a,b) + min over a < r < b of D(a,r) + D(r,b).
 *
 * Each r is a split, and the whole tree costs D(0,n+1) - w(0,n+1). As written that takes n^3/6
 * steps and n^2/2 cells. Bounds rule out nearly all splits, so real traces take O(n^2) time.
 * Where most splits nearly tie, rotations.h may rule them out instead. If not, the time is cubic.
 *
 * To follow the code, start from grid.h, and go on to pack.inc and fill_column.inc.
 */
#ifndef SOLVE_EXACT_EXACT_H
#define SOLVE_EXACT_EXACT_H

#include "trees/solve/problem.h"

/* A solver keeps its memory from one problem to the next. Only one thread may use it at a time. */
typedef struct Exact Exact;

/* The kernels for one vector unit. */
typedef struct KernelSet KernelSet;

/* Those that LF_ISA names, else the fastest for this CPU. Dies if LF_ISA cannot be met. */
const KernelSet *exact_choose_kernels(void);

#define UNLIMITED UINT64_MAX

/* It takes memory as it needs it: up to so many bytes, and while the machine has some. */
Exact *exact_new(const KernelSet *kernels, uint64_t memory, bool shows_progress);
void exact_free(Exact *exact);

/* With fewer bytes, the solver would not start. */
uint64_t exact_least_memory(const Problem *problem);

typedef enum { EXACT_SOLVED, EXACT_OUT_OF_MEMORY, EXACT_OUT_OF_WORK } ExactEnd;

/* Whether it is solved, and then its cost and work, are the same for all kernels and threads. */
typedef struct {
	ExactEnd end;
	unsigned percent; /* of the table that was filled, if it ran out */
	uint64_t cost;    /* with the edges to the gaps */
	uint64_t work;
} ExactResult;

/*
 * Sets the depth of each key, unless it runs out. Among equally good roots it takes the one nearest
 * the middle of its range, the lower of two. Work is counted as in meter.h.
 */
ExactResult exact_solve(Exact *exact, const Problem *problem, unsigned threads, uint64_t most_work,
                        uint32_t *depths);

typedef struct {
	uint32_t key;
	uint64_t cost; /* of its two sides */
} Root;

/*
 * The best root of the keys strictly between a and b, in the problem just solved. There must be
 * such a key.
 */
Root exact_best_root(Exact *exact, uint32_t a, uint32_t b);

#endif
