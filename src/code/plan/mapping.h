/* A table as the planner sees it: runs of words, each with the code of its value. */
#ifndef PLAN_MAPPING_H
#define PLAN_MAPPING_H

#include "code/plan/key_type.h"
#include "core/lookup.h"

typedef struct {
	unsigned bits;
	bool is_signed;
} IntegerType;

/*
 * The narrowest for these integers and one more, which is not negative. At 64 bits it is signed if
 * they may be.
 */
IntegerType type_that_holds(const uint64_t *integers, size_t count, bool may_have_sign,
                            uint64_t more);

/* The integer type of the values. A code is a value's bits in that type. */
typedef struct {
	uint64_t none; /* stands for no value */
	unsigned bits;
	bool is_signed;
} ValueType;

/* The narrowest that holds every value, and one more integer to stand for none. */
ValueType value_type_of(const Values *values);

/* The value with this number, or NONE, as an integer of 64 bits. */
static inline uint64_t value_integer(const Values *values, ValueType type, uint32_t number)
{
	return number == NONE             ? type.none
	       : values->integers != NULL ? values->integers[number]
	                                  : number;
}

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
	ValueType value_type;
	uint64_t origin, crowded_high, tie, elsewhere;
	WordRuns words, lows;
	Pool whole; /* in order; an address is 16 bytes, the highest first */
	uint64_t *whole_codes;
	size_t whole_capacity;
	bool has_code_points; /* or other hex keys that are as small */
} Mapping;

/* Dies if no type holds the keys. */
Mapping mapping_of(const Lookup *lookup, const char *file);

void mapping_free(Mapping *mapping);

#endif
