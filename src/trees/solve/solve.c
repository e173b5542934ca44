#include "trees/solve/solve.h"

#include <inttypes.h>
#include <stdio.h>

#include "base/bits.h"
#include "base/machine.h"
#include "base/memory.h"
#include "base/message.h"
#include "core/cost.h"
#include "core/counter.h"
#include "trees/solve/approx/approx.h"
#include "trees/solve/exact/exact.h"
#include "trees/solve/free/free_order.h"

/* What auto allows the exact solver for each pass that approx may make; see exact/meter.h. */
enum { AUTO_WORK = 1000000000, AUTO_WORK_PER_LINK = 75 };

const char *const model_names[] = {"lazy", "root", "multi", NULL};
const char *const method_names[] = {"auto", "exact", "approx", "greedy", "balanced", NULL};

Recipe recipe_default(Model model)
{
	return (Recipe){.model = model,
	                .successors = DEFAULT_SUCCESSORS,
	                .effort = DEFAULT_EFFORT,
	                .seed = 1,
	                .threads = machine_cpus()};
}

uint64_t model_cost(Model model, const Forest *forest, const Counts *counts)
{
	if (model == MODEL_MULTI)
		return cost_multi(forest, counts);
	if (forest->places == NULL)
		return (model == MODEL_LAZY ? cost_lazy : cost_root)(forest->tree, counts);

	Counts by_place = counts_renumbered(counts, counts->key_count, forest->places);
	uint64_t cost = model_cost(model, &(Forest){.tree = forest->tree}, &by_place);

	counts_free(&by_place);
	return cost;
}

static uint64_t memory_allowed(const Recipe *recipe)
{
	uint64_t left = machine_memory_left();

	return recipe->memory != 0 ? MIN(recipe->memory, left) : left;
}

/* At the default effort, some seconds of work, and more where the links would slow approx too. */
static uint64_t work_allowed(const Problem *problem, const Recipe *recipe)
{
	if (recipe->method == METHOD_EXACT || problem->size <= KEYS_ALWAYS_EXACT)
		return UNLIMITED;
	return approx_most_passes(recipe->effort) *
	       (AUTO_WORK + AUTO_WORK_PER_LINK * (uint64_t)problem->link_count);
}

/* Dies unless the method is auto. */
static void explain_shortage(const Problem *problem, const Recipe *recipe, uint64_t allowed,
                             unsigned percent)
{
	uint64_t least = exact_least_memory(problem);
	char reason[320];

	if (least > allowed)
		snprintf(reason, sizeof reason,
		         "-a exact needs at least %s of memory for %" PRIu32
		         " keys, and may use %s",
		         memory_describe(least).text, problem->size, memory_describe(allowed).text);
	else
		snprintf(reason, sizeof reason,
		         "-a exact ran out of memory %u%% of the way through %" PRIu32
		         " keys; it may use %s",
		         percent, problem->size, memory_describe(allowed).text);
	if (recipe->method == METHOD_EXACT)
		die("%s; use -a approx, or allow more (-M)", reason);
	if (recipe->notes_fallback)
		note("%s, so the tree is approximate (-a approx)", reason);
}

/* Returns whether it set the tree. If not, another method is to be used. */
static bool solve_exactly(const Problem *problem, const Recipe *recipe, Tree *tree)
{
	*tree = tree_new(problem->size);

	uint64_t allowed = memory_allowed(recipe);
	Exact *exact = exact_new(exact_choose_kernels(), allowed, true);
	ExactResult result = exact_solve(exact, problem, recipe->threads,
	                                 work_allowed(problem, recipe), tree->depth);

	exact_free(exact);
	if (result.end == EXACT_SOLVED)
		return true;
	tree_free(tree);
	if (result.end == EXACT_OUT_OF_MEMORY)
		explain_shortage(problem, recipe, allowed, result.percent);
	else if (recipe->notes_fallback)
		note("-a exact would take much longer on these %" PRIu32
		     " keys, so the tree is approximate (-a approx)",
		     problem->size);
	return false;
}

/* A path to each side of the first search: best for one scan, and far from any other start. */
static Tree scanning_tree(const Counts *counts)
{
	Tree tree = tree_new(counts_tree_size(counts));
	Target first =
		counts_target(counts, counts->finger_count > 0 ? counts->fingers[0].first : 0);
	uint32_t root = MIN(rank_of_target(first), tree.size - 1);

	for (uint32_t key = 0; key < tree.size; key++)
		tree.depth[key] = key < root ? root - key : key - root;
	return tree;
}

/* The result is never worse than its start, and so than any of these. */
static Tree starting_tree(const Problem *problem, const Counts *counts)
{
	Tree trees[] = {greedy_tree(problem), tree_balanced(problem->size), scanning_tree(counts)};
	uint64_t least = UINT64_MAX;
	size_t best = 0;

	for (size_t i = 0; i < COUNT_OF(trees); i++) {
		uint64_t cost = problem_cost(problem, trees[i]);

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
	Tree tree;

	*used = METHOD_EXACT;
	if (recipe->method != METHOD_APPROX && solve_exactly(problem, recipe, &tree))
		return tree;
	*used = METHOD_APPROX;
	tree = starting_tree(problem, counts);
	approx_improve(&tree, problem, recipe->effort, recipe->threads);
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
		return (Forest){.tree = tree_balanced(counts_tree_size(counts))};

	bool is_greedy = recipe->method == METHOD_GREEDY;
	Problem problem =
		problem_from_counts(counts, is_greedy ? MODEL_ROOT : recipe->model, recipe->prior);
	Tree tree = is_greedy ? greedy_tree(&problem) : optimise(&problem, counts, recipe, used);

	problem_free(&problem);
	return (Forest){.tree = tree};
}

Forest solve_in_free_order(const Counts *counts, const Recipe *recipe, uint64_t *cost_in_key_order)
{
	FreeOrderPlan plan = {recipe->seed, recipe->effort, recipe->threads,
	                      memory_allowed(recipe)};
	Recipe quiet = *recipe;
	Method used;

	quiet.notes_fallback = false;

	Tree in_key_order = solve(counts, &quiet, &used).tree;

	*cost_in_key_order = cost_lazy(in_key_order, counts);

	Demand demand = demand_new(counts, recipe->prior);
	Layout layout = free_order_search(&demand, in_key_order, plan);

	demand_free(&demand);
	free(layout.keys);
	return (Forest){.tree = layout.tree, .places = layout.places};
}
