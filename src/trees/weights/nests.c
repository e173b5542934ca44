/*
 * Cursors that meet leave nests: long links, each just within the last, whose ranges few links
 * leave. The first stage of the fit gains on those so slowly that, within a long trace, it may seem
 * settled.
 */
#include "trees/weights/descent.h"

#include "base/bits.h"
#include "base/fenwick.h"
#include "base/memory.h"

/* A nest's cut, the traffic that leaves its range, is at most so many times its link's count. */
enum { CUT_PER_COUNT = 16 };

/* Within a few keys of each end the next nests start, and the traffic grows by so many counts. */
enum { FEW_KEYS = 32, GROWTH_PER_COUNT = 4 };

/* It takes more than so many bits to write the length of a nest. */
enum { SHORTEST_BITS = 6 };

/* About what a link costs under the weights that suit a nest. */
enum { BITS_IN_NEST = 4 };

/* The first stage copes with fewer. */
enum { FEWEST_NESTS = 32 };

/* The traffic over the gap below each key, and over the one after the last. */
static uint64_t *traffic_over_gaps(const Counts *links)
{
	uint64_t *over = NEW_ZEROED(uint64_t, (size_t)links->key_count + 1);

	for (const Pair *link = links->pairs; link < links->pairs + links->pair_count; link++) {
		over[link->from + 1] += link->count;
		over[link->to + 1] -= link->count;
	}
	for (size_t gap = 0; gap < links->key_count; gap++)
		over[gap + 1] += over[gap];
	return over;
}

/* The bits that a link would save as a nest's; 0 if the traffic at its ends rules that out. */
static double bits_at_stake(Pair link, const uint64_t *over)
{
	uint64_t before = over[link.from], after = over[link.to + 1];
	uint64_t least_cut = MAX(before, after) - MIN(before, after);
	uint64_t growth = GROWTH_PER_COUNT * link.count;
	unsigned bits = bit_length(link.to - link.from);

	if (bits <= SHORTEST_BITS || least_cut > CUT_PER_COUNT * link.count)
		return 0;
	if (over[link.from + FEW_KEYS] < before + growth ||
	    over[link.to + 1 - FEW_KEYS] < after + growth)
		return 0;
	return (double)link.count * (bits - BITS_IN_NEST);
}

static double bits_in_nests(const Counts *links, const uint64_t *over)
{
	/* A Fenwick tree of the links that start below the one at hand, by their other ends. */
	uint64_t *ended = NEW_ZEROED(uint64_t, (size_t)links->key_count + 1);
	uint64_t started = 0; /* the sum of them all */
	const Pair *added = links->pairs;
	size_t nests = 0;
	double bits = 0;

	for (const Pair *link = links->pairs; link < links->pairs + links->pair_count; link++) {
		for (; added->from < link->from; added++) {
			started += added->count;
			fenwick_add(ended, links->key_count, added->to, added->count);
		}

		uint64_t spanning = started - fenwick_sum_before(ended, (size_t)link->to + 1);
		uint64_t cut = over[link->from] + over[link->to + 1] - 2 * spanning;
		double own = cut <= CUT_PER_COUNT * link->count ? bits_at_stake(*link, over) : 0;

		nests += own > 0;
		bits += own;
	}
	free(ended);
	return nests < FEWEST_NESTS ? 0 : bits;
}

bool nests_hold(const Counts *links, double bits)
{
	uint64_t *over = traffic_over_gaps(links);
	double most = 0; /* quick to find, and usually enough to say no */

	for (size_t i = 0; i < links->pair_count; i++)
		most += bits_at_stake(links->pairs[i], over);

	bool holds = most > bits && bits_in_nests(links, over) > bits;

	free(over);
	return holds;
}
