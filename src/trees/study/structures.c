/* The structures that lfstat compares, and how each is priced. */
#include "trees/study/summary.h"

#include "core/cost.h"
#include "trees/replay/replay.h"
#include "trees/solve/solve.h"
#include "trees/weights/weights.h"

/* Replays the trial's searches in their order, and returns their cost. `along` may be NULL. */
static uint64_t replay_trial(const Trial *trial, const Forest *forest, const CostModel *model,
                             uint64_t *along)
{
	const RankedTrace *trace = trial->trace;
	Replay *replay = replay_new(forest, &model, 1);
	Target targets[BATCH];
	Playback playback;
	size_t done = 0, stretch = 0, stretch_end = (size_t)stretch_start(trace->length, 1);

	for (playback_start(&playback, trace, trial->start, trace->length);
	     playback_next(&playback);) {
		for (size_t i = 0; i < playback.count; i++)
			targets[i] = ranked_trace_target(trace, playback.ranks[i]);
		replay_searches(replay, targets, playback.fingers, playback.count);
		for (size_t i = 0; i < playback.count && along != NULL; i++) {
			if (done++ == stretch_end)
				stretch_end = (size_t)stretch_start(trace->length, ++stretch + 1);
			along[stretch] += replay->meters[0].costs[i];
		}
	}

	uint64_t cost = replay->meters[0].total;

	replay_free(replay);
	return cost;
}

static void price_balanced(const Trial *trial, Model model, Price *price)
{
	Forest balanced = {.tree = tree_balanced(counts_tree_size(trial->test))};

	price->total = model_cost(model, &balanced, trial->test);
	forest_free(&balanced);
}

static void price_balanced_root(const Trial *trial, Price *price)
{
	price_balanced(trial, MODEL_ROOT, price);
}

static void price_balanced_lazy(const Trial *trial, Price *price)
{
	price_balanced(trial, MODEL_LAZY, price);
}

static void price_solved(const Trial *trial, Model model, Price *price)
{
	Recipe recipe = recipe_default(model);
	Method used;

	recipe.prior = trial->prior;
	recipe.threads = trial->threads;

	Forest forest = solve(trial->training, &recipe, &used);

	price->total = model_cost(model, &forest, trial->test);
	price->is_approximate = used == METHOD_APPROX;
	if (price->along != NULL && model != MODEL_MULTI)
		(void)replay_trial(trial, &forest, model == MODEL_LAZY ? &lazy_model : &root_model,
		                   price->along);
	forest_free(&forest);
}

static void price_optimal_root(const Trial *trial, Price *price)
{
	price_solved(trial, MODEL_ROOT, price);
}

static void price_optimal_lazy(const Trial *trial, Price *price)
{
	price_solved(trial, MODEL_LAZY, price);
}

static void price_forest(const Trial *trial, Price *price)
{
	price_solved(trial, MODEL_MULTI, price);
}

static void price_splaying(const Trial *trial, Price *price)
{
	Forest balanced = {.tree = tree_balanced(trial->trace->keys.count)};

	price->total = replay_trial(trial, &balanced, &splay_model, price->along);
	forest_free(&balanced);
}

static void price_random_trees(const Trial *trial, Price *price)
{
	Weight *weights = weights_fitted_with_bound(trial->training, &price->bound);

	price->total = treap_mean_cost(weights, trial->test);
	free(weights);
}

const StructureFacts structures[STRUCTURES] = {
	[BALANCED_ROOT] = {"balanced_root", "balanced tree, root finger", price_balanced_root,
                           .needs = KNOWS_FREQUENCIES},
	[BALANCED_LAZY] = {"balanced_lazy", "balanced tree, lazy finger", price_balanced_lazy,
                           .needs = KNOWS_PAIRS},
	[OPTIMAL_ROOT] = {"optimal_root", "optimal tree, root finger", price_optimal_root,
                          .needs = KNOWS_FREQUENCIES, .is_solved = true, .is_optimal = true},
	[OPTIMAL_LAZY] = {"optimal_lazy", "optimal tree, lazy finger", price_optimal_lazy,
                          .needs = KNOWS_PAIRS, .is_solved = true, .is_optimal = true},
	[SPLAY] = {"splay", "splay tree", price_splaying, .needs = KNOWS_ORDER},
	[MULTI] = {"multi", "forest of successors", price_forest, .needs = KNOWS_PAIRS,
                   .is_solved = true},
	[RANDOM_LAZY] = {"random_lazy", "random trees, lazy finger", price_random_trees,
                         .needs = KNOWS_PAIRS},
};
