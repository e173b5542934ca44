#include "solve/solve.h"

#include <inttypes.h>

#include "base/bits.h"
#include "base/machine.h"
#include "base/memory.h"
#include "base/message.h"
#include "core/cost.h"
#include "solve/approx/approx.h"
#include "solve/exact/exact.h"
#include "solve/greedy.h"
#include "solve/successors.h"

const char *const model_names[] = {"lazy", "root", "multi", NULL};
const char *const method_names[] = {"auto", "exact", "approx", "greedy", "balanced", NULL};

Recipe recipe_default(Model model)
{
	return (Recipe){.model = model,
	                .successors = DEFAULT_SUCCESSORS,
	                .effort = DEFAULT_EFFORT,
	                .threads = machine_cpus()};
}

uint64_t model_cost(Model model, const Forest *forest, const Counts *counts)
{
	if (model == MODEL_MULTI)
		return cost_multi(forest, counts);
	return (model == MODEL_LAZY ? cost_lazy : cost_root)(forest->complete, counts);
}

static uint64_t memory_allowed(const Recipe *recipe)
{
	return recipe->memory != 0 ? recipe->memory : machine_memory_left();
}

/* Returns the threads with which the exact method fits, or 0 if another is to be used. */
static unsigned threads_for_exact(const Problem *problem, const Recipe *recipe)
{
	if (recipe->method == METHOD_APPROX)
		return 0;
	if (recipe->method == METHOD_AUTO && problem->size > MOST_KEYS_FOR_AUTO_EXACT) {
		if (recipe->notes_fallback)
			note("%" PRIu32
			     " keys are more than %d, so the tree is approximate (-a approx); "
			     "-a exact would take up to %s",
			     problem->size, MOST_KEYS_FOR_AUTO_EXACT,
			     memory_describe(exact_memory(problem, 1)).text);
		return 0;
	}

	uint64_t allowed = memory_allowed(recipe);

	/* Threads give way first, so that the tree does not depend on how many were asked for. */
	for (unsigned threads = recipe->threads; threads > 0; threads /= 2)
		if (exact_memory(problem, threads) <= allowed)
			return threads;

	SizeText needed = memory_describe(exact_memory(problem, 1)), had = memory_describe(allowed);

	if (recipe->method == METHOD_EXACT)
		die("-a exact needs %s of memory for %" PRIu32
		    " keys, and may use %s; use -a approx, "
		    "or allow more (-M)",
		    needed.text, problem->size, had.text);
	if (recipe->notes_fallback)
		note("-a exact needs %s of memory, and may use %s, "
		     "so the tree is approximate (-a approx)",
		     needed.text, had.text);
	return 0;
}

static uint64_t cost_with_prior(Tree tree, const Counts *counts, const Recipe *recipe)
{
	uint64_t cost = model_cost(recipe->model, &(Forest){.complete = tree}, counts);

	for (uint32_t key = 0; key < tree.size; key++)
		cost = cost_add(cost, recipe->prior, tree.depth[key]);
	return cost;
}

/* A path to each side of the first search: best for one scan, and far from any other start. */
static Tree scanning_tree(const Counts *counts)
{
	Tree tree = tree_new(counts_tree_size(counts));
	Target first =
		counts_target(counts, counts->finger_count > 0 ? counts->fingers[0].first : 0);
	uint32_t root = MIN(first / 2, tree.size - 1);

	for (uint32_t key = 0; key < tree.size; key++)
		tree.depth[key] = key < root ? root - key : key - root;
	return tree;
}

/* The result is never worse than its start, and so than any of these. */
static Tree starting_tree(const Problem *problem, const Counts *counts, const Recipe *recipe)
{
	Tree trees[] = {greedy_tree(problem), tree_balanced(problem->size), scanning_tree(counts)};
	uint64_t least = UINT64_MAX;
	size_t best = 0;

	for (size_t i = 0; i < COUNT_OF(trees); i++) {
		uint64_t cost = cost_with_prior(trees[i], counts, recipe);

		best = cost < least ? i : best;
		least = MIN(least, cost);
	}
	for (size_t i = 0; i < COUNT_OF(trees); i++)
		if (i != best)
			tree_free(&trees[i]);
	return trees[best];
}

static Tree optimise(const Problem *problem, const Counts *counts, const Recipe *recipe,
                     Method *used)
{
	unsigned threads = threads_for_exact(problem, recipe);
	Tree tree;

	*used = threads > 0 ? METHOD_EXACT : METHOD_APPROX;
	if (*used == METHOD_APPROX) {
		tree = starting_tree(problem, counts, recipe);
		approx_improve(&tree, problem, recipe->effort, recipe->threads);
		return tree;
	}

	Exact *exact = exact_new(exact_choose_kernels(), true);

	tree = tree_new(problem->size);
	exact_solve(exact, problem, threads, tree.depth);
	exact_free(exact);
	return tree;
}

Forest solve(const Counts *counts, const Recipe *recipe, Method *used)
{
	*used = recipe->model == MODEL_MULTI ? METHOD_EXACT : recipe->method;
	if (cost_add(counts_searches(counts), recipe->prior, counts_tree_size(counts)) >
	    MAX_SEARCHES)
		die("with the prior, the counts sum to more than the limit of 10^15; lower -p");
	if (recipe->model == MODEL_MULTI)
		return successors_build(counts, recipe->successors, recipe->threads,
		                        memory_allowed(recipe));
	if (recipe->method == METHOD_BALANCED)
		return (Forest){.complete = tree_balanced(counts_tree_size(counts))};

	bool is_greedy = recipe->method == METHOD_GREEDY;
	Problem problem =
		problem_from_counts(counts, is_greedy ? MODEL_ROOT : recipe->model, recipe->prior);
	Tree tree = is_greedy ? greedy_tree(&problem) : optimise(&problem, counts, recipe, used);

	problem_free(&problem);
	return (Forest){.complete = tree};
}
