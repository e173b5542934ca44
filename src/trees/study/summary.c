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
	const Trial *trial;
	Costs *costs;
	Price price;
} Piece;

typedef struct {
	Summary *summary;
	unsigned threads;
	Piece pieces[2 * STRUCTURES];
	size_t count;
} Work;

/* Each solver has all the threads, and is run once for all the structures that need its tree. */
static void solve_for(Work *work, unsigned models, Trial *trial)
{
	for (Model model = 0; model < MODELS; model++) {
		Recipe recipe = recipe_default(model);
		Method used;

		if ((models >> model & 1) == 0)
			continue;
		recipe.prior = trial->prior;
		recipe.threads = work->threads;
		trial->solved[model] = solve(trial->training, &recipe, &used);
		work->summary->is_approximate |= used == METHOD_APPROX;
	}
}

static void add_pieces(Work *work, unsigned wanted, Trial *trial, Costs *costs, bool is_drawn)
{
	unsigned models = 0;

	/* The later ones take longer, and so start first. */
	for (Structure structure = STRUCTURES; structure-- > 0;) {
		bool is_traced = is_drawn && structures[structure].is_traced;

		if ((wanted >> structure & 1) == 0 || !summary_has(work->summary, structure))
			continue;
		models |= structures[structure].solves;
		work->pieces[work->count++] =
			(Piece){structure, trial, costs,
		                .price.along = is_traced ? work->summary->along[structure] : NULL};
	}
	solve_for(work, models, trial);
}

static void price_piece(void *context, size_t index, unsigned worker)
{
	Piece *piece = &((Work *)context)->pieces[index];

	(void)worker;
	structures[piece->structure].price(piece->trial, &piece->price);
}

static void do_work(Work *work)
{
	Summary *summary = work->summary;

	threads_for(work->threads, work->count, price_piece, work);
	for (const Piece *piece = work->pieces; piece < work->pieces + work->count; piece++) {
		piece->costs->totals[piece->structure] = piece->price.total;
		piece->costs->bounds[piece->structure] = piece->price.bound;
		summary->fit_is_short |= piece->costs == &summary->whole && piece->price.is_short;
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
	add_pieces(&work, needs.whole | needs.judged, &trial, &summary->whole, false);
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

/* Whether any of these structures is built or priced from counts. */
static bool needs_counts(unsigned wanted)
{
	for (Structure structure = 0; structure < STRUCTURES; structure++)
		if ((wanted >> structure & 1) != 0 && (structures[structure].needs != KNOWS_ORDER ||
		                                       structures[structure].solves != 0))
			return true;
	return false;
}

void summarise_trace(const RankedTrace *trace, Needs needs, unsigned threads, Summary *summary)
{
	size_t length = trace->length, half = length / 2;
	Counts all = {0}, first = {0}, second = {0};
	Trial whole = {&all, &all, .trace = trace, .fingers = needs.fingers};
	Trial holdout = {&first,         &second,       .prior = 1,
	                 .trace = trace, .start = half, .fingers = needs.fingers};
	Work work = {.summary = summary, .threads = threads};

	summary->knowledge = KNOWS_ORDER;
	summary->misses = trace->misses;
	summary->fingers = trace->finger_count;
	summary->several_fingers = needs.fingers;
	summary->whole.searches = length;
	summary->holdout.searches = length - half;
	describe_keys(&trace->keys, trace->has_gaps, summary);
	if (needs_counts(needs.whole) || needs.extras != 0) {
		all = ranked_trace_count(trace, 0, length);
		describe_counts(&all, &trace->keys, needs, summary);
	}
	if (needs_counts(needs.holdout | needs.judged)) {
		first = ranked_trace_count(trace, 0, half);
		second = ranked_trace_count(trace, half, length);
		summary->unseen = count_unseen(trace, half, &first);
	}
	add_pieces(&work, needs.whole, &whole, &summary->whole,
	           (needs.extras & NEEDS_PICTURES) != 0);
	add_pieces(&work, needs.holdout | needs.judged, &holdout, &summary->holdout, false);
	do_work(&work);
	trial_free(&whole);
	trial_free(&holdout);
	counts_free(&all);
	counts_free(&first);
	counts_free(&second);
}
