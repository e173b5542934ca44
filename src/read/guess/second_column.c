/* Whether the column beside the starts holds ENDs, where no option or name says so. */
#include "read/guess/guess.h"

#include "base/bits.h"

/* How the cells fit as ENDs. */
typedef struct {
	const Entries *entries;
	Findings *found;
	size_t start, end; /* the columns, from 1 */
	size_t integers;   /* not below their starts, as those are too */
	size_t others;     /* not below them either: fractions or text */
	size_t open;       /* empty, or inf */
	const Entry *first_other, *first_backward;
	Neighbours neighbours;
	bool all_fit; /* so every row would be a range that runs forward, and none would overlap */
} Fitness;

static bool has_candidate(const Entry *entry)
{
	return entry->is_doubtful && entry->extent == EXTENT_END;
}

static void judge_rows(const Entries *entries, Fitness *fit)
{
	const Codec *codec = entries->codec;

	EACH_ENTRY (entry, entries) {
		fit->open += entry->is_doubtful &&
		             (entry->extent == EXTENT_EMPTY || entry->extent == EXTENT_OPEN);
		if (!has_candidate(entry))
			continue;
		if (!entry->has_no_bottom && (entry->start_is_number != entry->end_is_number ||
		                              codec_compare(codec, entry->start, entry->end) > 0)) {
			fit->first_backward =
				fit->first_backward != NULL ? fit->first_backward : entry;
		} else if ((entry->has_no_bottom || codec_is_integer(codec, entry->start)) &&
		           codec_is_integer(codec, entry->end)) {
			fit->integers++;
		} else if (fit->others++ == 0) {
			fit->first_other = entry;
		}
	}
}

static bool fits_as_size(Codec *codec, const Entry *entry, KeyCode next)
{
	const KindOfKey *kind = kind_of(codec);
	KeyCode limit;

	return kind->add != NULL && (codec->kind != KEYS_IP || entry->end_is_number) &&
	       codec_is_integer(codec, entry->end) &&
	       kind->add(codec, entry->start, entry->end, false, &limit) == SUM_FOUND &&
	       codec_compare(codec, entry->start, limit) < 0 &&
	       codec_compare(codec, limit, next) <= 0;
}

Neighbours judge_neighbours(const Entries *entries, size_t rows, bool takes_doubtful)
{
	Codec *codec = entries->codec;
	Item *order = NEW(Item, rows);
	KeyCode bottom = bounds_bottom(entries), after;
	unsigned places = takes_doubtful ? 0 : bounds_places(entries);
	Neighbours judged = {0};
	size_t count = 0;

	for (size_t i = 0; i < rows; i++)
		if (!entries->rows[i].is_default)
			order[count++] = (Item){
				entries->rows[i].has_no_bottom ? bottom : entries->rows[i].start,
				i};
	codec_sort(codec, order, count);
	/* One END that stops just short of the next START shows that all are included. */
	for (size_t i = 1; i < count && (takes_doubtful || judged.adjoining == 0); i++) {
		const Entry *entry = &entries->rows[order[i - 1].value];
		KeyCode next = order[i].key;

		__builtin_prefetch(&entries->rows[order[MIN(i + 16, count - 1)].value]);
		if (order[i - 1].key == next ||
		    !(takes_doubtful ? has_candidate(entry) && !entry->has_no_bottom
		                     : has_end(entries, entry)))
			continue;
		judged.count++;
		if (entry->end == next && judged.touching++ == 0)
			judged.first_touching = entry;
		judged.adjoining +=
			kind_of(codec)->next(codec, entry->end, places, &after) == SUM_FOUND &&
			after == next;
		judged.overlapping += takes_doubtful && codec_compare(codec, entry->end, next) > 0;
		judged.sizes += takes_doubtful && fits_as_size(codec, entry, next);
	}
	free(order);
	return judged;
}

static void refuse_misfits(const Fitness *fit)
{
	const Entries *entries = fit->entries;
	const Entry *entry = fit->first_backward;
	Place place = entries->misfit.place;
	Prose problem = {""};

	if (entry != NULL && (place.line == 0 || entry->line < place.line)) {
		place = place_of(entries, entry);
		APPEND(problem.text, "the range runs backward, from %s to %s",
		       key_shown(entries->codec, entry->start).text,
		       key_shown(entries->codec, entry->end).text);
	} else {
		APPEND(problem.text, "%s", entries->misfit.problem);
	}
	if (place.line != 0)
		die_at(place,
		       "%s; correct it%s, or, if column %zu has no ENDs, give --range-fields %zu",
		       problem.text, fit->found->size_advice, fit->end, fit->start);
}

/* The option that says that the column has values. */
static Phrase advice_on_values(const Fitness *fit)
{
	Phrase option = {"--lone key or --lone start"};

	if (fit->entries->request.stated.lone != LONE_UNSETTLED)
		snprintf(option.text, sizeof option.text, "--range-fields %zu", fit->start);
	return option;
}

static _Noreturn void die_of_doubt(const Fitness *fit, const Entry *entry)
{
	die_at(place_of(fit->entries, entry),
	       "column %zu may hold ENDs or values; say which, with --range-fields %zu,%zu or with %s",
	       fit->end, fit->start, fit->end, advice_on_values(fit).text);
}

static void note_values(const Fitness *fit, const Entry *entry, const char *reason)
{
	note_at(place_of(fit->entries, entry != NULL ? entry : fit->entries->rows),
	        "column %zu is taken as a value, %s; if it has the ENDs, give --range-fields %zu,%zu",
	        fit->end, reason, fit->start, fit->end);
}

static bool has_values(const Entries *entries)
{
	EACH_ENTRY (entry, entries)
		if (entry->value != NONE)
			return true;
	return false;
}

/* With no names to go by, the cells are ENDs if most of them can be. */
static bool are_mostly_ends(const Fitness *fit)
{
	const Entries *entries = fit->entries;
	const Reading *stated = &entries->request.stated;
	bool is_strict = !entries->request.policy->follows_stored_trees;
	bool takes_others = stated->ends != BOUND_UNSETTLED || stated->starts != BOUND_UNSETTLED;
	bool leaves_no_value = fit->found->width == fit->end;
	size_t fitting = fit->integers + entries->too_wide +
	                 (takes_others || fit->integers > fit->others ? fit->others : 0);

	fitting += fitting > 0 && fit->open == 1;
	/* Such a table has no lone rows, so the option must mean that the cells are its values. */
	if (stated->lone != LONE_UNSETTLED && fit->open == 0 && !takes_others &&
	    (leaves_no_value || fit->found->has_header || fit->others > 0))
		return false;
	if (2 * fitting > entries->count) {
		refuse_misfits(fit);
		if (is_strict && leaves_no_value && !takes_others && fit->found->has_header)
			die_of_doubt(fit, entries->rows);
		if (is_strict && leaves_no_value && !takes_others && !has_values(entries))
			note_at(place_of(entries, entries->rows),
			        "column %zu is taken as the END, so the table is a set; if it has the values, give %s",
			        fit->end, advice_on_values(fit).text);
		return true;
	}
	/* Fractions and dates are common as values too. */
	if (fit->first_other != NULL && 2 * (fit->integers + fit->others) > entries->count) {
		if (is_strict && fit->all_fit && stated->lone == LONE_UNSETTLED)
			die_of_doubt(fit, fit->first_other);
		if (!is_strict || fit->all_fit)
			note_values(fit, fit->first_other,
			            "since only integers are taken as ENDs unaided");
	} else if (4 * fitting > entries->count && stated->lone == LONE_UNSETTLED) {
		Phrase reason = {""};

		APPEND(reason.text, "though %zu of its %zu cells could be ENDs", fitting,
		       entries->count);
		note_values(fit, fit->first_backward, reason.text);
	}
	return false;
}

/* The header names a start and no END. Ranges that fit together outweigh that, but not for code. */
static bool overrules_header(const Fitness *fit)
{
	const ReadRequest *request = &fit->entries->request;
	const Neighbours *next = &fit->neighbours;

	if (!fit->all_fit || request->stated.lone != LONE_UNSETTLED)
		return false;
	if (request->policy->follows_stored_trees && fit->others == 0 &&
	    (fit->found->names_end_too || 2 * (next->touching + next->adjoining) > next->count)) {
		note_at(place_of(fit->entries, fit->entries->rows),
		        "column %zu is taken as the END, since it fits as one; if it is a value, give --range-fields %zu",
		        fit->end, fit->start);
		return true;
	}
	if (fit->found->lone != LONE_KEY)
		note_values(fit, NULL, "since the header names no END");
	return false;
}

void guess_second_column(Entries *entries, Findings *found)
{
	const Reading *reading = &entries->request.reading;
	Fitness fit = {entries, found, reading->fields[ROLE_KEY].number,
	               .end = reading->fields[ROLE_SECOND_KEY].number};
	const Neighbours *next = &fit.neighbours;
	size_t rows = 0;

	judge_rows(entries, &fit);
	/* Among integers the neighbours only shape the advice, so a sample will do. */
	fit.neighbours = judge_neighbours(entries,
	                                  found->names_no_end || reading->format->has_code_points ||
	                                                  fit.others > 0
	                                          ? entries->count
	                                          : MIN(entries->count, SAMPLE_LINES),
	                                  true);
	fit.all_fit = fit.integers + fit.others > 0 && fit.first_backward == NULL &&
	              entries->misfit.place.line == 0 && next->overlapping == 0;
	/* In Unicode's files a second code point is as often what the first one maps to. */
	if (reading->format->has_code_points) {
		EACH_ENTRY (entry, entries)
			rows += !entry->is_default;
		entries->takes_doubtful = fit.all_fit && fit.integers == rows &&
		                          (next->touching == 0 || found->width > 2);
		return;
	}
	if (4 * next->sizes > 3 * next->count ||
	    (2 * next->sizes >= next->count && next->sizes > 0 && found->width > 2))
		APPEND(found->size_advice,
		       ", or, if column %zu has sizes, give --range-fields %zu,+%zu", fit.end,
		       fit.start, fit.end);
	found->has_guessed_ends = entries->takes_doubtful =
		found->names_no_end ? overrules_header(&fit) : are_mostly_ends(&fit);
}
