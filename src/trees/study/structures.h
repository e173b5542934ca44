/*
 * The one table of what lfstat prices: structures, and bounds on them. With an entry here, a
 * structure is worked out, and appears in the text, in the rows for scripts and in the picture.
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

/* A set of structures has a bit for each. */
static inline bool structure_is_in(unsigned set, Structure structure)
{
	return (set >> structure & 1) != 0;
}

/* What the input tells. The order of the searches gives their pairs, and pairs give frequencies. */
typedef enum { KNOWS_ORDER, KNOWS_PAIRS, KNOWS_FREQUENCIES } Knowledge;

/* Structures are built on `training`, and priced on `test`. */
typedef struct {
	const Counts *training, *test;
	uint64_t prior;
	const RankedTrace *trace; /* whose searches from `start` on are those of `test`; or NULL */
	size_t start;
	unsigned fingers;      /* for SEVERAL_FINGERS */
	Forest solved[MODELS]; /* the best for each model that some structure asks for */
	bool has_solved[MODELS];
} Trial;

/* What pricing a structure finds out. */
typedef struct {
	uint64_t total;
	double bound;    /* a total that is no whole number of moves */
	bool is_short;   /* the fit of the weights stopped early, so the bound is too high */
	uint64_t *along; /* the caller's room for a total in each of trace_stretches; or NULL */
} Price;

typedef struct {
	const char *name; /* for scripts */
	/* For people, or NULL. Only a structure with a label is held out, and has a bar. */
	const char *label;
	void (*price)(const Trial *trial, Price *price);
	const char *colour; /* in the picture, or NULL */
	Knowledge needs;
	bool needs_solver; /* so it is priced on the best tree or forest for `model` */
	Model model;
	bool is_bound; /* so its row has the price's bound, and not its total */
	bool is_slow;  /* to price, so that it should not be left for last */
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
