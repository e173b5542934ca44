/* All that lfstat measures on one trace. It holds no pointers, so another process can fill it in.
 */
#ifndef STUDY_SUMMARY_H
#define STUDY_SUMMARY_H

#include "base/bits.h"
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

/* ---- structures.c ---- */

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

enum { MAP_CELLS = 96, MOST_STRETCHES = 120 };

/* What the input tells. Each allows all that the next does. */
typedef enum { KNOWS_ORDER, KNOWS_PAIRS, KNOWS_FREQUENCIES } Knowledge;

/* Structures are built on `training`, and priced on `test`. */
typedef struct {
	const Counts *training, *test;
	uint64_t prior;
	const RankedTrace *trace; /* whose searches from `start` on are those of `test`; or NULL */
	size_t start;
	unsigned threads;
} Trial;

/* What pricing a structure finds out. The caller sets the last, or leaves it NULL. */
typedef struct {
	uint64_t total;
	bool is_approximate;
	double bound;    /* of the weights that it fitted */
	uint64_t *along; /* the totals in each of trace_stretches */
} Price;

typedef struct {
	const char *name, *label; /* for scripts, and for people */
	void (*price)(const Trial *trial, Price *price);
	Knowledge needs;
	bool is_solved; /* with all threads, and maybe only approximately */
	bool is_optimal;
} StructureFacts;

extern const StructureFacts structures[STRUCTURES];

/* Into how many equal stretches a picture cuts a trace, and where each starts. */
static inline size_t trace_stretches(uint64_t searches)
{
	enum { LEAST_SEARCHES = 20 };

	return (size_t)MAX(MIN(searches / LEAST_SEARCHES, MOST_STRETCHES), 1);
}

static inline uint64_t stretch_start(uint64_t searches, size_t stretch)
{
	return searches * stretch / trace_stretches(searches);
}

/* ---- summary.c ---- */

/* The work that is wanted. Of structures it has a set, with a bit for each. */
typedef struct {
	unsigned whole, holdout;
	unsigned judged; /* on the holdout if there is one, and else on the whole */
	unsigned extras;
} Needs;

enum { NEEDS_PAIRS = 1, NEEDS_ENTROPY = 2, NEEDS_WILBER = 4, NEEDS_PICTURES = 8 };

/* What was not wanted stays 0. */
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

	/* These are for pictures. */
	uint64_t along[STRUCTURES][MOST_STRETCHES]; /* of the optimal trees and the splay tree */
	uint32_t map_size;                          /* equal ranges of keys, at most MAP_CELLS */
	uint64_t map[MAP_CELLS][MAP_CELLS];         /* the transitions from one range to another */
	Phrase first_key, last_key;
} Summary;

/* Both take a summary of all zeros. */
void summarise_trace(const RankedTrace *trace, Needs needs, unsigned threads, Summary *summary);
void summarise_counts(const Counts *counts, const Keys *keys, Needs needs, unsigned threads,
                      Summary *summary);

/* Whether the input allows a structure to be priced. */
static inline bool summary_has(const Summary *summary, Structure structure)
{
	return summary->knowledge <= structures[structure].needs;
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
