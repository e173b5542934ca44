/* One way to read a file, as the parts of the guesser hand it to each other. */
#ifndef GUESS_CANDIDATE_H
#define GUESS_CANDIDATE_H

#include "read/guess/guess.h"
#include "read/guess/kind_vote.h"
#include "read/known/formats.h"

typedef struct {
	Layout layout;      /* whose reading is filled in as the guess goes on, but for its kind */
	uint64_t title_end; /* the last line of title and header */
	KindVote vote;
	KeyKind kind; /* known, or else voted for */
	Findings found;
} Guess;

/* ---- measure.c ---- */

/* The measure. Each part counts only where those before it tie. */
enum {
	HAS_NAMES,     /* that the options ask for */
	HAS_COLUMNS,   /* that are wanted: in most rows, in some, or in none */
	IS_PLAUSIBLE,  /* as a delimiter, and not as a part of the cells */
	HAS_HEADER,    /* above rows of its own width */
	HAS_SURE_KEYS, /* addresses, or the numbers of a table, whose values may hold anything */
	EXPLAINED,     /* lines: once for having the columns, and again for the usual width */
	HAS_NUMBERS,
	IS_TIDY, /* with no stray quotes */
	MERITS
};

typedef struct {
	Guess guess;
	size_t merits[MERITS];
	size_t split, even, quoting; /* rows with several cells, the usual number, a stray quote */
	size_t numbers;              /* in all cells */
	bool has_keys;               /* that are numbers or addresses */
} Candidate;

/* Splits the first lines as the reading says. */
Candidate candidate_split(Lines ahead, const ReadRequest *request);

/* Measures how well it explains them, which matters only if it has a rival. */
void candidate_measure(Candidate *candidate);

bool candidate_beats(const Candidate *a, const Candidate *b);

/* Whether all its rows have the same number of cells, and more than one. */
bool candidate_is_even(const Candidate *candidate);

/* Whether a cell is a number, an address or a date, and so no piece of other text. */
bool is_typed(Span cell);

/* ---- candidates.c ---- */

/* The marks of comments that are sought beside #. They end with NULL. */
extern const char *const other_marks[];

static inline bool request_seeks_marks(const ReadRequest *request)
{
	return !request->stated.comments.are_settled && !request->has_frame &&
	       !request->reading.format->reading.comments.are_settled &&
	       style_has_delimiter(request->reading.style);
}

/* Whether the line has the mark, a blank, and more. */
bool starts_remark(Span line, const char *mark);

/* Splits the first lines in each way that is open, and returns the one that explains them best. */
Guess best_candidate(Lines ahead, const ReadRequest *request);

/* ---- header.c ---- */

/* Takes the row that has the reading's names, or that -H or its words make a header, if any. */
void header_find(Guess *guess);

/* ---- title.c ---- */

/* Takes this row, and those above it as a title. */
void header_adopt(Guess *guess, const Row *header);

/* Takes these columns, then the leading rows that lack their numbers as a title, and the kind. */
void take_columns(Guess *guess, const size_t columns[ROLES]);

/* ---- likeness.c ---- */

/* Whether a line above this one reads like the rows below it, and so is no title. */
bool has_row_above(const Sample *sample, const Row *header);

/* Whether a cell is what a row may hold and a header would not: a number, an address or a date. */
bool is_datum(Span cell);

size_t count_cells(const Row *row, bool (*test)(Span cell));
bool has_data(const Row *row);
bool has_column_of_data(const Sample *sample);

/* Whether a cell says that it has no value, as n/a does. */
bool is_missing_value(Span cell);

/* Whether a row's cell stands in a different row of the body too, in any column. */
bool stands_elsewhere(const Sample *sample, const Row *own, size_t column);

/* ---- doubts.c ---- */

/* Says what was skipped as a title, and what may have been misread. */
void note_doubts(const Guess *guess);

/* ---- For each content: whether a row's words show it to be a header, and the columns ---- */

bool is_table_header(const Layout *layout, const Row *row);
bool is_pair_header(const Layout *layout, const Row *row);
bool is_frequency_header(const Layout *layout, const Row *row);

void table_columns_choose(Guess *guess);
void pair_columns_choose(Guess *guess, Lines ahead);
void frequency_columns_choose(Guess *guess);

/* ---- table_keys.c ---- */

/* Once the columns are chosen, checks the kind of key and settles what is left. */
void table_keys_settle(Guess *guess);

/* ---- pair_columns.c ---- */

/* Whether the row, as a header, surely names a source and a target. */
bool names_both_ends(const Sample *sample, const Row *row);

#endif
