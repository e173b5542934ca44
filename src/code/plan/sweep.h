/* Each price of a byte gives a plan, and a sweep over the prices gives time against bytes. */
#ifndef PLAN_SWEEP_H
#define PLAN_SWEEP_H

#include "code/plan/mapping.h"
#include "code/plan/plan.h"
#include "code/plan/structures/structures.h"

/* ---- cuts.c ---- */
/* The best cuts and pieces for some runs, at any price of a byte. */

typedef struct {
	Survey survey;
	Offers offers;  /* those that are the best at some price, for each stretch in turn */
	size_t *firsts; /* by stretch: of its offers */
	bool moves_finger;
} Cutter;

/*
 * The runs and the traffic must outlive the cutter. With `moves_finger`, every piece can tell the
 * bounds of a word's run.
 */
Cutter *cutter_new(const WordRuns *runs, const Traffic *traffic, bool moves_finger);
void cutter_free(Cutter *cutter);

/*
 * The search with the least time + price * bytes, by the estimates. Unless it `builds`, the pieces
 * have no steps, and the bytes are estimates too.
 */
Search cutter_search(const Cutter *cutter, double price, bool builds);

/* ---- whole_keys.c ---- */
/* The part of a plan that compares whole keys: text, and IPv6 addresses that share a word. */

/*
 * Puts the whole keys in order, adds their bytes to the plan's, and returns the time of a search
 * among them.
 */
double plan_sorted_keys(Plan *plan, const Mapping *mapping);

/* The same with a perfect hash, for plain text keys. There must be a key. */
double plan_hashed_keys(Plan *plan, const Mapping *mapping);

/* The text must be in lower case if the plan is caseless. */
uint64_t hash_of_text(const Plan *plan, Span text);

/* ---- sweep.c ---- */

/* The prices of the sweep, as powers of 2. At the first, time counts for nothing. */
#define PROHIBITIVE 24.0
#define DEAREST 0.0
#define CHEAPEST (-27.0)
#define PRICE_STEP 1.5

/* A plan of the sweep, without its arrays. */
typedef struct {
	double price;             /* as a power of 2 */
	double time, search_time; /* in all; and of one search of the words */
	double sketched_time;     /* before it was built, which tells it from others */
	uint64_t bytes, inlined_bytes;
	bool moves_finger, is_counted; /* else the bytes are an estimate */
} Point;

typedef struct {
	Point *items;
	size_t count, capacity;
} Curve;

/* A Sweep must not move in memory, since its cutters point into it. */
typedef struct {
	const Mapping *mapping;
	Traffic traffic, low_traffic;
	Traffic arriving;                    /* of the searches that get past a finger's run */
	Cutter *words, *lows, *finger_words; /* NULL if there is no such search */
	double tie_share;
	Curve curve;
} Sweep;

/* Fills the curve, from the dearest price to the cheapest. The sweep must be all zeros. */
void sweep_start(Sweep *sweep, const Mapping *mapping, const Visits *visits);

/* Adds the same for searches that can move a finger to a word's run. */
void sweep_for_finger(Sweep *sweep);

/* Adds the point for one more price to a curve, and returns it. */
Point sweep_add(const Sweep *sweep, double price, bool moves_finger, Curve *curve);

/* The whole plan, with no finger yet. */
Plan sweep_build(const Sweep *sweep, Point point);

void sweep_free(Sweep *sweep);

#endif
