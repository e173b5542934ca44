/*
 * The second stage of the fit, for weights that span more than a double can hold, or that the first
 * stage would take too many steps to spread so far. It knows a weight by its logarithm.
 */
#ifndef WEIGHTS_DESCENT_H
#define WEIGHTS_DESCENT_H

#include "core/counts.h"

/* Here, links are pairs as from counts_links, among keys that all have some. */

/* ---- nests.c ---- */

/* Whether the bound might fall by more than so many bits where cursors meet or part. */
bool nests_hold(const Counts *links, double bits);

/* ---- slope.c ---- */

/*
 * The bound has a kink wherever the two ends of a link weigh the same, and a descent needs it to be
 * smooth. So each kink is rounded off around the link's lean, which says how its count is shared:
 * at -1/2 all of it lifts `from`, and at 1/2 all lifts `to`. Once the leans are those at the
 * bound's minimum, the rounded bound has its minimum there too.
 */
typedef struct {
	const Pair *links;
	size_t link_count, key_count;
	double *leans;           /* by link */
	struct RangeSum *ranges; /* a segment tree, as in bound.c */
} Landscape;

typedef struct {
	double bound, rounded;
} Height;

/* The links and leans stay the caller's. */
Landscape landscape_new(const Counts *links, double *leans);
void landscape_free(Landscape *landscape);

/* Also sets the slope of the rounded bound along each logarithm. */
Height landscape_at(const Landscape *landscape, const double *logs, double *slopes);

/* Moves each lean to where these weights push it. */
void landscape_lean(Landscape *landscape, const double *logs);

/* ---- descent.c ---- */

enum { MOST_ROUNDS = 48 };

/* The bounds that a stage of the fit has reached. */
typedef struct {
	double least;
	double bounds[MOST_ROUNDS]; /* after each round */
	size_t rounds;
} Record;

/* How far the later half of the rounds have been above the least bound, as a share of it. */
double record_drift(const Record *record);

/* A stage has settled once its drift is no more than this. */
#define SETTLED 0.0007

/*
 * Improves the weights, whose bound is the record's least, until that settles or the work runs out.
 * The weights of a near-optimal tree are another start, so it ends no higher than those.
 */
void descend(const Counts *links, double *leans, double *logs, Record *record);

#endif
