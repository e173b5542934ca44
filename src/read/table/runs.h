/* From a table's rows to runs of keys that do not overlap, and to what each tool wants of those. */
#ifndef TABLE_RUNS_H
#define TABLE_RUNS_H

#include "core/lookup.h"
#include "read/guess/guess.h"
#include "read/known/formats.h"
#include "read/table/options.h"
#include "read/text/layout.h"

/* ---- policies.c ---- */

/* For lfcode and lftable, for -R, and for -V over a tree of ranges or of plain keys. */
extern const TablePolicy policy_for_code, policy_for_ranges, policy_for_range_values,
	policy_for_key_values;

/* ---- column_names.c ---- */

/* Each counts and names the columns of values: those of a listing, and those of other tables. */
void columns_declare(Entries *entries, Span name, ValueKind kind, Place place);
void columns_name(Entries *entries, const Layout *layout);

/* A header may well have the name "a=b". If so, this takes it as one, and not as NAME=FIELD. */
void columns_keep_whole_name(Lines *lines, Reading *stated);

/* Dies if the options or the tool cannot take such columns. */
void columns_check(const Entries *entries);

/* ---- reader.c ---- */

typedef struct {
	Entries entries;
	Findings found;
	Account account;
	Prose description;
	bool is_explained;    /* so the account must be exact */
	bool holds_fractions; /* by the word of a listing */
} TableRead;

/* Settles the codec's kind, if that is still open. `tree_keys` are those of -V, or NULL. */
TableRead table_read(const TableOptions *options, const TablePolicy *policy, Codec *codec,
                     Keys *tree_keys);

void table_read_free(TableRead *table);

/* ---- columns.c ---- */

/* The number of a text, or NONE, and the row that gave it. The line is 0 if none did. */
typedef struct {
	uint32_t value;
	Place place;
} Given;

typedef struct {
	char *name;
	Pool texts;           /* among which one may stand twice, until the column is settled */
	Given *given;         /* by run */
	uint32_t own_default; /* of a listing or a set; else NONE */
	ValueKind kind;
	ValueKind *kind_to_tell; /* where --explain wants it, once it is settled; or NULL */
	bool may_be_code_points;
} TextColumn;

/* The column with this number, for runs whose items have the number of an entry, or NONE. */
TextColumn column_take(const Entries *entries, size_t number, const Item *runs, size_t count);

void column_free(TextColumn *column);

/* ---- values.c ---- */

/* The values as generated code holds them. It settles the column's kind, if that is still open. */
Values values_gather(TextColumn *column, const Given *given, size_t count);

/* Settles the kind of its values, and spells equal ones alike. There are so many runs. */
void column_settle(TextColumn *column, size_t count);

/* The number of a value in a settled column, whichever way the text spells it. */
uint32_t column_intern(TextColumn *column, Span text);

/* ---- sequences.c ---- */

/* Returns false if the text is no sequence. */
bool sequence_spell(Span text, TextBuffer *spelling);

/* The same values as sequences, among the spellings. Dies if one is none. Free the result. */
Given *sequences_respell(const Pool *texts, const Given *given, size_t count, Pool *spellings);

/* ---- runs.c ---- */

/* Release `starts` with free(3). */
typedef struct {
	Item *starts; /* rising, each with its entry's number, or NONE for a hole */
	size_t count;
	bool are_ranges;     /* else they are plain keys */
	bool needs_integers; /* in a trace, for its keys to fall into the right runs */
	bool has_extents;    /* so they are no mere single keys */
} Runs;

/*
 * Makes the reading whole. With `fills_holes`, lone keys become ranges wherever they can, so that
 * the holes are listed.
 */
Runs runs_find(TableRead *table, bool fills_holes);

/*
 * What -R reads: the starts of all runs, into an empty set, and their values unless those are NULL.
 * Returns Runs.needs_integers.
 */
bool ranges_read(TableOptions options, Keys *keys, Values *values);

/* ---- losses.c ---- */

/* Adds the rows that leave no key to the account. If they are most, it says so, or dies. */
void losses_count(TableRead *table, const Runs *runs, const Bounds *bounds);

/* Notes an IPv6 range that gives its value to IPv4 addresses, in a table that has both. */
void losses_note_ipv4(const Entries *entries, const Runs *runs);

/* ---- tree_values.c ---- */

/* Dies if the file has a key or a range that the tree lacks. */
Values tree_values_read(TableOptions options, Keys *keys);

#endif
