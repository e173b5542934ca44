#include "code/plan/traffic.h"

#include "base/bits.h"
#include "base/memory.h"
#include "base/real.h"
#include "base/utf8.h"

/* The guess keeps this share of the traffic, however long the trace is. */
#define LEAST_WEIGHT 0.02

/*
 * In text of any language, about these shares of the searches are for ASCII, and for code points
 * past the first plane.
 */
#define IN_ASCII 0.4
#define PAST_BASIC_PLANE 0.002

enum { ASCII = 0x80, FIRST_SCRIPT = 0x200 };

/*
 * In the first plane, each doubling of the code point gets an equal share of what ASCII leaves.
 * Past that plane the shares fall off fast.
 */
static double share_of_points_below(double point)
{
	if (point > PLANE)
		return 1 - PAST_BASIC_PLANE * (PLANE / point) * (PLANE / point);
	return IN_ASCII * MIN(point / ASCII, 1) + (1 - IN_ASCII - PAST_BASIC_PLANE) *
	                                                  real_lg(1 + point / FIRST_SCRIPT) /
	                                                  real_lg(1 + (double)PLANE / FIRST_SCRIPT);
}

static double guess(const Mapping *mapping, size_t run)
{
	const WordRuns *runs = &mapping->words;

	if (!mapping->has_code_points)
		return 1 / (double)(runs->count + mapping->lows.count);
	return share_of_points_below((double)run_last(runs, run) + 1) -
	       share_of_points_below((double)run_first(runs, run));
}

double traffic_guess(const Mapping *mapping, Target target)
{
	if (!target_is_hit(target))
		return 0;
	return mapping->has_code_points ? guess(mapping, mapping->words.run_of[target]) : 1;
}

/* The runs that were searched just once tell how often the next search is for a new one (Good). */
static double weight_of_guess(const Counts *counts, const uint64_t *searches)
{
	uint64_t once = 1;

	for (Target target = 0; target < counts->key_count; target++)
		once += searches[target] == 1;
	return LEAST_WEIGHT +
	       (1 - LEAST_WEIGHT) * (double)once / (double)(counts_searches(counts) + 1);
}

static void add_moves(Traffic *traffic, const WordRuns *runs, const Counts *counts, double unit)
{
	for (size_t i = 0; i < counts->pair_count; i++) {
		Pair pair = counts->pairs[i];
		Move move = {runs->run_of[pair.from], runs->run_of[pair.to],
		             unit * (double)pair.count};

		if (move.from == NONE || move.to == NONE)
			continue;
		traffic->loose[move.to] = MAX(traffic->loose[move.to] - move.share, 0);
		if (move.from != move.to)
			traffic->moves[traffic->move_count++] = move;
	}
}

static void add_trace(Traffic *traffic, const WordRuns *runs, const Visits *visits, double *weight)
{
	const Counts *counts = &visits->counts;
	uint64_t *searches = counts_frequencies(counts);

	*weight = weight_of_guess(counts, searches);

	double unit = (1 - *weight) / (double)counts_searches(counts);

	for (Target target = 0; target < counts->key_count; target++) {
		uint32_t run = runs->run_of[target];

		if (run == NONE)
			continue;
		traffic->loose[run] = traffic->shares[run] += unit * (double)searches[target];
		traffic->changes[run] +=
			unit * (double)(searches[target] - visits->repeats[target]);
	}
	add_moves(traffic, runs, counts, unit);
	free(searches);
}

Traffic traffic_of(const Mapping *mapping, const WordRuns *runs, const Visits *visits)
{
	Traffic traffic = {
		NEW_ZEROED(double, runs->count),
		NEW_ZEROED(double, runs->count),
		NEW_ZEROED(double, runs->count),
		NEW_ZEROED(double, runs->count),
		.moves = NEW(Move, visits->counts.pair_count),
		.surprises_when = visits->surprises_when > 0 ? visits->surprises_when : 1,
		.surprises_where = visits->surprises_where > 0 ? visits->surprises_where : 1.5};
	double weight = 1;

	if (counts_searches(&visits->counts) > 0)
		add_trace(&traffic, runs, visits, &weight);
	for (size_t run = 0; run < runs->count; run++) {
		/* Never quite 0, so that it has a logarithm. */
		double share = weight * guess(mapping, run) + 0x1p-60;

		traffic.total += traffic.shares[run] += share;
		traffic.arrivals[run] = traffic.loose[run] += share;
		traffic.changes[run] += share;
	}
	for (size_t i = 0; i < traffic.move_count; i++)
		traffic.arrivals[traffic.moves[i].to] += traffic.moves[i].share;
	for (size_t run = 0; run < runs->count; run++)
		traffic.total_arrivals += traffic.arrivals[run];
	return traffic;
}

void traffic_free(Traffic *traffic)
{
	free(traffic->shares);
	free(traffic->loose);
	free(traffic->arrivals);
	free(traffic->changes);
	free(traffic->moves);
}
