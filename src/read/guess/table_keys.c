/* What a table's first keys show of their kind, and how far its values reach. */
#include "read/guess/candidate.h"

/* Starts that are all padded to the full width sort rightly as text too. */
static bool has_padded_starts(const Layout *layout)
{
	enum { FULL_IPV4 = 15, FULL_IPV6 = 39 };
	const Sample *sample = &layout->sample;
	size_t column = layout->columns[ROLE_KEY];
	size_t width = row_cell(sample->first, column).size;
	bool is_padded = false;

	EACH_ROW (row, sample) {
		Span start = row_cell(row, column);

		if (start.size != width || !looks_like_address(start) ||
		    looks_like_address(row_cell(row, column + 1)))
			return false;
		is_padded |= span_starts(start, "0") ||
		             memmem(start.bytes, width, ".0", 2) != NULL ||
		             memmem(start.bytes, width, ":0", 2) != NULL;
	}
	return is_padded &&
	       width == (span_has(row_cell(sample->first, column), ':') ? FULL_IPV6 : FULL_IPV4);
}

static void check_dates(const Layout *layout, bool has_ends)
{
	const ReadRequest *request = &layout->request;

	if (request->policy->has_ranges && request->reading.lone != LONE_KEY &&
	    sample_is_mostly(&layout->sample, layout->columns[ROLE_KEY], is_date_with_year_last))
		(has_ends && !request->policy->follows_stored_trees ? die_at : note_at)(
			layout->sample.first->place,
			"these dates would sort as text, and not by time; "
			"write them as 2024-03-31, or give -k text");
}

static bool is_padded_code_point(Span cell)
{
	Span start = range_cell_split(cell, KEYS_DEC).start;

	return start.size == CODE_POINT_DIGITS && start.bytes[0] == '0' && is_code_point(start);
}

/* The kind of key was found, and not given. */
static void check_found_kind(Guess *guess)
{
	Layout *layout = &guess->layout;
	Reading *reading = &layout->request.reading;
	const KindVote *vote = &guess->vote;
	Place place = layout->sample.first->place;
	bool is_lenient = layout->request.policy->follows_stored_trees;
	bool has_ends = layout->columns[ROLE_SECOND_KEY] != NO_COLUMN;

	/* Hex of one width sorts rightly as text, but a trace's keys need not have that width. */
	if (vote->mixed_hex > 0 && 2 * vote->all_hex > vote->total)
		die_at(place, "the starts look like hex numbers without 0x; "
		              "say which they are with -k hex or -k text");
	if (reading_is_of(reading, KNOWN_NM))
		(is_lenient ? note_at : die_at)(
			place,
			"this looks like the output of nm, but its addresses read as decimal; "
			"say which they are with -k hex or -k dec");
	if (guess->kind == KEYS_DEC && reading->delimiter == ';' && layout->header == NULL &&
	    sample_is_mostly(&layout->sample, layout->columns[ROLE_KEY], is_padded_code_point))
		note_at(place,
		        "these keys are taken as decimal; if they are code points, give -k hex");
	if (guess->kind == KEYS_TEXT)
		check_dates(layout, has_ends);
	if (guess->kind == KEYS_TEXT && vote->addresses > 0 && is_lenient)
		die_at(place, "some starts are addresses, which would sort wrongly as text; "
		              "correct the others, or give -k text");
	if (guess->kind == KEYS_IP && is_lenient && reading->lone == LONE_UNSETTLED && !has_ends &&
	    layout->columns[ROLE_NUMBER] == NO_COLUMN && !reading->has_no_starts &&
	    has_padded_starts(layout)) {
		note_at(place,
		        "these addresses are taken as text, so the searches must be padded too; "
		        "to take them in any spelling, give -k ip");
		guess->kind = reading->kind = KEYS_TEXT;
	}
}

static bool is_plain_decimal(Span cell)
{
	Span start = range_cell_split(cell, KEYS_DEC).start;
	uint64_t value;

	return parse_digits(start, &value) && (start.size == 1 || start.bytes[0] != '0');
}

static bool is_text_range(Span cell)
{
	return range_cell_split_text(cell).form == CELL_RANGE;
}

/* Whether a tab or a number shows that the row's first word is its whole key. */
static bool ends_key_plainly(const Row *row)
{
	return row->filled == 1 || *span_end(row->cells[0]) == '\t' ||
	       (row->cells[1].size > 0 && is_digit(row->cells[1].bytes[0]));
}

/* Between blanks, little else shows where a key of several words would stop. */
static void refuse_ragged_words(const Layout *layout)
{
	const Sample *sample = &layout->sample;

	if (sample->syntax.delimiter != BLANKS || sample->syntax.style != STYLE_COLUMNS ||
	    layout->header != NULL || sample_is_mostly(sample, 0, starts_with_date))
		return;

	size_t plain = 0, tabbed = 0;

	EACH_ROW (row, sample) {
		plain += ends_key_plainly(row);
		tabbed += span_has(row->line, '\t');
	}
	EACH_ROW (row, sample)
		if ((plain < sample->count || tabbed == 0) && row->filled != sample->width &&
		    !span_starts(span_trim(row->line), "#"))
			die_at(row->place,
			       "this line has %zu word%s where others have %zu, so a key may have blanks in it; put such "
			       "keys in quotes, or, if the key is always the first word, give --range-fields 1,,2- "
			       "for the rest as its value, or 1,,2 for the next word",
			       row->filled, PLURAL(row->filled), sample->width);
}

/* Between blanks, the last column may hold blanks itself. A tab, though, starts another. */
static ValueReach reach_of_value(const Layout *layout)
{
	size_t column = layout->last_value;

	if (column == NO_COLUMN)
		return VALUE_IS_REST;
	EACH_ROW (row, &layout->sample)
		if (row->filled > column + 1 && *span_end(row->cells[column]) == '\t')
			return VALUE_ALONE;
	return layout->sample.syntax.delimiter == BLANKS && column + 1 >= layout->sample.width
	               ? VALUE_RUNS_ON
	               : VALUE_ALONE;
}

void table_keys_settle(Guess *guess)
{
	const Layout *layout = &guess->layout;
	const Sample *sample = &layout->sample;
	const ReadRequest *request = &layout->request;
	Reading *reading = &guess->layout.request.reading;
	size_t column = layout->columns[ROLE_KEY];

	if (reading->starts == BOUND_UNSETTLED)
		reading->starts = BOUND_INCLUDED;
	if (reading->value_reach == VALUE_UNSETTLED)
		reading->value_reach = reach_of_value(layout);
	if (sample->count == 0)
		return;
	/* A text key may have dots in it. */
	reading->splits_text =
		reading->kind != KEYS_TEXT && sample_is_mostly(sample, column, is_text_range);
	if (reading->kind == KEYS_UNSETTLED)
		check_found_kind(guess);
	if (!request->policy->follows_stored_trees && guess->kind == KEYS_TEXT &&
	    !request_has_columns(request) && !reading->splits_text &&
	    reading->ends == BOUND_UNSETTLED)
		refuse_ragged_words(layout);
	if (request->is_kind_implied && reading_is_of(reading, KNOWN_PLAIN) &&
	    guess->vote.mixed_hex == 0 &&
	    sample_rows_with(sample, column, is_plain_decimal) == sample->count)
		note_at(sample->first->place,
		        "under -u these starts are read as hex; if they are decimal, give -k dec");
}
