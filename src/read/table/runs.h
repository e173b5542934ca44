/* From a table's rows to runs of keys that do not overlap, and to what each tool wants of those. */
#ifndef TABLE_RUNS_H
#define TABLE_RUNS_H

#include "core/lookup.h"
#include "read/guess/guess.h"
#include "read/known/formats.h"
#include "read/table/options.h"

/* ---- policies.c ---- */

/* For lfcode and lftable, for -R, and for -V over a tree of ranges or of plain keys. */
extern const TablePolicy policy_for_code, policy_for_ranges, policy_for_range_values,
	policy_for_key_values;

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

/* ---- values.c ---- */
/*
 * The values that a table's runs have, as generated code holds them: integers, or numbered names.
 */

/* A value among the entries', or NONE, and the line that gave it; 0 if none did. */
typedef struct {
	uint32_t value;
	uint64_t line;
} Given;

/* What the entry with this number gives. NONE stands for a hole. */
static inline Given given_by(const Entries *entries, uint64_t number)
{
	if (number == NONE)
		return (Given){NONE, 0};
	return (Given){value_of(entries, &entries->rows[number]), entries->rows[number].line};
}

/* Settles the kind of the values in the reading, if that is still open. */
Values values_gather(Entries *entries, const Given *given, size_t count);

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

/* ---- lookup.c ---- */

/* `fallback` is the value of holes and of keys outside the table, or NULL. */
Lookup lookup_read(TableOptions options, const char *fallback);

void lookup_free(Lookup *lookup);

/* ---- tree_values.c ---- */

/* Dies if the file has a key or a range that the tree lacks. */
Values tree_values_read(TableOptions options, Keys *keys);

#endif
