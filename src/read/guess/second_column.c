/* Whether the column beside the starts holds ENDs, where no option or name says so. */
#include "read/guess/guess.h"

#include "base/bits.h"

/* How the cells fit as ENDs. */
typedef struct {
	const Entries *entries;
	Findings *found;
	size_t start, end; /* the columns, from 1 */
	size_t integers;   /* that would end a range of integers that runs forward */
	size_t others;     /* that would end such a range of fractions or text */
	size_t open;       /* empty, or inf */
	const Entry *first_other, *first_backward;
	Neighbours neighbours;
	bool all_fit; /* so every row would be a range that runs forward, and none would overlap */
} Fitness;

/* A plain number beside an address with dots or colons is no END of it either. */
static bool runs_backward(const Codec *codec, const Entry *entry)
{
	return !entry->has_no_bottom && (entry->start_is_number != entry->end_is_number ||
	                                 codec_compare(codec, entry->start, entry->end) > 0);
}

static bool has_integer_bounds(const Codec *codec, const Entry *entry)
{
	return (entry->has_no_bottom || codec_is_integer(codec, entry->start)) &&
	       codec_is_integer(codec, entry->end);
}

static void judge_rows(const Entries *entries, Fitness *fit)
{
	EACH_ENTRY (entry, entries) {
		fit->open += entry->is_doubtful &&
		             (entry->extent == EXTENT_EMPTY || entry->extent == EXTENT_OPEN);
		if (!has_doubtful_end(entry))
			continue;
		if (runs_backward(entries->codec, entry)) {
			if (fit->first_backward == NULL)
				fit->first_backward = entry;
		} else if (has_integer_bounds(entries->codec, entry)) {
			fit->integers++;
		} else {
			if (fit->first_other == NULL)
				fit->first_other = entry;
			fit->others++;
		}
	}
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

/* --starts or --ends shows that the user expects ENDs, even of fractions or text. */
static bool expects_ends(const Fitness *fit)
{
	const Reading *stated = &fit->entries->request.stated;

	return stated->ends != BOUND_UNSETTLED || stated->starts != BOUND_UNSETTLED;
}

static bool is_last_column(const Fitness *fit)
{
	return fit->found->width == fit->end;
}

/* With ENDs, --lone would apply to no row, so it must mean that the cells are values. */
static bool lone_means_values(const Fitness *fit)
{
	if (fit->entries->request.stated.lone == LONE_UNSETTLED || fit->open > 0 ||
	    expects_ends(fit))
		return false;
	return is_last_column(fit) || fit->found->has_header || fit->others > 0;
}

/* How many of the cells speak for ENDs. */
static size_t count_fitting(const Fitness *fit)
{
	size_t fitting = fit->integers + fit->entries->too_wide;

	/* Fractions and dates are common as values too, so they count only with other evidence. */
	if (expects_ends(fit) || fit->integers > fit->others)
		fitting += fit->others;
	/* One range, the last, may have no top. */
	if (fitting > 0 && fit->open == 1)
		fitting++;
	return fitting;
}

/* ENDs in the last column may leave code with no values, which is seldom what was meant. */
static void check_values_are_left(const Fitness *fit)
{
	const Entries *entries = fit->entries;

	if (entries->request.policy->follows_stored_trees || !is_last_column(fit) ||
	    expects_ends(fit))
		return;
	if (fit->found->has_header)
		die_of_doubt(fit, entries->rows);
	if (!has_values(entries))
		note_at(place_of(entries, entries->rows),
		        "column %zu is taken as the END, so the table is a set; if it has the values, give %s",
		        fit->end, advice_on_values(fit).text);
}

/* The cells are taken as values. This speaks up if many of them could have been ENDs. */
static void check_near_miss(const Fitness *fit, size_t fitting)
{
	const Entries *entries = fit->entries;
	bool is_strict = !entries->request.policy->follows_stored_trees;
	bool states_lone = entries->request.stated.lone != LONE_UNSETTLED;

	if (fit->others > 0 && 2 * (fit->integers + fit->others) > entries->count) {
		if (is_strict && fit->all_fit && !states_lone)
			die_of_doubt(fit, fit->first_other);
		if (!is_strict || fit->all_fit)
			note_values(fit, fit->first_other,
			            "since only integers are taken as ENDs unaided");
	} else if (4 * fitting > entries->count && !states_lone) {
		Phrase reason = {""};

		APPEND(reason.text, "though %zu of its %zu cells could be ENDs", fitting,
		       entries->count);
		note_values(fit, fit->first_backward, reason.text);
	}
}

/* With no names to go by, the cells are ENDs if most of them can be. */
static bool are_mostly_ends(const Fitness *fit)
{
	size_t fitting = count_fitting(fit);

	if (lone_means_values(fit))
		return false;
	if (2 * fitting <= fit->entries->count) {
		check_near_miss(fit, fitting);
		return false;
	}
	refuse_misfits(fit);
	check_values_are_left(fit);
	return true;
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

/* A second code point is as often what the first one maps to, so all rows must fit. */
static bool are_ends_of_code_points(const Fitness *fit)
{
	size_t rows = 0;

	EACH_ENTRY (entry, fit->entries)
		rows += !entry->is_default;
	return fit->all_fit && fit->integers == rows &&
	       (fit->neighbours.touching == 0 || fit->found->width > 2);
}

/* Half of them are enough if a further column can have the values. */
static bool may_be_sizes(const Fitness *fit)
{
	size_t sizes = fit->neighbours.sizes, count = fit->neighbours.count;

	return 4 * sizes > 3 * count || (sizes > 0 && 2 * sizes >= count && fit->found->width > 2);
}

static Fitness judge(const Entries *entries, Findings *found)
{
	const Reading *reading = &entries->request.reading;
	Fitness fit = {entries, found, reading->fields[ROLE_KEY].number,
	               .end = reading->fields[ROLE_SECOND_KEY].number};

	judge_rows(entries, &fit);

	/* Otherwise the neighbours only shape the advice, so a sample will do. */
	bool needs_all = found->names_no_end || reading->format->has_code_points || fit.others > 0;

	fit.neighbours = neighbours_of_doubtful_ends(
		entries, needs_all ? entries->count : MIN(entries->count, SAMPLE_LINES));
	fit.all_fit = fit.integers + fit.others > 0 && fit.first_backward == NULL &&
	              entries->misfit.place.line == 0 && fit.neighbours.overlapping == 0;
	return fit;
}

void guess_second_column(Entries *entries, Findings *found)
{
	Fitness fit = judge(entries, found);

	if (entries->request.reading.format->has_code_points) {
		entries->takes_doubtful = are_ends_of_code_points(&fit);
		return;
	}
	if (may_be_sizes(&fit))
		APPEND(found->size_advice,
		       ", or, if column %zu has sizes, give --range-fields %zu,+%zu", fit.end,
		       fit.start, fit.end);
	found->has_guessed_ends =
		found->names_no_end ? overrules_header(&fit) : are_mostly_ends(&fit);
	entries->takes_doubtful = found->has_guessed_ends;
}
