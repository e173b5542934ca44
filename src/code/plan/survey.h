/* Sums over the cells, from which the facts of any stretch of them follow at once. */
#ifndef PLAN_SURVEY_H
#define PLAN_SURVEY_H

#include "code/plan/traffic.h"

/* ---- cut_places.c ---- */
/* The places where a cut is worth a thought. They divide the runs into cells. */

/* The first run of each cell, and then the count of runs. The caller frees the array. */
size_t *cells_find(const WordRuns *runs, const Traffic *traffic, unsigned *cell_count);

/* Whether the run and the one before are single words, and its code is the next one. */
static inline bool run_continues_sum(const WordRuns *runs, size_t run)
{
	return run > 0 && run_first(runs, run - 1) + 1 == run_last(runs, run) &&
	       runs->items[run - 1].value + 1 == runs->items[run].value;
}

/* ---- survey.c ---- */

enum { WORD_BITS = 64, BLOCK_SHIFTS = 29, HALVINGS = 33 };

/* All are sums over the cells before one. */
typedef struct {
	double share;
	double run_entropy;           /* share * lg(1 / share) */
	double word_entropy;          /* share * lg(width / share) */
	size_t sum_breaks;            /* runs that continue no sum */
	size_t widths[WORD_BITS + 1]; /* runs that need at least so many bits for their width */

	/* By the shift of an index's buckets: the searches that need just so many halvings. */
	double halvings[WORD_BITS][HALVINGS];
} Totals;

typedef struct {
	const WordRuns *runs;
	const Traffic *traffic;
	size_t *firsts; /* by cell: its first run */
	Totals *totals;
	uint64_t *edge_bits, *code_bits; /* by cell: all that are set in a start, and in a code */

	/* These have a row for each cell, and a column. */
	double *moves;    /* from the cells before one, to those before another */
	uint32_t *blocks; /* by shift from the grain: the distinct blocks between two cells */

	double overlaid[WORD_BITS]; /* by shift: what is left of such blocks once overlaid; or 0 */
	double footprint;           /* about the bytes that the searches keep using, in any plan */
	unsigned cell_count, grain;
	unsigned start_bits; /* that the greatest start needs; no index has wider buckets */
} Survey;

/* Some neighbouring cells. */
typedef struct {
	const Survey *survey;
	const Totals *before, *after;
	size_t first_run, end_run;
	uint64_t first, last; /* words */
	uint64_t code_bits;
	double share;
	/* So many runs, or words, would spread the searches as far if they were equally busy. */
	double busy_runs, busy_words;
	unsigned first_cell, end_cell;
	unsigned grain; /* low bits that are 0 in every start */
} Stretch;

Survey survey_new(const WordRuns *runs, const Traffic *traffic);
void survey_free(Survey *survey);

Stretch stretch_of(const Survey *survey, unsigned first_cell, unsigned end_cell);

/* How many of its aligned blocks of 2^shift words differ. At the grain, that is its codes. */
double stretch_blocks(const Stretch *stretch, unsigned shift);

/* How many such blocks it touches. */
static inline double stretch_span(const Stretch *stretch, unsigned shift)
{
	return (double)((stretch->last >> shift) - (stretch->first >> shift)) + 1;
}

/* The time of a load from an array of `bytes` in all, and of `per_word` bytes for each word. */
double stretch_load_time(const Stretch *stretch, double bytes, double per_word);

/* The share of searches that go from the cells [a, b) to [c, d). */
static inline double survey_moves(const Survey *survey, unsigned a, unsigned b, unsigned c,
                                  unsigned d)
{
	const double *low = survey->moves + a * (survey->cell_count + 1),
		     *high = survey->moves + b * (survey->cell_count + 1);

	return high[d] - high[c] - low[d] + low[c];
}

#endif
