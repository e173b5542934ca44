/*
 * A branch predictor is a lazy finger: it expects each branch to go as it went last time, and so
 * stays in the piece where the last search ended. A cut therefore costs the moves across it, and
 * not the searches on its sides. That is the paper's recurrence, with one more choice: a stretch of
 * cells is either cut in two, or is one piece at the price of its structure.
 */
#include "code/plan/sweep.h"

#include <math.h>

#include "base/bits.h"
#include "base/memory.h"
#include "code/plan/prices.h"
#include "code/plan/survey.h"

enum { FEWEST_FOR_RADIX = 256 };

/* A radix index takes in the words outside the table, if that widens it by at most so many bits. */
enum { MOST_BITS_FOR_OUTSIDE = 4 };

/* Where bytes are all that counts, a trie of up to so many runs is built in several ways. */
enum { MOST_TO_SHRINK = 10000 };

/* Pieces with less than this share of the searches, and so much code, are kept out of line. */
#define COLD_SHARE 0.03
enum { LEAST_COLD_STEPS = 4, MOST_COPIED_BYTES = 400 };

static size_t stretch_number(unsigned first, unsigned end)
{
	return (size_t)end * (end - 1) / 2 + first;
}

/* Walks the lower hull, from the smallest offer to the fastest. */
static void keep_best(const Offers *all, Offers *kept)
{
	const Offer *best = NULL, *end = all->items + all->count;

	for (const Offer *offer = all->items; offer < end; offer++)
		if (best == NULL || offer->bytes < best->bytes ||
		    (offer->bytes == best->bytes && offer->time < best->time))
			best = offer;
	while (best != NULL) {
		const Offer *from = best;
		double steepest = 0;

		offers_add(kept, *from);
		best = NULL;
		for (const Offer *offer = all->items; offer < end; offer++) {
			double gain = from->time - offer->time, cost = offer->bytes - from->bytes;

			if (cost > 0 && gain > steepest * cost) {
				steepest = gain / cost;
				best = offer;
			}
		}
	}
}

/* Whether each run but the first continues a sum, so that the codes count up with the words. */
static bool is_one_sum(const Stretch *stretch)
{
	size_t breaks = stretch->after->sum_breaks - stretch->before->sum_breaks;

	return breaks == (run_continues_sum(stretch->survey->runs, stretch->first_run) ? 0 : 1);
}

/* Only one stretch gets offers of a radix index: all runs, or all but the wide ones at the ends. */
static bool is_stretch_for_radix(const Stretch *stretch)
{
	const WordRuns *runs = stretch->survey->runs;

	if (runs->count < FEWEST_FOR_RADIX)
		return false;

	/* The first run and the last are mostly the words below the table and above it. */
	size_t last_inner = runs->count - 2;
	uint64_t inner_start = run_first(runs, 1);
	unsigned inner_bits = bit_length(inner_start ^ run_first(runs, last_inner));

	if (bit_length(runs->last) <= inner_bits + MOST_BITS_FOR_OUTSIDE)
		return stretch->first_run == 0 && stretch->end_run == runs->count;

	/* Signed keys may have a second wide run at the top. */
	bool is_last_inner_wide =
		bit_length(inner_start ^ run_last(runs, last_inner)) > inner_bits + 1;

	return stretch->first_run == 1 &&
	       stretch->end_run == (is_last_inner_wide ? last_inner : last_inner + 1);
}

static void make_offers(const Stretch *stretch, bool moves_finger, Offers *offers)
{
	offers->count = 0;
	if (stretch->end_run == stretch->first_run + 1) {
		offers_add(offers,
		           (Offer){.structure = PIECE_CONSTANT, .moves_finger = moves_finger});
		return;
	}
	runs_offer(stretch, moves_finger, offers);
	if (moves_finger)
		return;
	trie_offer(stretch, offers);
	lengths_offer(stretch, offers);
	if (is_one_sum(stretch))
		offers_add(offers,
		           (Offer){TIME_OF_OPERATION, BYTES_OF_SLICE, .structure = PIECE_SUM});
	if (is_stretch_for_radix(stretch))
		radix_offer(stretch, offers);
	if (stretch->first_cell == 0 && stretch->end_cell == stretch->survey->cell_count)
		scattered_offer(stretch, offers);
}

Cutter *cutter_new(const WordRuns *runs, const Traffic *traffic, bool moves_finger)
{
	Cutter *cutter = NEW_ZEROED(Cutter, 1);
	Offers all = {0};

	cutter->survey = survey_new(runs, traffic);
	cutter->moves_finger = moves_finger;
	if (!moves_finger)
		trie_try_overlays(&cutter->survey);

	unsigned cells = cutter->survey.cell_count;

	cutter->firsts = NEW_ZEROED(size_t, stretch_number(0, cells + 1) + 1);
	for (unsigned end = 1; end <= cells; end++) {
		for (unsigned first = 0; first < end; first++) {
			Stretch stretch = stretch_of(&cutter->survey, first, end);

			make_offers(&stretch, moves_finger, &all);
			keep_best(&all, &cutter->offers);
			cutter->firsts[stretch_number(first, end) + 1] = cutter->offers.count;
		}
	}
	free(all.items);
	return cutter;
}

void cutter_free(Cutter *cutter)
{
	if (cutter == NULL)
		return;
	survey_free(&cutter->survey);
	free(cutter->offers.items);
	free(cutter->firsts);
	free(cutter);
}

/*
 * The best for a stretch: a cut, or an offer. If a cell at its end is one run, the offer may leave
 * that out. The piece then clamps: it treats all the words of that run as the nearest of them.
 */
typedef struct {
	double cost;
	const Offer *offer;
	unsigned cut;
	bool clamps_low, clamps_high;
} Best;

typedef struct {
	const Cutter *cutter;
	double price;
	bool builds;
	Best *best; /* by stretch */
	Search search;
} Solving;

static double share_of(const Survey *survey, unsigned first, unsigned end)
{
	return survey->totals[end].share - survey->totals[first].share;
}

/* A search that comes from outside finds the branch set for the side that more of those take. */
static double time_of_cut(const Survey *survey, unsigned first, unsigned cut, unsigned end)
{
	unsigned all = survey->cell_count;
	double up = survey_moves(survey, first, cut, cut, end),
	       down = survey_moves(survey, cut, end, first, cut);
	double low = survey_moves(survey, 0, all, first, cut) -
	             survey_moves(survey, first, end, first, cut);
	double high =
		survey_moves(survey, 0, all, cut, end) - survey_moves(survey, first, end, cut, end);

	return TIME_OF_BRANCH * share_of(survey, first, end) +
	       TIME_OF_DETOUR * MIN(share_of(survey, first, cut), share_of(survey, cut, end)) +
	       TIME_OF_SURPRISE * (SURPRISES_PER_CROSSING * (up + down) + MIN(low, high));
}

static void try_offer(const Solving *solving, double share, Best tried, Best *best)
{
	const Offer *offer = tried.offer;
	unsigned clamps = (unsigned)tried.clamps_low + tried.clamps_high;
	bool can_clamp = !offer->moves_finger && offer->structure != PIECE_CONSTANT &&
	                 offer->structure != PIECE_SUM;

	if (clamps > 0 && !can_clamp)
		return;
	tried.cost = share * (offer->time + clamps * TIME_OF_CLAMP) +
	             solving->price * (offer->bytes + BYTES_OF_RETURN + clamps * BYTES_OF_CLAMP);
	if (tried.cost < best->cost)
		*best = tried;
}

static bool is_one_run(const Survey *survey, unsigned cell)
{
	return survey->firsts[cell + 1] == survey->firsts[cell] + 1;
}

/* Tries the offers for the stretch less the cells that are clamped, if that leaves any. */
static void try_offers(const Solving *solving, unsigned first, unsigned end, bool clamps_low,
                       bool clamps_high, Best *best)
{
	const Cutter *cutter = solving->cutter;

	if (first + clamps_low + clamps_high >= end)
		return;

	double share = share_of(&cutter->survey, first, end);
	size_t number = stretch_number(first + clamps_low, end - clamps_high);
	Best tried = {.clamps_low = clamps_low, .clamps_high = clamps_high};

	for (size_t i = cutter->firsts[number]; i < cutter->firsts[number + 1]; i++) {
		tried.offer = &cutter->offers.items[i];
		try_offer(solving, share, tried, best);
	}
}

static Best best_as_one_piece(const Solving *solving, unsigned first, unsigned end)
{
	bool may_clamp_low = is_one_run(&solving->cutter->survey, first);
	bool may_clamp_high = is_one_run(&solving->cutter->survey, end - 1);
	Best best = {.cost = HUGE_VAL};

	try_offers(solving, first, end, false, false, &best);
	if (may_clamp_high)
		try_offers(solving, first, end, false, true, &best);
	if (may_clamp_low)
		try_offers(solving, first, end, true, false, &best);
	if (may_clamp_low && may_clamp_high)
		try_offers(solving, first, end, true, true, &best);
	return best;
}

static void solve(Solving *solving)
{
	const Survey *survey = &solving->cutter->survey;

	for (unsigned end = 1; end <= survey->cell_count; end++) {
		for (unsigned first = end; first-- > 0;) {
			Best best = best_as_one_piece(solving, first, end);

			for (unsigned cut = first + 1; cut < end; cut++) {
				double cost = solving->best[stretch_number(first, cut)].cost +
				              solving->best[stretch_number(cut, end)].cost +
				              solving->price * BYTES_OF_BRANCH;

				if (cost >= best.cost)
					continue;
				cost += time_of_cut(survey, first, cut, end);
				if (cost < best.cost)
					best = (Best){cost, .cut = cut};
			}
			solving->best[stretch_number(first, end)] = best;
		}
	}
}

static void build_piece(const Solving *solving, Best best, unsigned first, unsigned end,
                        Piece *piece)
{
	const Survey *survey = &solving->cutter->survey;
	Offer offer = *best.offer;
	Stretch inner = stretch_of(survey, first + best.clamps_low, end - best.clamps_high);

	piece->first = run_first(survey->runs, survey->firsts[first]);
	piece->last = run_last(survey->runs, survey->firsts[end] - 1);
	piece->low = inner.first - best.clamps_low;
	piece->high = inner.last + best.clamps_high;
	piece->share = share_of(survey, first, end);
	piece->time = best.offer->time + (best.clamps_low + best.clamps_high) * TIME_OF_CLAMP;
	piece->bytes = (uint64_t)offer.bytes + BYTES_OF_RETURN;

	Draft draft = {piece,
	               &offer,
	               survey->runs,
	               survey->traffic->shares,
	               survey->firsts[first],
	               survey->firsts[end],
	               .grain = inner.grain};

	if (!solving->builds)
		return;
	if (offer.structure == PIECE_TRIE && solving->price > TIME_OF_SURPRISE &&
	    draft.end_run - draft.first_run <= MOST_TO_SHRINK)
		offer = trie_shrink(draft);
	piece_build(draft);
}

/* Returns how many steps the pieces have. */
static unsigned build(Solving *solving, unsigned first, unsigned end, uint32_t depth,
                      bool may_be_cold)
{
	const Survey *survey = &solving->cutter->survey;
	Search *search = &solving->search;
	Best best = solving->best[stretch_number(first, end)];
	Piece *piece = &search->pieces[search->count];
	bool is_cold =
		may_be_cold && share_of(survey, first, end) < COLD_SHARE * survey->traffic->total;
	uint64_t inlined = search->inlined_bytes;
	unsigned steps;

	if (best.offer != NULL) {
		build_piece(solving, best, first, end, piece);
		search->count++;
		search->time += piece->share * piece->time;
		search->bytes += piece->bytes;
		search->inlined_bytes += solving->builds ? piece_code_bytes(piece) : BYTES_OF_LOOP;
		steps = piece->step_count;
	} else {
		steps = 1 + build(solving, first, best.cut, depth + 1, may_be_cold && !is_cold);

		Piece *after = &search->pieces[search->count];

		after->depth = depth;
		steps += build(solving, best.cut, end, depth + 1, may_be_cold && !is_cold);
		search->time += time_of_cut(survey, first, best.cut, end);
		search->bytes += BYTES_OF_BRANCH + bytes_of_number(after->first);
		search->inlined_bytes += BYTES_OF_BRANCH + bytes_of_number(after->first);
	}
	search->time += is_cold ? share_of(survey, first, end) * TIME_OF_CALL : 0;
	if (is_cold && steps >= LEAST_COLD_STEPS) {
		piece->cold_count = (uint32_t)(search->pieces + search->count - piece);
		search->bytes += BYTES_OF_FUNCTION;
		search->inlined_bytes = inlined + BYTES_OF_BRANCH;
	}
	return steps;
}

/* Where bytes are dear, much code is not to be copied into each caller. */
static void keep_code_once(Search *search, double price)
{
	if (search->inlined_bytes <= MOST_COPIED_BYTES || price * MOST_COPIED_BYTES < TIME_OF_CALL)
		return;
	search->pieces->cold_count = search->count;
	search->time += TIME_OF_CALL;
	search->bytes += BYTES_OF_FUNCTION;
	search->inlined_bytes = BYTES_OF_BRANCH;
}

Search cutter_search(const Cutter *cutter, double price, bool builds)
{
	unsigned cells = cutter->survey.cell_count;
	Solving solving = {
		cutter, price, builds, .best = NEW(Best, stretch_number(0, cells + 1)),
		.search = {NEW_ZEROED(Piece, cells), .moves_finger = cutter->moves_finger}};

	solve(&solving);
	(void)build(&solving, 0, cells, 0, price * BYTES_OF_FUNCTION < TIME_OF_CLUTTER);
	keep_code_once(&solving.search, price);
	free(solving.best);
	return solving.search;
}
