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
#include "trees/solve/capped/capped.h"
#include "trees/solve/exact/exact.h"
#include "trees/solve/free/free_order.h"

enum { DEFAULT_SUCCESSORS = 16 };

/* Up to so many keys, auto lets the exact solver take as long as it needs. */
enum { KEYS_ALWAYS_EXACT = 25000 };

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
		return model == MODEL_LAZY ? cost_lazy(forest->tree, counts)
		                           : cost_root(forest->tree, counts);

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
static uint64_t auto_work(const Problem *problem, const Recipe *recipe)
{
	return approx_most_passes(recipe->effort) *
	       (AUTO_WORK + AUTO_WORK_PER_LINK * (uint64_t)problem->link_count);
}

static uint64_t work_allowed(const Problem *problem, const Recipe *recipe)
{
	bool is_exact = recipe->method == METHOD_EXACT || problem->size <= KEYS_ALWAYS_EXACT;

	return is_exact ? UNLIMITED : auto_work(problem, recipe);
}

/* Dies if the exact method was asked for. `percent` is how far it got, if it could start at all. */
static void explain_shortage(const Problem *problem, const Recipe *recipe, uint64_t least,
                             uint64_t allowed, unsigned percent)
{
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

static void explain_slowness(const Problem *problem, const Recipe *recipe)
{
	if (recipe->notes_fallback)
		note("-a exact would take much longer on these %" PRIu32
		     " keys, so the tree is approximate (-a approx)",
		     problem->size);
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
		explain_shortage(problem, recipe, exact_least_memory(problem), allowed,
		                 result.percent);
	else
		explain_slowness(problem, recipe);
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

/* The approximate tree is never worse than its start, and so never worse than any of these. */
static Tree starting_tree(const Problem *problem, const Counts *counts)
{
	Tree trees[] = {greedy_tree(problem), tree_balanced(problem->size), scanning_tree(counts)};

	return problem_keep_cheapest(problem, trees, COUNT_OF(trees));
}

static Tree solve_approximately(const Problem *problem, const Counts *counts, const Recipe *recipe)
{
	Tree tree = starting_tree(problem, counts);

	approx_improve(&tree, problem, recipe->effort, recipe->threads);
	return tree;
}

static Tree optimise(const Problem *problem, const Counts *counts, const Recipe *recipe,
                     Method *used)
{
	Tree tree;

	*used = METHOD_EXACT;
	if (recipe->method != METHOD_APPROX && solve_exactly(problem, recipe, &tree))
		return tree;
	*used = METHOD_APPROX;
	return solve_approximately(problem, counts, recipe);
}

/* Improves a tree that fits to the best of all. Returns false if another method is to be used. */
static bool cap_exactly(const Problem *problem, const Recipe *recipe, Tree tree)
{
	uint32_t height = MIN(recipe->height, tree.size);
	Means means = {recipe->threads, memory_allowed(recipe),
	               recipe->method == METHOD_AUTO ? auto_work(problem, recipe) : UNLIMITED};

	if (levels_usual_work(tree.size, height) > means.work) {
		explain_slowness(problem, recipe);
		return false;
	}

	uint64_t least = levels_least_memory(problem, tree, height, 1);

	if (least > means.memory) {
		explain_shortage(problem, recipe, least, means.memory, 0);
		return false;
	}
	while (means.threads > 1 &&
	       levels_least_memory(problem, tree, height, means.threads) > means.memory)
		means.threads /= 2;

	SlotList whole = {0};
	Scope all_trees = {NULL, NULL};

	slot_list_add(&whole, slot_of_whole(tree.size, height));
	if (levels_solve(problem, tree, whole, all_trees, means))
		return true;
	explain_slowness(problem, recipe);
	return false;
}

/*
 * The best tree of any height. If that fits under the cap it is the answer, and should be exact.
 * Otherwise it only guides the search. So a large one is first found approximately, to see which.
 */
static Tree find_guide(const Problem *problem, const Counts *counts, const Recipe *recipe,
                       Method *used)
{
	Recipe quiet = *recipe;

	quiet.notes_fallback = false;
	if (recipe->method != METHOD_AUTO || problem->size <= KEYS_ALWAYS_EXACT)
		return optimise(problem, counts, &quiet, used);

	Tree approximate = solve_approximately(problem, counts, recipe), exact;

	*used = METHOD_APPROX;
	if (tree_height(approximate) > recipe->height || !solve_exactly(problem, &quiet, &exact))
		return approximate;
	if (tree_height(exact) > recipe->height) {
		tree_free(&exact);
		return approximate;
	}
	tree_free(&approximate);
	*used = METHOD_EXACT;
	return exact;
}

static Tree optimise_under_cap(const Problem *problem, const Counts *counts, const Recipe *recipe,
                               Method *used)
{
	Tree guide = find_guide(problem, counts, recipe, used);
	bool fits = tree_height(guide) <= recipe->height;

	if (fits && *used == METHOD_EXACT)
		return guide;

	Tree tree = fits ? tree_copy(guide) : capped_start(problem, guide, recipe->height);
	bool is_exact = recipe->method != METHOD_APPROX && cap_exactly(problem, recipe, tree);

	*used = is_exact ? METHOD_EXACT : METHOD_APPROX;
	if (!is_exact && !fits)
		capped_improve(tree, problem, guide, recipe->height, recipe->effort,
		               recipe->threads);
	tree_free(&guide);
	return tree;
}

static Tree build_tree(const Problem *problem, const Counts *counts, const Recipe *recipe,
                       Method *used)
{
	if (recipe->method == METHOD_GREEDY)
		return greedy_tree(problem);
	if (recipe->is_capped)
		return optimise_under_cap(problem, counts, recipe, used);
	return optimise(problem, counts, recipe, used);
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
	Tree tree = build_tree(&problem, counts, recipe, used);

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
