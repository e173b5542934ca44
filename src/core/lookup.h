/*
 * A user's table of keys or ranges with its values, and what a trace tells of the searches in it.
 */
#ifndef CORE_LOOKUP_H
#define CORE_LOOKUP_H

#include "core/counts.h"
#include "core/keys.h"

enum { MOST_COLUMNS = 64 };

#define UNNAMED_COLUMN "value"

/* Any other is spelt as its code points, in hex of at least four digits, between blanks. */
#define EMPTY_SEQUENCE "-"

/* What one column of a table says of each key or range: integers, sequences, or else names. */
typedef struct {
	Pool texts;         /* the distinct values, in the order of their bytes */
	uint32_t *numbers;  /* by rank: of its text, or NONE if it has no value */
	uint64_t *integers; /* by text, if int64_t holds them all, or uint64_t does; else NULL */
	bool need_unsigned; /* since one of those is past INT64_MAX */
	bool look_like_integers; /* all of them, though they are names */
	bool are_sequences;
} Values;

void values_free(Values *values);

/* Takes the next code point off a sequence. Returns false if there is none. */
bool sequence_take(Span *rest, uint32_t *item);

typedef struct {
	char *name;
	Values values;
	uint32_t elsewhere; /* the number of the value of keys that no row covers, or NONE */
	bool has_holes;     /* some key has no value */
} Column;

/* A table as a function from every key to its values. Among ranges, neighbours differ in some. */
typedef struct {
	Keys keys;
	Column *columns;
	size_t column_count;
	bool covers_all;     /* its first range starts at the least key */
	bool needs_integers; /* in a trace, since some runs start just past one */
	bool is_caseless;    /* its keys are in lower case, and match ASCII letters of either */
} Lookup;

void lookup_free(Lookup *lookup);

/*
 * What a trace tells of the searches in a table, counted by the Targets of the table's keys. An
 * all-zero Visits is no trace.
 */
typedef struct {
	Counts counts;
	uint64_t *repeats; /* by Target: searches for the very key that their finger had last */

	/*
	 * For each move to another Target, how often a branch predictor is wrong about when one
	 * comes, and about when and where to. Both are 0 if the order of the searches is not known.
	 */
	double surprises_when, surprises_where;
} Visits;

#endif
