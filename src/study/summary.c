#include "study/summary.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/bits.h"
#include "core/cost.h"
#include "replay/replay.h"
#include "solve/solve.h"
#include "study/wilber.h"
#include "text/key_text.h"
#include "weights/fit.h"

/* Structures are built on `training`, and priced on the trace from `start`, which is `test`. */
typedef struct {
	const Counts *training, *test;
	size_t start;
	uint64_t prior;
} Trial;

static uint64_t splay_cost(const RankedTrace *trace, size_t start, const Forest *balanced)
{
	Replay *replay = replay_new(balanced, (const CostModel *[]){&splay_model}, 1);
	Target targets[BATCH];
	Playback playback;

	for (playback_start(&playback, trace, start, trace->length); playback_next(&playback);) {
		for (size_t i = 0; i < playback.count; i++)
			targets[i] = ranked_trace_target(trace, playback.ranks[i]);
		replay_searches(replay, targets, playback.fingers, playback.count);
	}

	uint64_t cost = replay->meters[0].total;

	replay_free(replay);
	return cost;
}

static Costs run_trial(const RankedTrace *trace, Trial trial, unsigned threads,
                       bool *is_approximate)
{
	static const Structure structure_of[] = {
		[MODEL_LAZY] = OPTIMAL_LAZY, [MODEL_ROOT] = OPTIMAL_ROOT, [MODEL_MULTI] = MULTI};
	Forest balanced = {.complete = tree_balanced(trace->keys.count)};
	Costs costs = {.searches = trace->length - trial.start};

	costs.totals[BALANCED_ROOT] = cost_root(balanced.complete, trial.test);
	costs.totals[BALANCED_LAZY] = cost_lazy(balanced.complete, trial.test);
	costs.totals[SPLAY] = splay_cost(trace, trial.start, &balanced);
	forest_free(&balanced);
	for (size_t model = 0; model < COUNT_OF(structure_of); model++) {
		Recipe recipe = recipe_default((Model)model);
		Method used;

		recipe.prior = trial.prior;
		recipe.threads = threads;

		Forest forest = solve(trial.training, &recipe, &used);

		costs.totals[structure_of[model]] = model_cost(recipe.model, &forest, trial.test);
		*is_approximate |= used == METHOD_APPROX;
		forest_free(&forest);
	}
	return costs;
}

static void run_holdout(const RankedTrace *trace, unsigned threads, Summary *summary)
{
	size_t half = trace->length / 2;
	Counts first = ranked_trace_count(trace, 0, half);
	Counts second = ranked_trace_count(trace, half, trace->length);
	uint64_t *seen = counts_frequencies(&first);

	summary->holdout = run_trial(trace, (Trial){&first, &second, half, 1}, threads,
	                             &summary->is_approximate);
	for (size_t i = half; i < trace->length; i++)
		summary->unseen += seen[trace->ranks[i]] == 0;
	free(seen);
	counts_free(&first);
	counts_free(&second);
}

static void label_key(const Keys *keys, uint32_t rank, char label[KEY_LABEL_BYTES])
{
	KeyBuffer buffer;
	Span key = key_printed(&keys->codec, keys->codes[rank], &buffer);

	snprintf(label, KEY_LABEL_BYTES, "%.*s", SHOWN(key));
}

/* A gap is shown with the key above it, and the last with the one below. */
static uint64_t map_cell(const Counts *counts, uint32_t key, uint64_t cells)
{
	uint32_t size = counts_tree_size(counts);

	return MIN(counts_target(counts, key) / 2, size - 1) * cells / size;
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
	label_key(keys, 0, summary->first_key);
	label_key(keys, keys->count - 1, summary->last_key);
}

void summarise(const RankedTrace *trace, unsigned threads, Summary *summary)
{
	Counts counts = ranked_trace_count(trace, 0, trace->length);
	Weight *weights = weights_fitted(&counts);

	memset(summary, 0, sizeof *summary);
	summary->kind = trace->keys.codec.kind;
	summary->keys = trace->keys.count;
	summary->has_ranges = trace->keys.are_ranges;
	summary->may_miss = trace->keys.are_ranges || trace->has_gaps;
	summary->misses = trace->misses;
	summary->pairs = counts.pair_count;
	summary->fingers = counts.finger_count;
	summary->entropy = counts_entropy(&counts);
	summary->conditional = counts_conditional_entropy(&counts);
	summary->bound = bound_of(weights, &counts);
	free(weights);
	summary->wilber = wilber_bound(trace->ranks, trace->length, counts.key_count);
	/* With its gaps as leaves, a tree costs one more for each miss. */
	if (trace->has_gaps)
		summary->wilber = MAX(0, summary->wilber - (double)trace->misses);
	map_transitions(&counts, &trace->keys, summary);
	summary->whole = run_trial(trace, (Trial){&counts, &counts, 0, 0}, threads,
	                           &summary->is_approximate);
	counts_free(&counts);
	run_holdout(trace, threads, summary);
}
