#include "trees/study/summary.h"

#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

#include "base/bits.h"
#include "base/memory.h"
#include "base/threads.h"
#include "core/cost.h"
#include "core/kinds/codec.h"
#include "trees/replay/replay.h"
#include "trees/solve/solve.h"
#include "trees/weights/weights.h"

enum { UNVISITED = 0, WENT_LEFT = 1, WENT_RIGHT = 2 };

/*
 * Wilber's first lower bound on the nodes visited, which holds for every search tree, with
 * rotations or without. In the balanced tree over the keys, it counts for each node how often the
 * searches alternate between its sides, the node itself being on the left. The bound is half that
 * total less n, or 0.
 */
static double wilber_bound(const uint32_t *ranks, size_t length, uint32_t key_count)
{
	uint8_t *last_turns = NEW_ZEROED(uint8_t, key_count);
	uint64_t alternations = 0;

	for (size_t i = 0; i < length; i++) {
		for (uint32_t low = 0, high = key_count, node = UINT32_MAX; node != ranks[i];) {
			node = low + (high - low - 1) / 2;

			uint8_t turn = ranks[i] > node ? WENT_RIGHT : WENT_LEFT;

			alternations += (last_turns[node] | turn) == (WENT_LEFT | WENT_RIGHT);
			last_turns[node] = turn;
			low = turn == WENT_RIGHT ? node + 1 : low;
			high = turn == WENT_RIGHT ? high : node;
		}
	}
	free(last_turns);
	return MAX(0, (double)alternations / 2 - key_count);
}

/* Structures are built on `training`, and priced on `test`. */
typedef struct {
	const Counts *training, *test;
	uint64_t prior;
} Trial;

static uint64_t splay_cost(const RankedTrace *trace, size_t start)
{
	Forest balanced = {.tree = tree_balanced(trace->keys.count)};
	Replay *replay = replay_new(&balanced, (const CostModel *[]){&splay_model}, 1);
	Target targets[BATCH];
	Playback playback;

	for (playback_start(&playback, trace, start, trace->length); playback_next(&playback);) {
		for (size_t i = 0; i < playback.count; i++)
			targets[i] = ranked_trace_target(trace, playback.ranks[i]);
		replay_searches(replay, targets, playback.fingers, playback.count);
	}

	uint64_t cost = replay->meters[0].total;

	replay_free(replay);
	forest_free(&balanced);
	return cost;
}

/* Prices every structure but the random trees and the splay tree. */
static void run_trial(Trial trial, unsigned threads, Costs *costs, Summary *summary)
{
	static const Structure structure_of[] = {
		[MODEL_LAZY] = OPTIMAL_LAZY, [MODEL_ROOT] = OPTIMAL_ROOT, [MODEL_MULTI] = MULTI};
	Tree balanced = tree_balanced(counts_tree_size(trial.test));

	costs->searches = counts_searches(trial.test);
	costs->totals[BALANCED_ROOT] = cost_root(balanced, trial.test);
	costs->totals[BALANCED_LAZY] = cost_lazy(balanced, trial.test);
	tree_free(&balanced);
	for (size_t model = 0; model < COUNT_OF(structure_of); model++) {
		Recipe recipe = recipe_default((Model)model);
		Method used;

		if (!summary_has(summary, structure_of[model]))
			continue;
		recipe.prior = trial.prior;
		recipe.threads = threads;

		Forest forest = solve(trial.training, &recipe, &used);

		costs->totals[structure_of[model]] = model_cost(recipe.model, &forest, trial.test);
		summary->is_approximate |= used == METHOD_APPROX;
		forest_free(&forest);
	}
}

/* A gap is shown with the key above it, and the last with the one below. */
static uint64_t map_cell(const Counts *counts, uint32_t key, uint64_t cells)
{
	uint32_t size = counts_tree_size(counts);

	return MIN(rank_of_target(counts_target(counts, key)), size - 1) * cells / size;
}

static void map_transitions(const Counts *counts, const Keys *keys, Summary *summary)
{
	uint64_t size = MIN(keys->count, MAP_CELLS);

	summary->map_size = (uint32_t)size;
	if (size == 0)
		return;
	for (size_t i = 0; i < counts->pair_count; i++) {
		Pair pair = counts->pairs[i];

		summary->map[map_cell(counts, pair.from, size)][map_cell(counts, pair.to, size)] +=
			pair.count;
	}
	summary->first_key = key_shown(&keys->codec, keys->codes[0]);
	summary->last_key = key_shown(&keys->codec, keys->codes[keys->count - 1]);
}

/* All that needs neither the fit nor the order of the searches. */
static void study_counts(const Counts *counts, const Keys *keys, unsigned threads, Summary *summary)
{
	memset(summary, 0, sizeof *summary);
	summary->knowledge = counts_lack_order(counts) ? KNOWS_FREQUENCIES : KNOWS_PAIRS;
	summary->kind = keys->codec.kind;
	summary->keys = keys->count;
	summary->has_ranges = keys->are_ranges;
	summary->may_miss = keys->are_ranges || counts->has_gaps;
	summary->misses = counts->misses;
	summary->pairs = counts->pair_count;
	summary->fingers = counts->finger_count;
	summary->entropy = counts_entropy(counts);
	summary->conditional = counts_conditional_entropy(counts);
	map_transitions(counts, keys, summary);
	run_trial((Trial){counts, counts, 0}, threads, &summary->whole, summary);
}

/* Fits the weights, prices their random trees, and returns their bound on the training counts. */
static double try_random_trees(Trial trial, Costs *costs)
{
	double bound;
	Weight *weights = weights_fitted_with_bound(trial.training, &bound);

	costs->totals[RANDOM_LAZY] = treap_mean_cost(weights, trial.test);
	free(weights);
	return bound;
}

void summarise_counts(const Counts *counts, const Keys *keys, unsigned threads, Summary *summary)
{
	study_counts(counts, keys, threads, summary);
	if (summary_has(summary, RANDOM_LAZY))
		summary->bound = try_random_trees((Trial){counts, counts, 0}, &summary->whole);
}

/* The solvers use all threads by themselves. These take one each, and so go side by side. */
enum { JOB_FIT, JOB_HOLDOUT_FIT, JOB_SPLAY, JOB_HOLDOUT_SPLAY, JOB_WILBER, JOBS };

typedef struct {
	const RankedTrace *trace;
	Trial whole, holdout;
	Summary *summary;
} Jobs;

static void run_job(void *context, size_t job, unsigned worker)
{
	const Jobs *jobs = context;
	const RankedTrace *trace = jobs->trace;
	Summary *summary = jobs->summary;

	(void)worker;
	if (job == JOB_FIT)
		summary->bound = try_random_trees(jobs->whole, &summary->whole);
	else if (job == JOB_HOLDOUT_FIT)
		(void)try_random_trees(jobs->holdout, &summary->holdout);
	else if (job == JOB_SPLAY)
		summary->whole.totals[SPLAY] = splay_cost(trace, 0);
	else if (job == JOB_HOLDOUT_SPLAY)
		summary->holdout.totals[SPLAY] = splay_cost(trace, trace->length / 2);
	else
		summary->wilber =
			wilber_bound(trace->ranks, trace->length, jobs->whole.test->key_count);
}

/* The searches from `start` on whose keys the earlier counts lack. */
static uint64_t count_unseen(const RankedTrace *trace, size_t start, const Counts *earlier)
{
	uint64_t *seen = counts_frequencies(earlier), unseen = 0;

	for (size_t i = start; i < trace->length; i++)
		unseen += seen[trace->ranks[i]] == 0;
	free(seen);
	return unseen;
}

void summarise_trace(const RankedTrace *trace, unsigned threads, Summary *summary)
{
	size_t half = trace->length / 2;
	Counts all = ranked_trace_count(trace, 0, trace->length);

	all.misses = trace->misses;
	study_counts(&all, &trace->keys, threads, summary);
	summary->knowledge = KNOWS_ORDER;

	Counts first = ranked_trace_count(trace, 0, half),
	       second = ranked_trace_count(trace, half, trace->length);
	Jobs jobs = {trace, {&all, &all, 0}, {&first, &second, 1}, summary};

	threads_for(threads, JOBS, run_job, &jobs);
	/* Wilber's bound takes gaps for leaves, and so counts a node too many for each miss. */
	if (trace->has_gaps)
		summary->wilber = MAX(0, summary->wilber - (double)trace->misses);
	counts_free(&all);
	run_trial(jobs.holdout, threads, &summary->holdout, summary);
	summary->unseen = count_unseen(trace, half, &first);
	counts_free(&first);
	counts_free(&second);
}
