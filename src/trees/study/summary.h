/* All that lfstat measures on one trace. It has no pointers, so another process can fill it. */
#ifndef STUDY_SUMMARY_H
#define STUDY_SUMMARY_H

#include "core/counts.h"
#include "read/format/framed_file.h"
#include "read/text/trace_options.h"
#include "trees/study/structures.h"

/* ---- counted.c ---- */

/*
 * Whether an open file is a count table or a pair list. If only its header shows it to be pairs,
 * this sets the options to say so.
 */
bool counted_is_in(FramedFile *table, TraceOptions *options);

/* The keys have the table's codec. Unless they are empty, they are ranges or a closed set. */
Counts counted_read(FramedFile *table, const TraceOptions *options, Keys *keys);

/* ---- summary.c ---- */

typedef struct {
	uint64_t searches;
	uint64_t totals[STRUCTURES];
	double bounds[STRUCTURES];
} Costs;

enum { MAP_CELLS = 96 };

/* The work that is wanted. */
typedef struct {
	unsigned whole, holdout; /* the set of structures to price on each */
	unsigned
		judged; /* the set to price on the holdout if there is one, and else on the whole */
	unsigned extras;  /* any of the flags below */
	unsigned fingers; /* for SEVERAL_FINGERS */
} Needs;

/* Each of these is worked out from the counts of the whole trace. */
enum { NEEDS_PAIRS = 1, NEEDS_ENTROPY = 2, NEEDS_PICTURES = 4 };

/* What was not wanted stays 0. */
typedef struct {
	Knowledge knowledge;
	bool is_pair_list;
	KeyKind kind;
	bool has_ranges, may_miss;
	unsigned several_fingers;
	uint64_t keys, pairs, fingers, misses;
	double entropy, conditional;
	Costs whole;
	Costs holdout;   /* built on the first half with prior 1, and replayed on the second */
	uint64_t unseen; /* of the second half's searches, those for keys that the first lacks */
	bool is_approximate;
	bool fit_is_short; /* so the least finger bound is lower than summary_bound */

	/* These are for pictures. */
	uint64_t along[STRUCTURES][MOST_STRETCHES]; /* of those that are traced */
	uint32_t map_size;                          /* equal ranges of keys, at most MAP_CELLS */
	uint64_t map[MAP_CELLS][MAP_CELLS];         /* the transitions from one range to another */
	Phrase first_key, last_key;
} Summary;

/* Both take a summary of all zeros. */
void summarise_trace(const RankedTrace *trace, Needs needs, unsigned threads, Summary *summary);
void summarise_counts(const Counts *counts, const Keys *keys, Needs needs, unsigned threads,
                      Summary *summary);

/* Only then is there a holdout. */
static inline bool summary_knows_order(const Summary *summary)
{
	return summary->knowledge == KNOWS_ORDER;
}

static inline bool summary_knows_pairs(const Summary *summary)
{
	return summary->knowledge == KNOWS_PAIRS || summary_knows_order(summary);
}

/* Whether the input allows a structure to be priced. */
static inline bool summary_has(const Summary *summary, Structure structure)
{
	if (structures[structure].needs == KNOWS_ORDER)
		return summary_knows_order(summary);
	if (structures[structure].needs == KNOWS_PAIRS)
		return summary_knows_pairs(summary);
	return true;
}

/* Pairs with no finger are the traffic in a network, which can only pay the lazy cost. */
static inline bool summary_is_network(const Summary *summary)
{
	return summary->knowledge == KNOWS_PAIRS && summary->fingers == 0;
}

/* Whether the text and the pictures compare a structure. */
static inline bool summary_charts(const Summary *summary, Structure structure)
{
	return structures[structure].label != NULL && summary_has(summary, structure) &&
	       (structures[structure].suits_networks || !summary_is_network(summary));
}

/* The least weighted dynamic finger bound that was found, as a total. */
static inline double summary_bound(const Summary *summary)
{
	return summary->whole.bounds[RANDOM_LAZY];
}

/* The costs that the verdict rests on. */
static inline const Costs *summary_judged(const Summary *summary)
{
	return summary_knows_order(summary) ? &summary->holdout : &summary->whole;
}

/* The theorem's constant on this trace: the best lazy finger's cost over the bound; or 0. */
static inline double summary_ratio(const Summary *summary)
{
	double bound = summary_bound(summary);

	return bound > 0 ? (double)summary->whole.totals[OPTIMAL_LAZY] / bound : 0;
}

static inline double mean_of(double total, uint64_t searches)
{
	return searches == 0 ? 0 : total / (double)searches;
}

/* The first, if they cost the same. */
static inline Structure costs_cheaper(const Costs *costs, Structure a, Structure b)
{
	return costs->totals[b] < costs->totals[a] ? b : a;
}

static inline double costs_mean(const Costs *costs, Structure structure)
{
	return mean_of((double)costs->totals[structure], costs->searches);
}

#endif
