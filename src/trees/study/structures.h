/*
 * The one table of what lfstat prices: structures, and bounds on them. An entry is all that it
 * takes to be worked out, and to stand in the text, the rows for scripts and the picture.
 */
#ifndef STUDY_STRUCTURES_H
#define STUDY_STRUCTURES_H

#include "base/bits.h"
#include "core/forest.h"
#include "trees/solve/problem.h"
#include "trees/study/ranked_trace.h"

/* Reports have them in this order, which scripts count on. */
typedef enum {
	BALANCED_ROOT,
	BALANCED_LAZY,
	OPTIMAL_ROOT,
	OPTIMAL_LAZY,
	SPLAY,
	MULTI,
	RANDOM_LAZY,
	WILBER,
	GREEDY,
	ROTATIONS_BOUND,
	FUNNEL,
	WORKING_SET,
	SEVERAL_FINGERS,
	STRUCTURES
} Structure;

/* What the input tells. Each allows all that the next does. */
typedef enum { KNOWS_ORDER, KNOWS_PAIRS, KNOWS_FREQUENCIES } Knowledge;

/* Structures are built on `training`, and priced on `test`. */
typedef struct {
	const Counts *training, *test;
	uint64_t prior;
	const RankedTrace *trace; /* whose searches from `start` on are those of `test`; or NULL */
	size_t start;
	unsigned fingers;      /* where there are several */
	Forest solved[MODELS]; /* those that the structures ask for */
	unsigned solved_models;
} Trial;

/* What pricing a structure finds out. The caller sets the last, or leaves it NULL. */
typedef struct {
	uint64_t total;
	double bound;    /* a total that is no whole number of moves */
	bool is_short;   /* a lower bound than that may exist */
	uint64_t *along; /* the totals in each of trace_stretches */
} Price;

typedef struct {
	const char *name; /* for scripts */
	const char *
		label; /* for people. With one, it is also held out, and has a bar in the charts. */
	void (*price)(const Trial *trial, Price *price);
	const char *colour; /* in the picture, or NULL */
	Knowledge needs;
	unsigned solves; /* a bit for each Model whose best tree or forest it is priced on */
	bool is_bound;   /* so its row has the price's bound, and not its total */
	bool is_slow;    /* to price, so that it should not be left for last */
	bool suits_networks;
	bool is_traced; /* by a line of its colour, along the trace */
} StructureFacts;

extern const StructureFacts structures[STRUCTURES];

enum { MOST_STRETCHES = 120 };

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

#endif
