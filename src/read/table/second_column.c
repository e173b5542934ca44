/* Whether the column beside the starts holds ENDs, where no option or name says so. */
#include "read/table/cells.h"

#include "base/bits.h"

/* How the cells fit as ENDs, and as sizes. Neighbours are rows with consecutive starts. */
typedef struct {
	size_t integers; /* not below their starts, as those are too */
	size_t others;   /* not below them either: fractions or text */
	size_t open;     /* empty, or inf */
	size_t neighbours, overlapping, touching, adjoining;
	size_t sizes; /* that reach no further than the next start */
	const Entry *first_other, *first_misfit;
} Fitness;

static bool has_candidate(const Entry *entry)
{
	return entry->is_doubtful && entry->extent == EXTENT_END;
}

static void judge_rows(const Entries *entries, Fitness *fit)
{
	const Codec *codec = entries->codec;

	for (const Entry *entry = entries->rows; entry < entries->rows + entries->count; entry++) {
		fit->open += entry->is_doubtful &&
		             (entry->extent == EXTENT_EMPTY || entry->extent == EXTENT_OPEN);
		if (!has_candidate(entry))
			continue;
		if (!entry->has_no_bottom && (entry->start_is_number != entry->end_is_number ||
		                              codec_compare(codec, entry->start, entry->end) > 0)) {
			fit->first_misfit = fit->first_misfit != NULL ? fit->first_misfit : entry;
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

/* Judges how each row fits with the next by start, among the first so many rows. */
static void judge_neighbours(const Entries *entries, size_t rows, Fitness *fit)
{
	Codec *codec = entries->codec;
	Item *order = NEW(Item, rows);
	size_t count = 0;

	for (size_t i = 0; i < rows; i++)
		if (!entries->rows[i].is_default && !entries->rows[i].has_no_bottom)
			order[count++] = (Item){entries->rows[i].start, i};
	codec_sort(codec, order, count);
	for (size_t i = 1; i < count; i++) {
		const Entry *entry = &entries->rows[order[i - 1].value];
		KeyCode next = order[i].key, after;

		if (!has_candidate(entry) || entry->start == next)
			continue;

		int side = codec_compare(codec, entry->end, next);

		fit->neighbours++;
		fit->overlapping += side > 0;
		fit->touching += side == 0;
		fit->adjoining += side < 0 &&
		                  kind_of(codec)->next(codec, entry->end, 0, &after) == SUM_FOUND &&
		                  after == next;
		fit->sizes += fits_as_size(codec, entry, next);
	}
	free(order);
}

/* Whether every row would be a range that runs forward, and none would overlap another. */
static bool all_fit(const CellReader *reader, const Fitness *fit)
{
	return fit->integers + fit->others > 0 && fit->first_misfit == NULL &&
	       reader->misfit.place.line == 0 && fit->overlapping == 0;
}

static _Noreturn void die_of_misfit(const CellReader *reader, const Entry *entry)
{
	const Entries *entries = reader->entries;
	Place place = reader->misfit.place;
	char problem[sizeof reader->misfit.problem] = "";

	if (entry == NULL || (place.line != 0 && place.line < entry->line)) {
		APPEND(problem, "%s", reader->misfit.problem);
	} else {
		place = place_of(entries, entry);
		APPEND(problem, "the range runs backward, from %s to %s",
		       key_shown(entries->codec, entry->start).text,
		       key_shown(entries->codec, entry->end).text);
	}
	die_at(place,
	       "%s; correct it%s, or, if the second column has no ENDs, give --range-fields 1",
	       problem, entries->size_advice);
}

/* Most cells would be ENDs, but of fractions or dates, which are common as values too. */
static void doubt_others(const CellReader *reader, const Fitness *fit)
{
	size_t end = reader->layout->second_column + 1;
	Place place = place_of(reader->entries, fit->first_other);

	if (reader->options->use == USE_CODE && all_fit(reader, fit))
		die_at(place,
		       "column %zu may hold ENDs or values; say which, with --range-fields %zu,%zu "
		       "or with --lone",
		       end, end - 1, end);
	if (reader->options->use != USE_CODE)
		note_at(place,
		        "column %zu is taken as a value, since only integers are taken as ENDs unaided; "
		        "if it has the ENDs, give --range-fields %zu,%zu",
		        end, end - 1, end);
}

/* With no names to go by, the cells are ENDs if most of them can be. */
static bool guess(const CellReader *reader, const Fitness *fit)
{
	const Entries *entries = reader->entries;
	const TableOptions *options = reader->options;
	bool takes_others = options->ends != BOUND_UNSETTLED || options->starts != BOUND_UNSETTLED;
	size_t fitting = fit->integers + reader->too_wide +
	                 (takes_others || fit->integers > fit->others ? fit->others : 0);
	size_t end = reader->layout->second_column + 1;
	bool leaves_no_value = reader->layout->last_column + 1 == end;

	fitting += fitting > 0 && fit->open == 1;
	/* Such a table has no lone rows, so the option must mean that the cells are its values. */
	if (options->lone != LONE_UNSETTLED && fit->open == 0 && !takes_others &&
	    options->overlaps == OVERLAPS_UNSETTLED &&
	    (leaves_no_value || entries->has_header || fit->others > 0))
		return false;
	if (2 * fitting > entries->count) {
		if (fit->first_misfit != NULL || reader->misfit.place.line != 0)
			die_of_misfit(reader, fit->first_misfit);
		if (options->use == USE_CODE && leaves_no_value && entries->has_header &&
		    !takes_others)
			die_at(place_of(entries, entries->rows),
			       "column %zu may hold ENDs or values; say which, with --range-fields %zu,%zu or with --lone",
			       end, end - 1, end);
		if (options->use == USE_CODE && leaves_no_value && !takes_others)
			note_at(place_of(entries, entries->rows),
			        "column %zu is taken as the END, so the table is a set; if it has the values, give --lone",
			        end);
		return true;
	}
	if (fit->first_other != NULL && 2 * (fit->integers + fit->others) > entries->count)
		doubt_others(reader, fit);
	else if (4 * fitting > entries->count && options->lone == LONE_UNSETTLED)
		note_at(fit->first_misfit != NULL ? place_of(entries, fit->first_misfit)
		                                  : place_of(entries, entries->rows),
		        "the second column is taken as a value, though %zu of its %zu cells could be ENDs; "
		        "--range-fields settles that",
		        fitting, entries->count);
	return false;
}

/* The header names a start and no END. Ranges that fit together outweigh that, but not for code. */
static bool overrules_header(const CellReader *reader, const Fitness *fit)
{
	const Layout *layout = reader->layout;
	size_t start = layout->dialect.columns[ROLE_KEY] + 1, end = layout->second_column + 1;
	Place place = place_of(reader->entries, reader->entries->rows);

	if (!all_fit(reader, fit) || reader->options->lone != LONE_UNSETTLED)
		return false;
	if (reader->options->use != USE_CODE && fit->others == 0 &&
	    (layout->second_is_loosely_named ||
	     2 * (fit->touching + fit->adjoining) > fit->neighbours)) {
		note_at(place,
		        "column %zu is taken as the END, since it fits as one; "
		        "if it is a value, give --range-fields %zu",
		        end, start);
		return true;
	}
	if (layout->lone != LONE_KEY)
		note_at(place,
		        "column %zu is taken as a value, since the header names no END; "
		        "if it has the ENDs, give --range-fields %zu,%zu",
		        end, start, end);
	return false;
}

/* In Unicode's files a second code point is as often what the first one maps to. */
static bool has_unicode_ends(const CellReader *reader, const Fitness *fit)
{
	const Entries *entries = reader->entries;
	size_t rows = 0;

	for (size_t i = 0; i < entries->count; i++)
		rows += !entries->rows[i].is_default;
	return all_fit(reader, fit) && fit->integers == rows &&
	       (fit->touching == 0 || reader->layout->last_column > 1);
}

void second_column_settle(const CellReader *reader)
{
	Entries *entries = reader->entries;
	const Layout *layout = reader->layout;
	Fitness fit = {0};

	entries->takes_doubtful = layout->second <= SECOND_SIZE;
	if (entries->takes_doubtful)
		return;
	judge_rows(entries, &fit);

	/* Among integers the neighbours only shape the advice, so a sample will do. */
	bool needs_all = layout->second == SECOND_HARDLY_END || entries->form == FORM_OF_UNICODE ||
	                 fit.others > 0;

	judge_neighbours(entries, needs_all ? entries->count : MIN(entries->count, SAMPLE_LINES),
	                 &fit);
	if (entries->form == FORM_OF_UNICODE) {
		entries->takes_doubtful = has_unicode_ends(reader, &fit);
		return;
	}
	if (4 * fit.sizes > 3 * fit.neighbours ||
	    (2 * fit.sizes >= fit.neighbours && fit.sizes > 0 && layout->last_column > 1))
		APPEND(entries->size_advice,
		       ", or, if column %zu has sizes, give --range-fields %zu,+%zu",
		       layout->second_column + 1, layout->dialect.columns[ROLE_KEY] + 1,
		       layout->second_column + 1);
	entries->is_guess = entries->takes_doubtful = layout->second == SECOND_HARDLY_END
	                                                      ? overrules_header(reader, &fit)
	                                                      : guess(reader, &fit);
}
