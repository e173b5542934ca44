#include "code/plan/finger.h"

#include "base/bits.h"
#include "base/memory.h"
#include "base/real.h"
#include "code/plan/prices.h"

enum { FEWEST_BUSY = 8, MOST_BUSY = 512 };

/* A finger is considered only if this share of the searches stay in the last search's run. */
#define LEAST_STAYING 0.3

/* The runs that most searches arrive at, the busiest first. The caller frees the array. */
static Item *by_arrivals(const WordRuns *runs, const Traffic *traffic)
{
	Item *busiest = NEW(Item, runs->count);

	for (size_t run = 0; run < runs->count; run++)
		busiest[run] =
			(Item){UINT64_MAX - (uint64_t)(traffic->arrivals[run] * 0x1p62), run};
	sort_items(busiest, runs->count);
	return busiest;
}

static void add_piece(Search *search, const WordRuns *runs, const Traffic *traffic, size_t first,
                      size_t end, PieceKind structure)
{
	Piece piece = {run_first(runs, first), run_last(runs, end - 1),
	               .code = runs->items[first].value, .structure = structure};
	uint64_t wide = bytes_of_number(piece.first);

	for (size_t run = first; run < end; run++)
		piece.share += traffic->arrivals[run];
	piece.bytes = BYTES_OF_BRANCH + wide +
	              (structure == PIECE_CONSTANT ? BYTES_OF_KEEPING + wide : 0);
	search->bytes += piece.bytes;
	search->pieces[search->count++] = piece;
}

/* Each cut halves the searches as nearly as it can (Mehlhorn). The slack keeps the tree low. */
static void balance(Search *search, uint32_t first, uint32_t end, uint32_t depth, double slack)
{
	double total = 0, below = search->pieces[first].share + slack;
	uint32_t cut = first + 1;

	if (cut == end)
		return;
	for (uint32_t i = first; i < end; i++)
		total += search->pieces[i].share + slack;
	for (; cut + 1 < end && 2 * below + search->pieces[cut].share + slack < total; cut++)
		below += search->pieces[cut].share + slack;
	search->pieces[cut].depth = depth;
	search->time += total * TIME_OF_BRANCH;
	balance(search, first, cut, depth + 1, slack);
	balance(search, cut, end, depth + 1, slack);
}

static Search busy_search(const WordRuns *runs, const Traffic *traffic, const Item *busiest,
                          uint32_t count)
{
	Search search = {NEW(Piece, 2 * (size_t)count + 1), .moves_finger = true};
	Item *busy = NEW(Item, count);
	size_t next = 0;

	for (uint32_t i = 0; i < count; i++)
		busy[i] = (Item){busiest[i].value, 0};
	sort_items(busy, count);
	for (uint32_t i = 0; i <= count; i++) {
		size_t run = i < count ? (size_t)busy[i].key : runs->count;

		if (next < run)
			add_piece(&search, runs, traffic, next, run, PIECE_REST);
		if (i < count)
			add_piece(&search, runs, traffic, run, run + 1, PIECE_CONSTANT);
		next = run + 1;
	}
	balance(&search, 0, search.count, 0, 1e-4 / search.count);
	free(busy);
	return search;
}

Search finger_busy_search(const WordRuns *runs, const Traffic *traffic, uint32_t count)
{
	Item *busiest = by_arrivals(runs, traffic);
	Search search = busy_search(runs, traffic, busiest, count);

	free(busiest);
	return search;
}

static FingerOffer offer_for(const WordRuns *runs, const Traffic *traffic, const Search *busy,
                             uint32_t busy_count, FingerKind kind)
{
	const double *misses = kind == FINGER_RUN ? traffic->arrivals : traffic->changes;
	FingerOffer offer = {.bytes = 3 * BYTES_OF_KEEPING + busy->bytes,
	                     .busy_count = busy_count,
	                     .kind = kind};
	double caught = 0, arrivals = traffic->total_arrivals;
	size_t piece = 0;

	for (size_t run = 0; run < runs->count; run++) {
		piece += piece + 1 < busy->count &&
		         busy->pieces[piece + 1].first == run_first(runs, run);
		if (busy->count > 0 && busy->pieces[piece].structure == PIECE_CONSTANT)
			caught += traffic->arrivals[run];
		else
			offer.rest += misses[run];
	}

	double missed = caught + offer.rest;

	/* The finger also misses within a run, which the predictor was not tried on. */
	double surprises = MIN(missed - arrivals, traffic->total - missed) +
	                   arrivals * traffic->surprises_when;

	/* After a wrong guess of the run, the branches further down may well be wrong too. */
	if (busy->count > 0) {
		double where = traffic->surprises_where;
		double further = where * MIN(where, 1) * real_lg(busy->count) / 4;

		surprises += arrivals * (where + further - traffic->surprises_when);
	}
	offer.time = TIME_OF_CHECK + missed * TIME_OF_MOVING + busy->time +
	             offer.rest * bit_length(busy->count) * TIME_OF_BRANCH +
	             surprises * TIME_OF_FINGER_SURPRISE;
	return offer;
}

unsigned finger_offers(const WordRuns *runs, const Traffic *traffic, FingerOffer *offers)
{
	unsigned count = 0;

	if (traffic->total - traffic->total_arrivals < LEAST_STAYING)
		return 0;

	Item *busiest = by_arrivals(runs, traffic);

	for (uint32_t busy_count = 0; busy_count <= MIN(runs->count, MOST_BUSY);
	     busy_count = MAX(2 * busy_count, FEWEST_BUSY)) {
		Search busy = busy_count > 0 ? busy_search(runs, traffic, busiest, busy_count)
		                             : (Search){0};

		offers[count++] = offer_for(runs, traffic, &busy, busy_count, FINGER_WORD);
		offers[count++] = offer_for(runs, traffic, &busy, busy_count, FINGER_RUN);
		search_free(&busy);
	}
	free(busiest);
	return count;
}
