/* From a table's rows to runs of keys that do not overlap. */
#include "read/table/runs.h"

#include <inttypes.h>

#include "read/table/known_forms.h"
#include "read/table/ranges.h"

/* What all rows have in common. */
typedef struct {
	const Entry *first_lone;
	bool has_extents, has_values, has_defaults;
	bool are_integers; /* the lone keys */
} Survey;

static Survey survey_rows(const Entries *entries)
{
	Survey survey = {.are_integers = true};

	for (size_t i = 0; i < entries->count; i++) {
		const Entry *entry = &entries->rows[i];
		bool is_lone = extent_of(entries, entry) == EXTENT_NONE && !entry->is_default;

		survey.has_defaults |= entry->is_default;
		survey.has_extents |= !is_lone && !entry->is_default;
		survey.has_values |= value_of(entries, entry) != NONE;
		survey.are_integers &= !is_lone || entry->has_no_bottom ||
		                       codec_is_integer(entries->codec, entry->start);
		if (is_lone && survey.first_lone == NULL)
			survey.first_lone = entry;
	}
	return survey;
}

/* What the file itself shows. */
static Lone lone_by_file(const Entries *entries, const TableOptions *options, const Survey *survey)
{
	/* Stored trees were built with the other rows deciding, whatever the header. */
	if (survey->has_extents &&
	    (options->use != USE_CODE || entries->lone != LONE_START || survey->first_lone == NULL))
		return LONE_KEY;
	if (entries->lone != LONE_UNSETTLED)
		return entries->lone;
	if (entries->excludes_starts || entries->form == FORM_OF_NM)
		return LONE_START;
	return entries->form == FORM_OF_UNICODE ? LONE_KEY : LONE_UNSETTLED;
}

static Lone lone_for_code(const Entries *entries, const Survey *survey)
{
	KeyKind kind = entries->codec->kind;

	if (survey->first_lone == NULL || !kind_is_numeric(kind) ||
	    (kind == KEYS_IP && !survey->has_values))
		return LONE_KEY;
	die_at(place_of(entries, survey->first_lone),
	       "the rows have no END, so each may be for its own key alone, or for all up to the next; "
	       "say which with --lone key or --lone start%s",
	       entries->size_advice);
}

static Lone settle_lone(const Entries *entries, const TableOptions *options, const Survey *survey)
{
	Lone lone = options->lone != LONE_UNSETTLED ? options->lone
	                                            : lone_by_file(entries, options, survey);

	if (options->use == USE_KEY_VALUES)
		return LONE_KEY;
	if (options->use == USE_CODE && lone == LONE_UNSETTLED)
		return lone_for_code(entries, survey);
	if (survey->has_extents || survey->first_lone == NULL || options->lone != LONE_UNSETTLED)
		return lone;

	Place place = place_of(entries, survey->first_lone);

	if (lone != LONE_KEY && entries->size_advice[0] != '\0' && !entries->has_header &&
	    entries->form == FORM_OF_OTHER)
		note_at(place,
		        "each range reaches to the next start; to say so, give --lone start%s",
		        entries->size_advice);
	if (lone != LONE_KEY || options->use == USE_CODE)
		return lone == LONE_KEY ? LONE_KEY : LONE_START;
	if (survey->are_integers)
		note_at(place, "each row is taken as one key, with holes between; "
		               "if it reaches to the next, give --lone start");
	else
		note_at(place,
		        "each row is taken to reach to the next, since only integers can be "
		        "ranges of one key; for a tree of just these keys, give them to lfopt --only");
	return survey->are_integers ? LONE_KEY : LONE_START;
}

static _Noreturn void die_of_overlap(const Entries *entries, Conflict conflict, bool excludes_ends)
{
	const Entry *earlier = &entries->rows[conflict.earlier],
		    *later = &entries->rows[conflict.later];
	bool touches = extent_of(entries, earlier) == EXTENT_END && earlier->end == later->start &&
	               earlier->start != later->start && !excludes_ends;
	Phrase start = later->has_no_bottom ? (Phrase){"the bottom"}
	                                    : key_shown(entries->codec, later->start);

	unicode_refuse_properties(entries, earlier, later);
	die_at(place_of(entries, later),
	       "the range from %s overlaps that of line %" PRIu64 "; correct one of them, "
	       "say which wins with --overlaps inner, first or last%s%s",
	       start.text, earlier->line, entries->size_advice,
	       touches             ? ", or give --ends excluded"
	       : entries->is_guess ? ", or, if the second column has no ENDs, give --range-fields 1"
	                           : "");
}

/* Symbols and registries repeat a key as a matter of course. Elsewhere it must keep its value. */
static void check_repeats(const Entries *entries, const TableOptions *options,
                          const Painting *painting)
{
	Conflict conflict = painting->contradiction;
	bool is_strict = options->use == USE_KEY_VALUES || entries->form == FORM_OF_LISTING ||
	                 (options->use == USE_CODE &&
	                  (entries->form == FORM_OF_UNICODE || entries->codec->kind == KEYS_TEXT));

	if (conflict.later != NONE && entries->form == FORM_OF_UNICODE)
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

static void describe(const Entries *entries, const Survey *survey, const Bounds *bounds, Lone lone)
{
	static const char *const forms[] = {"", "one of Unicode's files, ", "the output of nm, ",
	                                    "a listing"};
	char more[160] = "";

	if (entries->is_guess)
		APPEND(more, ", ENDs in the next column");
	if (entries->excludes_starts)
		APPEND(more, ", STARTs excluded");
	if (entries->has_networks)
		APPEND(more, ", networks");
	else if (survey->has_extents)
		APPEND(more, ", ENDs %s", bounds->excludes_ends ? "excluded" : "included");
	if (survey->first_lone != NULL)
		APPEND(more, ", a row with no END %s",
		       lone == LONE_KEY ? "is one key" : "reaches to the next");
	note_at((Place){entries->file, 0}, "%s%s%s, %zu row%s", forms[entries->form],
	        entries->description.text, more, entries->count, PLURAL(entries->count));
}

Runs runs_find(const Entries *entries, const TableOptions *options, bool fills_holes)
{
	Survey survey = survey_rows(entries);
	Lone lone = settle_lone(entries, options, &survey);
	bool may_be_plain = options->use == USE_KEY_VALUES ||
	                    (options->use == USE_CODE && !survey.has_defaults &&
	                     !(fills_holes && survey.are_integers));
	bool are_plain = may_be_plain && lone == LONE_KEY && !survey.has_extents;
	Bounds bounds = bounds_find(entries, options, lone, are_plain);
	Overlaps overlaps = options->overlaps == OVERLAPS_UNSETTLED && entries->has_networks
	                            ? OVERLAPS_INNER
	                            : options->overlaps;
	Painting painting = paint(entries->codec, bounds.ranges, bounds.count, overlaps);

	free(bounds.ranges);
	if (message_is_watched())
		describe(entries, &survey, &bounds, lone);
	if (overlaps == OVERLAPS_UNSETTLED && painting.overlap.later != NONE)
		die_of_overlap(entries, painting.overlap, bounds.excludes_ends);
	if (options->overlaps == OVERLAPS_UNSETTLED)
		check_repeats(entries, options, &painting);
	return (Runs){painting.runs, painting.count, !are_plain, bounds.needs_integers};
}

static Values values_of_runs(const Entries *entries, const Runs *runs)
{
	Given *given = NEW(Given, runs->count);

	for (size_t i = 0; i < runs->count; i++)
		given[i] = given_by(entries, runs->starts[i].value);

	Values values = values_gather(entries, given, runs->count);

	free(given);
	return values;
}

bool ranges_read(TableOptions options, Keys *keys, Values *values)
{
	options.wants_values = values != NULL;

	Entries entries = entries_read(&options, &keys->codec);
	Runs runs = runs_find(&entries, &options, false);

	if (values != NULL)
		*values = values_of_runs(&entries, &runs);
	entries_free(&entries);
	keys_adopt(keys, runs.starts, runs.count);
	keys->are_ranges = true;
	free(runs.starts);
	return runs.needs_integers;
}
