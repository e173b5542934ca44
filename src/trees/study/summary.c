#include "trees/study/summary.h"

#include "base/memory.h"
#include "base/threads.h"
#include "core/kinds/codec.h"
#include "trees/solve/solve.h"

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

static void describe_keys(const Keys *keys, bool has_gaps, Summary *summary)
{
	summary->kind = keys->codec.kind;
	summary->keys = keys->count;
	summary->has_ranges = keys->are_ranges;
	summary->may_miss = keys->are_ranges || has_gaps;
}

static void describe_counts(const Counts *counts, const Keys *keys, Needs needs, Summary *summary)
{
	summary->pairs = counts->pair_count;
	if ((needs.extras & NEEDS_ENTROPY) != 0) {
		summary->entropy = counts_entropy(counts);
		summary->conditional = counts_conditional_entropy(counts);
	}
	if ((needs.extras & NEEDS_PICTURES) != 0)
		map_transitions(counts, keys, summary);
}

/* One structure in one trial. */
typedef struct {
	Structure structure;
	Trial *trial;
	Costs *costs;
	Price price;
} Piece;

/* The searches from `start` to before `end`, to be counted. */
typedef struct {
	size_t start, end;
	Counts counts;
} Stretch;

/* When a piece is priced. The solvers run once the counting is done, each with all the threads. */
typedef enum { BESIDE_COUNTING, FIRST_AFTER_SOLVING, LAST_AFTER_SOLVING } Turn;

typedef struct {
	Summary *summary;
	unsigned threads;
	const RankedTrace *trace;
	Piece pieces[2 * STRUCTURES]; /* on the whole trace, and on the holdout */
	size_t count;

	/* What the threads do next: they count these stretches, and price these pieces. */
	Stretch *stretches[3]; /* the whole trace, and its halves */
	Piece *due[2 * STRUCTURES];
	size_t stretch_count, due_count;
} Work;

static bool needs_counts(Structure structure)
{
	return structures[structure].needs != KNOWS_ORDER || structures[structure].needs_solver;
}

static Turn turn_of(Structure structure)
{
	if (!needs_counts(structure))
		return BESIDE_COUNTING;
	return structures[structure].is_slow ? FIRST_AFTER_SOLVING : LAST_AFTER_SOLVING;
}

/* Adds those of the wanted structures that the input allows. Returns whether any needs counts. */
static bool add_pieces(Work *work, unsigned wanted, Trial *trial, Costs *costs, bool is_drawn)
{
	bool any = false;

	for (Structure structure = 0; structure < STRUCTURES; structure++) {
		bool is_traced = is_drawn && structures[structure].is_traced;

		if (!structure_is_in(wanted, structure) || !summary_has(work->summary, structure))
			continue;
		any |= needs_counts(structure);
		work->pieces[work->count++] =
			(Piece){structure, trial, costs,
		                .price.along = is_traced ? work->summary->along[structure] : NULL};
	}
	return any;
}

static void make_due(Work *work, Turn turn)
{
	for (Piece *piece = work->pieces; piece < work->pieces + work->count; piece++)
		if (turn_of(piece->structure) == turn)
			work->due[work->due_count++] = piece;
}

static void count_or_price(void *context, size_t index, unsigned worker)
{
	Work *work = context;

	(void)worker;
	if (index < work->stretch_count) {
		Stretch *stretch = work->stretches[index];

		stretch->counts = ranked_trace_count(work->trace, stretch->start, stretch->end);
	} else {
		Piece *piece = work->due[index - work->stretch_count];

		structures[piece->structure].price(piece->trial, &piece->price);
	}
}

static void do_what_is_due(Work *work)
{
	threads_for(work->threads, work->stretch_count + work->due_count, count_or_price, work);
	work->stretch_count = 0;
	work->due_count = 0;
}

/* Each tree is built once, for all the structures that are priced on it. */
static void solve_for(Work *work, const Piece *piece)
{
	Trial *trial = piece->trial;
	Model model = structures[piece->structure].model;

	if (!structures[piece->structure].needs_solver || trial->has_solved[model])
		return;

	Recipe recipe = recipe_default(model);
	Method used;

	recipe.prior = trial->prior;
	recipe.threads = work->threads;
	trial->solved[model] = solve(trial->training, &recipe, &used);
	trial->has_solved[model] = true;
	work->summary->is_approximate |= used == METHOD_APPROX;
}

static void do_work(Work *work)
{
	Summary *summary = work->summary;

	make_due(work, BESIDE_COUNTING);
	do_what_is_due(work);
	for (size_t i = 0; i < work->count; i++)
		solve_for(work, &work->pieces[i]);
	make_due(work, FIRST_AFTER_SOLVING);
	make_due(work, LAST_AFTER_SOLVING);
	do_what_is_due(work);
	for (const Piece *piece = work->pieces; piece < work->pieces + work->count; piece++) {
		piece->costs->totals[piece->structure] = piece->price.total;
		piece->costs->bounds[piece->structure] = piece->price.bound;
		if (piece->costs == &summary->whole && piece->price.is_short)
			summary->fit_is_short = true;
	}
}

static void trial_free(Trial *trial)
{
	for (Model model = 0; model < MODELS; model++)
		forest_free(&trial->solved[model]);
}

void summarise_counts(const Counts *counts, const Keys *keys, Needs needs, unsigned threads,
                      Summary *summary)
{
	Trial trial = {.training = counts, .test = counts};
	Work work = {.summary = summary, .threads = threads};

	summary->knowledge = counts_lack_order(counts) ? KNOWS_FREQUENCIES : KNOWS_PAIRS;
	summary->misses = counts->misses;
	summary->fingers = counts->finger_count;
	summary->whole.searches = counts_searches(counts);
	describe_keys(keys, counts->has_gaps, summary);
	describe_counts(counts, keys, needs, summary);
	(void)add_pieces(&work, needs.whole | needs.judged, &trial, &summary->whole, false);
	do_work(&work);
	trial_free(&trial);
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

void summarise_trace(const RankedTrace *trace, Needs needs, unsigned threads, Summary *summary)
{
	size_t length = trace->length, half = length / 2;
	Stretch all = {.end = length};
	Stretch first = {.end = half}, second = {.start = half, .end = length};
	Trial whole = {.training = &all.counts,
	               .test = &all.counts,
	               .trace = trace,
	               .fingers = needs.fingers};
	Trial holdout = {.training = &first.counts,
	                 .test = &second.counts,
	                 .prior = 1,
	                 .trace = trace,
	                 .start = half,
	                 .fingers = needs.fingers};
	Work work = {.summary = summary, .threads = threads, .trace = trace};

	summary->knowledge = KNOWS_ORDER;
	summary->misses = trace->misses;
	summary->fingers = trace->finger_count;
	summary->several_fingers = needs.fingers;
	summary->whole.searches = length;
	summary->holdout.searches = length - half;
	describe_keys(&trace->keys, trace->has_gaps, summary);

	bool is_drawn = (needs.extras & NEEDS_PICTURES) != 0;
	bool counts_all = add_pieces(&work, needs.whole, &whole, &summary->whole, is_drawn) ||
	                  needs.extras != 0;
	bool counts_halves =
		add_pieces(&work, needs.holdout | needs.judged, &holdout, &summary->holdout, false);

	if (counts_all)
		work.stretches[work.stretch_count++] = &all;
	if (counts_halves) {
		work.stretches[work.stretch_count++] = &first;
		work.stretches[work.stretch_count++] = &second;
	}
	do_work(&work);
	if (counts_all)
		describe_counts(&all.counts, &trace->keys, needs, summary);
	if (counts_halves)
		summary->unseen = count_unseen(trace, half, &first.counts);
	trial_free(&whole);
	trial_free(&holdout);
	counts_free(&all.counts);
	counts_free(&first.counts);
	counts_free(&second.counts);
}
