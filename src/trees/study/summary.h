/* All that lfstat measures on one trace. It holds no pointers, so it can pass through a pipe. */
#ifndef STUDY_SUMMARY_H
#define STUDY_SUMMARY_H

#include "core/counts.h"
#include "read/format/table.h"
#include "read/text/trace_options.h"
#include "trees/study/ranked_trace.h"

/* ---- counted.c ---- */

/*
 * Whether an open file is a count table or a pair list. If only its header shows it to be pairs,
 * this sets the options to say so.
 */
bool counted_is_in(Table *table, TraceOptions *options);

/* The keys have the table's codec. Unless they are empty, they are ranges or a closed set. */
Counts counted_read(Table *table, const TraceOptions *options, Keys *keys);

/* ---- summary.c ---- */

typedef enum {
	BALANCED_ROOT,
	BALANCED_LAZY,
	OPTIMAL_ROOT,
	OPTIMAL_LAZY,
	SPLAY,
	MULTI,
	RANDOM_LAZY,
	STRUCTURES
} Structure;

typedef struct {
	uint64_t searches;
	uint64_t totals[STRUCTURES];
} Costs;

enum { MAP_CELLS = 96 };

/* What the input tells. Each allows all that the next does. */
typedef enum { KNOWS_ORDER, KNOWS_PAIRS, KNOWS_FREQUENCIES } Knowledge;

typedef struct {
	Knowledge knowledge; /* the holdout, splaying and Wilber's bound need the order */
	bool is_pair_list;
	KeyKind kind;
	bool has_ranges, may_miss;
	uint64_t keys, pairs, fingers, misses;
	double entropy, conditional;
	Costs whole;
	Costs holdout;   /* built on the first half with prior 1, and replayed on the second */
	uint64_t unseen; /* of the second half's searches, those for keys that the first lacks */
	bool is_approximate;
	double bound, wilber; /* totals */

	uint32_t map_size;                  /* equal ranges of keys, at most MAP_CELLS */
	uint64_t map[MAP_CELLS][MAP_CELLS]; /* the transitions from one range to another */
	Phrase first_key, last_key;
} Summary;

void summarise_trace(const RankedTrace *trace, unsigned threads, Summary *summary);
void summarise_counts(const Counts *counts, const Keys *keys, unsigned threads, Summary *summary);

/* Whether the input allows a structure to be priced. */
static inline bool summary_has(const Summary *summary, Structure structure)
{
	if (structure == BALANCED_ROOT || structure == OPTIMAL_ROOT)
		return true;
	return summary->knowledge <= (structure == SPLAY ? KNOWS_ORDER : KNOWS_PAIRS);
}

/* The costs that the verdict rests on. */
static inline const Costs *summary_judged(const Summary *summary)
{
	return summary->knowledge == KNOWS_ORDER ? &summary->holdout : &summary->whole;
}

/* The theorem's constant on this trace: the best lazy finger's cost over the bound; or 0. */
static inline double summary_ratio(const Summary *summary)
{
	return summary->bound > 0 ? (double)summary->whole.totals[OPTIMAL_LAZY] / summary->bound
	                          : 0;
}

static inline double mean_of(double total, uint64_t searches)
{
	return searches == 0 ? 0 : total / (double)searches;
}

static inline double costs_mean(const Costs *costs, Structure structure)
{
	return mean_of((double)costs->totals[structure], costs->searches);
}

#endif
