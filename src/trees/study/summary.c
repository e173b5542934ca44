#include "trees/study/summary.h"

#include "base/memory.h"
#include "base/threads.h"
#include "core/kinds/codec.h"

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

/* One structure in one trial. With no structure, it is Wilber's bound. */
typedef struct {
	Structure structure;
	const Trial *trial;
	Costs *costs;
	Price price;
} Piece;

typedef struct {
	Piece pieces[2 * STRUCTURES + 1];
	size_t count;
	Summary *summary;
} Work;

static void add_pieces(Work *work, unsigned wanted, const Trial *trial, Costs *costs, bool is_drawn)
{
	/* The last take longest, and so start first. */
	for (Structure structure = STRUCTURES; structure-- > 0;)
		if ((wanted >> structure & 1) != 0 && summary_has(work->summary, structure))
			work->pieces[work->count++] = (Piece){
				structure, trial, costs,
				.price.along = is_drawn ? work->summary->along[structure] : NULL};
}

static bool takes_all_threads(const Piece *piece)
{
	return piece->structure < STRUCTURES && structures[piece->structure].is_solved;
}

static void price_beside_others(void *context, size_t index, unsigned worker)
{
	Work *work = context;
	Piece *piece = &work->pieces[index];
	const RankedTrace *trace = piece->trial->trace;

	(void)worker;
	if (piece->structure == STRUCTURES) {
		double bound = wilber_bound(trace->ranks, trace->length, ranked_trace_ranks(trace));

		/* It takes gaps for leaves, and so counts a node too many for each miss. */
		work->summary->wilber =
			MAX(0, bound - (trace->has_gaps ? (double)trace->misses : 0));
	} else if (!takes_all_threads(piece)) {
		structures[piece->structure].price(piece->trial, &piece->price);
	}
}

static void do_work(Work *work, unsigned threads)
{
	Summary *summary = work->summary;

	for (Piece *piece = work->pieces; piece < work->pieces + work->count; piece++)
		if (takes_all_threads(piece))
			structures[piece->structure].price(piece->trial, &piece->price);
	threads_for(threads, work->count, price_beside_others, work);
	for (const Piece *piece = work->pieces; piece < work->pieces + work->count; piece++) {
		if (piece->structure < STRUCTURES)
			piece->costs->totals[piece->structure] = piece->price.total;
		if (piece->structure == RANDOM_LAZY && piece->costs == &summary->whole)
			summary->bound = piece->price.bound;
		summary->is_approximate |= piece->price.is_approximate;
	}
}

void summarise_counts(const Counts *counts, const Keys *keys, Needs needs, unsigned threads,
                      Summary *summary)
{
	Trial trial = {counts, counts, .threads = threads};
	Work work = {.summary = summary};

	summary->knowledge = counts_lack_order(counts) ? KNOWS_FREQUENCIES : KNOWS_PAIRS;
	summary->misses = counts->misses;
	summary->fingers = counts->finger_count;
	summary->whole.searches = counts_searches(counts);
	describe_keys(keys, counts->has_gaps, summary);
	describe_counts(counts, keys, needs, summary);
	add_pieces(&work, needs.whole | needs.judged, &trial, &summary->whole, false);
	do_work(&work, threads);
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
		if ((wanted >> structure & 1) != 0 && structures[structure].needs != KNOWS_ORDER)
			return true;
	return false;
}

void summarise_trace(const RankedTrace *trace, Needs needs, unsigned threads, Summary *summary)
{
	size_t length = trace->length, half = length / 2;
	Counts all = {0}, first = {0}, second = {0};
	Trial whole = {&all, &all, 0, trace, 0, threads},
	      holdout = {&first, &second, 1, trace, half, threads};
	Work work = {.summary = summary};

	summary->knowledge = KNOWS_ORDER;
	summary->misses = trace->misses;
	summary->fingers = trace->finger_count;
	summary->whole.searches = length;
	summary->holdout.searches = length - half;
	describe_keys(&trace->keys, trace->has_gaps, summary);
	if (needs_counts(needs.whole) || (needs.extras & ~(unsigned)NEEDS_WILBER) != 0) {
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
	if ((needs.extras & NEEDS_WILBER) != 0)
		work.pieces[work.count++] = (Piece){STRUCTURES, .trial = &whole};
	do_work(&work, threads);
	counts_free(&all);
	counts_free(&first);
	counts_free(&second);
}
