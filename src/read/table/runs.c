/* From a table's rows to runs of keys that do not overlap. */
#include "read/table/runs.h"

#include <inttypes.h>

#include "read/entries/unicode_rows.h"

/* What the rows leave open goes to the guesser, unless no row depends on it. */
static void settle_extents(TableRead *table, const RowFacts *facts)
{
	Entries *entries = &table->entries;
	Reading *reading = &entries->request.reading;

	if (!request_has_ranges(&entries->request))
		reading->lone = LONE_KEY;
	if (reading->lone == LONE_UNSETTLED)
		reading->lone = facts->first_lone != NULL
		                        ? guess_lone(entries, &table->found, facts)
		                        : LONE_KEY;
	else if (facts->first_lone == NULL && table->found.has_guessed_ends &&
	         entries->request.stated.lone != LONE_UNSETTLED)
		note_at(place_of(entries, entries->rows),
		        "column %zu is taken as the END, so --lone finds no row to apply to; "
		        "if it is a value, give --range-fields %zu",
		        reading->fields[ROLE_SECOND_KEY].number, reading->fields[ROLE_KEY].number);
	if (reading->ends == BOUND_UNSETTLED && facts->has_extents)
		reading->ends = facts->has_ends && !bounds_are_exact(reading)
		                        ? guess_ends(entries, &table->found)
		                        : BOUND_INCLUDED;
}

static _Noreturn void die_of_overlap(const TableRead *table, Conflict conflict)
{
	const Entries *entries = &table->entries;
	const Reading *reading = &entries->request.reading;
	const Entry *earlier = &entries->rows[conflict.earlier],
		    *later = &entries->rows[conflict.later];
	Phrase start = later->has_no_bottom ? (Phrase){"the bottom"}
	                                    : key_shown(entries->codec, later->start);
	Phrase other_way = {""};

	if (extent_of(entries, earlier) == EXTENT_END && earlier->end == later->start &&
	    earlier->start != later->start && reading->ends != BOUND_EXCLUDED)
		APPEND(other_way.text, ", or give --ends excluded");
	else if (table->found.has_guessed_ends)
		APPEND(other_way.text, ", or, if column %zu has no ENDs, give --range-fields %zu",
		       reading->fields[ROLE_SECOND_KEY].number, reading->fields[ROLE_KEY].number);
	unicode_refuse_properties(entries, earlier, later);
	die_at(place_of(entries, later),
	       "the range from %s overlaps that of line %" PRIu64 "; correct one of them, "
	       "say which wins with --overlaps inner, first or last%s%s",
	       start.text, earlier->line, table->found.size_advice, other_way.text);
}

/* Symbols and registries repeat a key as a matter of course. Elsewhere it must keep its value. */
static void check_repeats(const Entries *entries, const Painting *painting)
{
	const TablePolicy *policy = entries->request.policy;
	const KnownFormat *format = entries->request.reading.format;
	Conflict conflict = painting->contradiction;
	bool is_strict = policy->has_unique_keys || format->has_unique_keys ||
	                 (policy->is_function &&
	                  (format->has_code_points || entries->codec->kind == KEYS_TEXT));

	if (conflict.later != NONE && format->has_code_points)
		unicode_refuse_properties(entries, &entries->rows[conflict.earlier],
		                          &entries->rows[conflict.later]);
	if (conflict.later != NONE && is_strict)
		die_at(place_of(entries, &entries->rows[conflict.later]),
		       "line %" PRIu64 " gives this key another value; "
		       "take one out, or say which wins with --overlaps first or last",
		       entries->rows[conflict.earlier].line);
	if (painting->repeats > 0 && !is_strict)
		note_at(place_of(entries, &entries->rows[painting->first_repeat]),
		        "skipped %zu row%s with the range of an earlier one, from here on; "
		        "--overlaps last keeps the last instead",
		        painting->repeats, PLURAL(painting->repeats));
}

static void describe(const TableRead *table, const RowFacts *facts)
{
	const Entries *entries = &table->entries;
	const Reading *reading = &entries->request.reading;
	Prose said = {""};

	if (reading->format->noun != NULL)
		APPEND(said.text, "%s%s", reading->format->noun,
		       table->description.text[0] != '\0' ? ", " : "");
	APPEND(said.text, "%.1000s", table->description.text);
	if (table->found.has_guessed_ends)
		APPEND(said.text, ", ENDs in column %zu", reading->fields[ROLE_SECOND_KEY].number);
	if (reading->starts == BOUND_EXCLUDED)
		APPEND(said.text, ", STARTs excluded");
	if (entries->has_networks)
		APPEND(said.text, ", networks");
	else if (facts->has_extents)
		APPEND(said.text, ", ENDs %s",
		       reading->ends == BOUND_EXCLUDED ? "excluded" : "included");
	if (facts->first_lone != NULL)
		APPEND(said.text, ", a row with no END %s",
		       reading->lone == LONE_KEY ? "is one key" : "reaches to the next");
	note_at((Place){entries->file, 0}, "%s, %zu row%s", said.text, entries->count,
	        PLURAL(entries->count));
}

/* Whether rows that are each one key stay so, and do not become ranges with holes between. */
static bool keys_stay_plain(const TablePolicy *policy, const RowFacts *facts, bool fills_holes)
{
	if (!policy->has_ranges)
		return true;
	return policy->is_function && !facts->has_defaults && !(fills_holes && facts->are_integers);
}

Runs runs_find(TableRead *table, bool fills_holes)
{
	const Entries *entries = &table->entries;
	const TablePolicy *policy = entries->request.policy;
	const Reading *reading = &entries->request.reading;
	RowFacts facts = row_facts_of(entries);

	settle_extents(table, &facts);

	bool has_extents = facts.has_extents || reading->lone == LONE_START;
	bool are_plain = !has_extents && keys_stay_plain(policy, &facts, fills_holes);
	Bounds bounds = bounds_find(entries, are_plain);
	Overlaps overlaps = reading->overlaps == OVERLAPS_UNSETTLED && entries->has_networks
	                            ? OVERLAPS_INNER
	                            : reading->overlaps;
	Painting painting = paint(entries->codec, bounds.ranges, bounds.count, overlaps);
	Runs runs = {painting.runs, painting.count, !are_plain, bounds.needs_integers, has_extents};

	if (message_is_watched())
		describe(table, &facts);
	if (overlaps == OVERLAPS_UNSETTLED && painting.overlap.later != NONE)
		die_of_overlap(table, painting.overlap);
	if (reading->overlaps == OVERLAPS_UNSETTLED)
		check_repeats(entries, &painting);
	losses_count(table, &runs, &bounds);
	losses_note_ipv4(entries, &runs);
	free(bounds.ranges);
	return runs;
}

static Values values_of_runs(const Entries *entries, const Runs *runs)
{
	TextColumn column = column_take(entries, 0, runs->starts, runs->count);
	Values values = values_gather(&column, column.given, runs->count);

	column_free(&column);
	return values;
}

bool ranges_read(TableOptions options, Keys *keys, Values *values)
{
	TablePolicy policy = policy_for_ranges;

	policy.keeps_values = values != NULL;

	TableRead table = table_read(&options, &policy, &keys->codec, NULL);
	Runs runs = runs_find(&table, false);

	if (values != NULL)
		*values = values_of_runs(&table.entries, &runs);
	table_read_free(&table);
	keys_adopt(keys, runs.starts, runs.count);
	keys->are_ranges = true;
	free(runs.starts);
	return runs.needs_integers;
}
