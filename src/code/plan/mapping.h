/* A table as the planner sees it: runs of words, each with the code of its value. */
#ifndef PLAN_MAPPING_H
#define PLAN_MAPPING_H

#include "code/plan/key_type.h"
#include "core/lookup.h"

/* The numbers that stand for a table's values. The planner does not know what they mean. */
typedef struct {
	/*
	 * Those of a rank begin at its place in `firsts`. A range has one, or one for each of its
	 * keys. The last, after all ranks, is for the keys that no row covers.
	 */
	uint64_t *items;
	size_t *firsts;
	unsigned bits; /* of whole bytes, that hold any of them */

	/* What it takes to turn one into its values, in the units of prices.h. */
	uint64_t array_bytes, inlined_bytes;
	double time;
} Codes;

/* The least integer that is none of these. */
uint64_t least_absent(const uint64_t *integers, size_t count);

/* Runs that cover all words from 0 to `last`. Neighbours differ in their codes. */
typedef struct {
	Item *items; /* each run's first word, and its code */
	size_t count, capacity;
	uint64_t last;
	uint32_t *run_of; /* by Target of the table's keys: where its searches end, or NONE */
} WordRuns;

static inline uint64_t run_first(const WordRuns *runs, size_t run)
{
	return runs->items[run].key;
}

static inline uint64_t run_last(const WordRuns *runs, size_t run)
{
	return run + 1 < runs->count ? runs->items[run + 1].key - 1 : runs->last;
}

static inline double run_width(const WordRuns *runs, size_t run)
{
	return (double)(run_last(runs, run) - run_first(runs, run)) + 1;
}

/* The run that holds the word, among those from `first` to before `end`. */
size_t run_at(const WordRuns *runs, size_t first, size_t end, uint64_t word);

/* The members are those of a Plan. */
typedef struct {
	TypedKeys typed;
	const Codes *codes;
	uint64_t origin, crowded_high, tie, elsewhere;
	WordRuns words, lows;
	Pool whole; /* in order; an address is 16 bytes, the highest first */
	uint64_t *whole_codes;
	size_t whole_capacity;
	bool has_code_points; /* or other hex keys that are as small */
	bool is_caseless;
} Mapping;

/* The codes must outlive it. */
Mapping mapping_of(const TypedKeys *typed, const Codes *codes, bool is_caseless);

void mapping_free(Mapping *mapping);

#endif
