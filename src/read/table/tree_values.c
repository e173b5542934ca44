/* What -V reads: the values of a tree's keys, from its table of ranges or from rows KEY VALUE. */

#include <inttypes.h>

#include "base/memory.h"
#include "read/table/runs.h"

#define OTHER_TABLE "give the table that it was built from, with the same options"

static bool are_starts_of(const Runs *runs, const Keys *keys)
{
	if (runs->count != keys->count)
		return false;
	for (size_t i = 0; i < runs->count; i++)
		if (runs->starts[i].key != keys->codes[i])
			return false;
	return true;
}

static _Noreturn void die_of_absent(const Entries *entries, const Keys *keys, KeyCode code,
                                    Place place)
{
	if (keys->are_ranges)
		die_at(place, "no range of the tree starts at %s; " OTHER_TABLE,
		       key_shown(&keys->codec, code).text);
	die_at(place,
	       "the key \"%s\" is not in the tree; "
	       "build that for all the keys with lfopt --only, or take the row out%s",
	       key_shown(&keys->codec, code).text, advice_on_columns(&entries->request));
}

/* Returns how many of the runs are holes. */
static size_t match(const Entries *entries, const Runs *runs, const Given *by_run, Keys *keys,
                    Given *given)
{
	size_t holes = 0;

	for (uint32_t rank = 0; rank < keys->count; rank++)
		given[rank] = (Given){.value = NONE};
	for (const Item *run = runs->starts; run < runs->starts + runs->count; run++) {
		Given own = by_run[run - runs->starts];
		uint32_t rank = keys_rank_of(keys, run->key);

		if (rank == NONE)
			die_of_absent(entries, keys, run->key, own.place);
		given[rank] = own;
		holes += own.value == NONE;
	}
	if (keys->are_ranges && holes > 0 && !are_starts_of(runs, keys))
		die_at((Place){entries->file, 0},
		       "there are %zu ranges here, and %" PRIu32 " in the tree; " OTHER_TABLE,
		       runs->count, keys->count);
	return holes;
}

static void note_lacking(const char *file, const Keys *keys, const Given *given)
{
	uint32_t count = 0, first = 0;

	for (uint32_t rank = 0; rank < keys->count; rank++)
		if (given[rank].value == NONE && count++ == 0)
			first = rank;
	if (count == 0)
		return;

	note_at((Place){file, 0},
	        "no row gives a value for %" PRIu32 " key%s of the tree, from \"%s\" on", count,
	        PLURAL(count), key_shown(&keys->codec, keys->codes[first]).text);
}

/* The tree has no starts for them. Returns the line of the first that has a value, or 0. */
static uint64_t drop_defaults(Entries *entries)
{
	uint64_t line = 0;
	size_t kept = 0;

	for (size_t i = 0; i < entries->count; i++) {
		if (!entries->rows[i].is_default)
			entries->rows[kept++] = entries->rows[i];
		else if (line == 0 && entries->rows[i].value != NONE)
			line = entries->rows[i].line;
	}
	entries->count = kept;
	return line;
}

Values tree_values_read(TableOptions options, Keys *keys)
{
	TableRead table = table_read(
		&options, keys->are_ranges ? &policy_for_range_values : &policy_for_key_values,
		&keys->codec, keys);
	Entries *entries = &table.entries;
	uint64_t default_line = drop_defaults(entries);

	if (keys->are_ranges)
		guess_from_tree(entries, &table.found);

	Runs runs = runs_find(&table, false);
	Given *given = NEW(Given, keys->count);
	TextColumn column = column_take(entries, 0, runs.starts, runs.count);
	size_t holes = match(entries, &runs, column.given, keys, given);

	if (holes == 0)
		note_lacking(entries->file, keys, given);
	if (holes > 0 && default_line != 0)
		note_at((Place){entries->file, default_line},
		        "the holes keep no value, though this line gives them one; lfcode applies such lines");

	Values values = values_gather(&column, given, keys->count);

	column_free(&column);
	free(given);
	free(runs.starts);
	table_read_free(&table);
	return values;
}
