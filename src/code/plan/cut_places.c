/*
 * A cut may pay where the runs get much wider or narrower, or much busier or quieter, or where few
 * searches cross, or around a stretch whose values follow the keys.
 */
#include "code/plan/survey.h"

#include "base/bits.h"
#include "base/memory.h"
#include "base/real.h"

/* How many places of each kind. A table of few runs has all. */
enum { FEW_RUNS = 48, BY_WIDTH = 26, BY_TRAFFIC = 12, BY_SUMS = 4, OCTAVES = 14, PER_OCTAVE = 3 };

enum { SHORTEST_SUM = 16, MOST_TRIED = 4096 };

/* What may change along the runs: how busy they are, or how densely they lie. One is set. */
typedef struct {
	const double *amounts; /* by run: the share of the searches in the runs before it */
	const WordRuns *runs;
} Density;

typedef struct {
	size_t first, end, middle;
	double gain; /* of a split there */
} Segment;

/* The log-likelihood of these runs among their words, or of their searches, if spread evenly. */
static double evenness(Density density, size_t first, size_t end)
{
	const WordRuns *runs = density.runs;
	double count = (double)(end - first);

	if (runs != NULL)
		return count *
		       real_lg(count /
		               ((double)(run_last(runs, end - 1) - run_first(runs, first)) + 1));

	double amount = density.amounts[end] - density.amounts[first];

	return amount > 0 ? amount * real_lg(amount / count) : 0;
}

/* A long segment is tried at some places only, and then more closely around the best. */
static Segment best_split(Density density, size_t first, size_t end)
{
	Segment best = {first, end, first, 0};
	double whole = evenness(density, first, end);

	for (size_t low = first + 1, high = end, stride = 0; low < high && stride != 1;) {
		stride = (high - low) / MOST_TRIED + 1;
		for (size_t middle = low; middle < high; middle += stride) {
			double gain = evenness(density, first, middle) +
			              evenness(density, middle, end) - whole;

			if (gain > best.gain)
				best = (Segment){first, end, middle, gain};
		}
		low = MAX(best.middle, first + stride) - stride + 1;
		high = MIN(best.middle + stride, end);
	}
	return best;
}

static void mark_changes(Density density, size_t first, size_t end, unsigned count, bool *is_marked)
{
	Segment segments[BY_WIDTH + 1] = {best_split(density, first, end)};

	for (unsigned made = 1; made <= count; made++) {
		Segment *best = segments;

		for (unsigned i = 0; i < made; i++)
			best = segments[i].gain > best->gain ? &segments[i] : best;
		if (best->gain <= 0)
			return;
		is_marked[best->middle] = true;
		segments[made] = best_split(density, best->middle, best->end);
		*best = best_split(density, best->first, best->middle);
	}
}

/* By run: the share of the searches that cross its start. */
static double *count_crossings(size_t count, const Traffic *traffic)
{
	double *crossings = NEW_ZEROED(double, count + 1), loose = 0, below = 0, crossing = 0;

	for (size_t i = 0; i < traffic->move_count; i++) {
		Move move = traffic->moves[i];

		crossings[MIN(move.from, move.to) + 1] += move.share;
		crossings[MAX(move.from, move.to) + 1] -= move.share;
	}
	for (size_t run = 0; run < count; run++)
		loose += traffic->loose[run];
	for (size_t run = 0; run < count; run++) {
		crossing += crossings[run];
		crossings[run] = crossing + 2 * below * (1 - below / loose);
		below += traffic->loose[run];
	}
	return crossings;
}

/* The least crossed start in each band of distance from the first. The bands grow geometrically. */
static void mark_quiet(const WordRuns *runs, const Traffic *traffic, bool *is_marked)
{
	double *crossings = count_crossings(runs->count, traffic);
	uint64_t origin = run_first(runs, 1);
	double reach = (double)(run_first(runs, runs->count - 2) - origin);
	size_t run = runs->count - 2;

	for (unsigned band = 1; band <= OCTAVES * PER_OCTAVE; band++) {
		double floor = reach * real_exp2(-(double)band / PER_OCTAVE);
		size_t best = 0;

		for (; (double)(run_first(runs, run) - origin) > floor; run--)
			best = best == 0 || crossings[run] < crossings[best] ? run : best;
		is_marked[best] = true;
	}
	free(crossings);
}

static void mark_sums(const WordRuns *runs, bool *is_marked)
{
	Item longest[BY_SUMS + 1] = {{0}}; /* lengths and first runs, the shortest first */

	for (size_t first = 0, end; first < runs->count; first = end) {
		for (end = first + 1; end < runs->count && run_continues_sum(runs, end);)
			end++;
		if (end - first < SHORTEST_SUM || end - first <= longest[1].key)
			continue;
		longest[0] = (Item){end - first, first};
		sort_items(longest, COUNT_OF(longest));
	}
	for (unsigned i = 1; i <= BY_SUMS; i++)
		is_marked[longest[i].value] = is_marked[longest[i].value + longest[i].key] = true;
}

static void mark_places(const WordRuns *runs, const Traffic *traffic, bool *is_marked)
{
	size_t count = runs->count;
	double *shares = NEW_ZEROED(double, count + 1);

	for (size_t run = 0; run < count; run++)
		shares[run + 1] = shares[run] + traffic->shares[run];
	/* The keys outside the table are up to three runs, mostly far wider than the rest. */
	is_marked[1] = is_marked[count - 2] = is_marked[count - 1] = true;
	mark_changes((Density){.runs = runs}, 1, count - 1, BY_WIDTH, is_marked);
	mark_changes((Density){.amounts = shares}, 0, count, BY_TRAFFIC, is_marked);
	mark_quiet(runs, traffic, is_marked);
	mark_sums(runs, is_marked);
	free(shares);
}

size_t *cells_find(const WordRuns *runs, const Traffic *traffic, unsigned *cell_count)
{
	bool *is_marked = NEW_ZEROED(bool, runs->count + 1);
	size_t *firsts = NULL, count = 0, capacity = 0;

	is_marked[0] = is_marked[runs->count] = true;
	if (runs->count > FEW_RUNS)
		mark_places(runs, traffic, is_marked);
	for (size_t run = 0; run <= runs->count; run++) {
		if (runs->count > FEW_RUNS && !is_marked[run])
			continue;
		RESERVE(firsts, capacity, count + 1);
		firsts[count++] = run;
	}
	free(is_marked);
	*cell_count = (unsigned)count - 1;
	return firsts;
}
