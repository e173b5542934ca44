/* What -V reads: the values of a tree's keys, from its table of ranges or from rows KEY VALUE. */

#include <inttypes.h>

#include "base/memory.h"
#include "read/table/runs.h"

#define OTHER_TABLE "give the table that it was built from, with the same options"

static bool are_starts_of(const Runs *runs, const Keys *keys)
{
	for (size_t i = 0; i < runs->count && runs->count == keys->count; i++)
		if (runs->starts[i].key != keys->codes[i])
			return false;
	return runs->count == keys->count;
}

/* Whether the tree's ranges start just where the rows do, and nowhere else. */
static bool has_starts_alone(const Entries *entries, Keys *keys)
{
	bool *is_met = NEW_ZEROED(bool, keys->count);
	size_t met = 0, i = 0;

	for (; i < entries->count; i++) {
		const Entry *entry = &entries->rows[i];
		uint32_t rank = entry->has_no_bottom ? NONE : keys_rank_of(keys, entry->start);

		if (rank == NONE || !codec_is_integer(entries->codec, entry->start) ||
		    (!entry->is_doubtful && entry->extent != EXTENT_NONE))
			break;
		met += !is_met[rank];
		is_met[rank] = true;
	}
	free(is_met);
	return i == entries->count && met == keys->count && !entries->is_guess;
}

/* Whether they start at each row's start, and just past each doubtful END or at it. */
static bool has_doubtful_ends(const Entries *entries, Keys *keys)
{
	Codec *codec = entries->codec;
	KeyCode after;

	for (size_t i = 0; i < entries->count; i++) {
		const Entry *entry = &entries->rows[i];

		if (!entry->is_doubtful || entry->extent != EXTENT_END || entry->has_no_bottom ||
		    keys_rank_of(keys, entry->start) == NONE ||
		    codec_compare(codec, entry->start, entry->end) > 0 ||
		    kind_of(codec)->next(codec, entry->end, 0, &after) != SUM_FOUND ||
		    (keys_rank_of(keys, after) == NONE && keys_rank_of(keys, entry->end) == NONE))
			return false;
	}
	return true;
}

/* Where the rows can be read in two ways and no option says which, the tree shows how they were. */
static void follow_tree(Entries *entries, TableOptions *options)
{
	Place place = place_of(entries, entries->rows);
	bool would_have_holes = entries->form == FORM_OF_UNICODE || entries->lone == LONE_KEY;

	if (options->lone != LONE_UNSETTLED || options->starts != BOUND_UNSETTLED ||
	    entries->has_no_starts || entries->form == FORM_OF_LISTING ||
	    !kind_is_numeric(entries->codec->kind))
		return;
	for (size_t i = 0; i < entries->count; i++)
		would_have_holes |= extent_of(entries, &entries->rows[i]) == EXTENT_SIZE;
	if (would_have_holes && has_starts_alone(entries, options->tree_keys)) {
		note_at(place, "the tree has no holes, so each row is taken to reach to the next; "
		               "for ranges that stop where the rows say, build it again");
		entries->takes_doubtful = false;
		options->lone = LONE_START;
	} else if (!entries->takes_doubtful && entries->has_header &&
	           has_doubtful_ends(entries, options->tree_keys)) {
		note_at(place,
		        "the column after the starts is taken as the END, since the tree was built so");
		entries->takes_doubtful = true;
	}
}

static _Noreturn void die_of_absent(const Keys *keys, KeyCode code, Place place)
{
	if (keys->are_ranges)
		die_at(place, "no range of the tree starts at %s; " OTHER_TABLE,
		       key_shown(&keys->codec, code).text);
	die_at(place,
	       "the key \"%s\" is not in the tree; "
	       "build that for all the keys with lfopt --only, take the row out, "
	       "or pick the columns with --range-fields KEY,,VALUE",
	       key_shown(&keys->codec, code).text);
}

/* Returns how many of the runs are holes. */
static size_t match(const Entries *entries, const Runs *runs, Keys *keys, Given *given)
{
	size_t holes = 0;

	for (uint32_t rank = 0; rank < keys->count; rank++)
		given[rank] = (Given){NONE, 0};
	for (const Item *run = runs->starts; run < runs->starts + runs->count; run++) {
		Given own = given_by(entries, run->value);
		uint32_t rank = keys_rank_of(keys, run->key);

		if (rank == NONE)
			die_of_absent(keys, run->key, (Place){entries->file, own.line});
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
	options.use = keys->are_ranges ? USE_RANGE_VALUES : USE_KEY_VALUES;
	options.tree_keys = keys;

	Entries entries = entries_read(&options, &keys->codec);
	uint64_t default_line = drop_defaults(&entries);

	if (keys->are_ranges)
		follow_tree(&entries, &options);

	Runs runs = runs_find(&entries, &options, false);
	Given *given = NEW(Given, keys->count);
	size_t holes = match(&entries, &runs, keys, given);

	if (holes == 0)
		note_lacking(entries.file, keys, given);
	if (holes > 0 && default_line != 0)
		note_at((Place){entries.file, default_line},
		        "the holes keep no value, though this line gives them one; lfcode applies such lines");

	Values values = values_gather(&entries, given, keys->count);

	free(given);
	free(runs.starts);
	entries_free(&entries);
	return values;
}
