/* From counts to a tree or forest, by whichever method is asked for or fits. */
#ifndef SOLVE_SOLVE_H
#define SOLVE_SOLVE_H

#include "core/counts.h"
#include "core/forest.h"
#include "core/tree.h"
#include "trees/solve/problem.h"

/* ---- solve.c ---- */

typedef enum { METHOD_AUTO, METHOD_EXACT, METHOD_APPROX, METHOD_GREEDY, METHOD_BALANCED } Method;

/* In the order of their enums, then NULL. */
extern const char *const model_names[], *const method_names[];

typedef struct {
	Model model;
	Method method;
	uint64_t prior;
	uint64_t memory; /* the most that the exact method may use; 0 for what is left */
	bool is_capped;
	uint32_t height; /* the cap, which must hold the keys */
	uint32_t successors;
	unsigned effort, threads;
	uint64_t seed; /* for a free order */
	bool notes_fallback;
} Recipe;

/* The defaults of lfopt, but silent. */
Recipe recipe_default(Model model);

/* Dies if the exact method is asked for and runs out of memory. `used` is never METHOD_AUTO. */
Forest solve(const Counts *counts, const Recipe *recipe, Method *used);

/*
 * The cheapest tree for a lazy finger that it finds in any order, and never one that is worse than
 * that of `solve`. The counts must have no gaps.
 */
Forest solve_in_free_order(const Counts *counts, const Recipe *recipe, uint64_t *cost_in_key_order);

/* The cost of the counts under the model. */
uint64_t model_cost(Model model, const Forest *forest, const Counts *counts);

/* ---- greedy.c ---- */

/* A Target weighs as much as its ends. Linear time. */
Tree greedy_tree(const Problem *problem);

/* ---- successors.c ---- */

/*
 * The balanced tree, and for each key the best root-finger tree of its `most` commonest successors,
 * with ties to the lower key. Dies if solving one of them would take more than `memory`.
 */
Forest successors_build(const Counts *counts, uint32_t most, unsigned threads, uint64_t memory);

#endif
