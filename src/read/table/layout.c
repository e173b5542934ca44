#include "read/table/layout.h"

#include "base/bits.h"
#include "read/table/known_forms.h"
#include "read/text/dialect.h"

static ReadRequest request_table(const TableOptions *options, KeyKind kind)
{
	ReadRequest request = {
		.fields = {[ROLE_KEY] = options->start, [ROLE_LABEL] = options->value},
		.tail = '#',
		.kind = kind,
		.has_values = true,
		.has_ranges = true,
		.role_names = {"start", "end", "size", "value"},
		.is_header = options->use == USE_CODE ? is_any_header : is_range_header,
		.is_keyless = nm_lacks_address};

	request.fields[ROLE_LABEL].is_optional = true;
	if (field_is_given(options->start))
		request.fields[options->end_is_size ? ROLE_NUMBER : ROLE_SECOND_KEY] = options->end;
	else
		request.fields[ROLE_KEY] =
			field_is_given(options->end) ? options->end : (Field){.number = 1};
	if (options->use == USE_KEY_VALUES) {
		request.has_ranges = false;
		request.role_names[ROLE_KEY] = "key";
		request.is_header = is_value_header;
		request.is_keyless = NULL;
	}
	return request;
}

/* Returns the columns of nm's rows, or 0. */
static size_t find_form(Layout *layout, Lines *lines, ReadRequest *request)
{
	size_t nm_width = 0;

	if (request->has_ranges) {
		layout->keyless = nm_skip_undefined(lines, request->kind);
		nm_width = nm_columns(lines, request->kind);
	}
	if (nm_width > 0) {
		layout->form = FORM_OF_NM;
		request->delimiter = BLANKS;
	} else if (unicode_is_form_of(lines, request->kind, &request->delimiter)) {
		layout->form = FORM_OF_UNICODE;
		request->kind = KEYS_HEX;
		request->has_loose_comments = true;
	}
	return nm_width;
}

static void retake_as(Dialect *dialect, KeyKind kind)
{
	size_t columns[ROLES];

	dialect->request.kind = kind;
	dialect_take_columns(dialect, memcpy(columns, dialect->columns, sizeof columns));
}

/* Starts that are all padded to the full width sort rightly as text too. */
static bool has_padded_starts(const Layout *layout)
{
	const Sample *sample = &layout->dialect.sample;
	size_t column = layout->dialect.columns[ROLE_KEY];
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
	return is_padded && width == (span_has(row_cell(sample->first, column), ':') ? 39 : 15);
}

/* Whether a cell is a date such as 31/03/2024, 3-31-2024, 31.03.24 or 31 Mar 2024. */
static bool is_date_with_year_last(Span cell)
{
	size_t marks = 0, digits = 0, leading = 0;
	Span year = span_after(cell, cell.size - MIN(cell.size, 4));

	for (size_t i = 0; i < cell.size; i++) {
		marks += span_has(span_of("/-. "), cell.bytes[i]);
		digits += is_digit(cell.bytes[i]);
		leading += digits == i + 1;
	}
	return marks == 2 && leading <= 2 && digits >= 5 && digits <= 8 &&
	       (digits + marks == cell.size || span_starts(year, "19") || span_starts(year, "20"));
}

static void check_dates(const Layout *layout, const TableOptions *options)
{
	const Dialect *dialect = &layout->dialect;
	const char *problem = "these dates would sort as text, and not by time; "
			      "write them as 2024-03-31, or give -k text";

	if (options->use == USE_KEY_VALUES || options->lone == LONE_KEY ||
	    !sample_is_mostly(&dialect->sample, dialect->columns[ROLE_KEY], is_date_with_year_last))
		return;
	if (options->use == USE_CODE && layout->second == SECOND_END)
		die_at(dialect->sample.first->place, "%s", problem);
	note_at(dialect->sample.first->place, "%s", problem);
}

static bool is_padded_code_point(Span cell)
{
	Span start = range_cell_split(cell, KEYS_DEC).start;

	return start.size == 4 && start.bytes[0] == '0' && is_code_point(start);
}

/* The kind of key was found, and not given. */
static void check_found_kind(Layout *layout, const TableOptions *options)
{
	Dialect *dialect = &layout->dialect;
	const KindVote *vote = &dialect->vote;
	Place place = dialect->sample.first->place;
	bool is_for_code = options->use == USE_CODE;

	/* Hex of one width sorts rightly as text, but a trace's keys need not have that width. */
	if (vote->mixed_hex > 0 && 2 * vote->all_hex > vote->total)
		die_at(place, "the starts look like hex numbers without 0x; "
		              "say which they are with -k hex or -k text");
	if (layout->form == FORM_OF_NM && is_for_code)
		die_at(place,
		       "this looks like the output of nm, but no address shows it to be hex; "
		       "say which it is with -k hex or -k dec");
	if (layout->form == FORM_OF_NM)
		note_at(place,
		        "these addresses are taken as decimal; if they are hex, give -k hex");
	if (dialect->kind == KEYS_DEC && dialect->sample.syntax.delimiter == ';' &&
	    dialect->header == NULL &&
	    sample_is_mostly(&dialect->sample, dialect->columns[ROLE_KEY], is_padded_code_point))
		note_at(place,
		        "these keys are taken as decimal; if they are code points, give -k hex");
	if (dialect->kind == KEYS_TEXT)
		check_dates(layout, options);
	if (dialect->kind == KEYS_TEXT && vote->addresses > 0 && !is_for_code)
		die_at(place, "some starts are addresses, which would sort wrongly as text; "
		              "correct the others, or give -k text");
	if (dialect->kind == KEYS_IP && !is_for_code && options->lone == LONE_UNSETTLED &&
	    layout->second != SECOND_END && layout->second != SECOND_SIZE &&
	    !layout->has_no_starts && has_padded_starts(layout)) {
		note_at(place,
		        "these addresses are taken as text, so the searches must be padded too; "
		        "to take them in any spelling, give -k ip");
		retake_as(dialect, KEYS_TEXT);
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

/*
 * A text key may have dots in it. Under -k text they belong to the key, unless they stand between
 * dates, or --ends is given.
 */
static bool has_text_ranges(const Dialect *dialect, const TableOptions *options)
{
	const Sample *sample = &dialect->sample;
	size_t column = dialect->columns[ROLE_KEY];

	if (options->ends != BOUND_UNSETTLED || sample_is_mostly(sample, column, starts_with_date))
		return true;
	return dialect->request.kind != KEYS_TEXT &&
	       sample_is_mostly(sample, column, is_text_range);
}

/* Between blanks, nothing shows where a key of several words would stop. */
static void refuse_ragged_words(const Dialect *dialect)
{
	const Sample *sample = &dialect->sample;

	if (sample->syntax.delimiter != BLANKS || sample->syntax.style != STYLE_COLUMNS ||
	    dialect->header != NULL)
		return;
	EACH_ROW (row, sample)
		if (row->filled != sample->width && !span_starts(span_trim(row->line), "#"))
			die_at(row->place,
			       "this line has %zu word%s where others have %zu, so a key may have blanks in it; put such "
			       "keys in quotes, or, if the key is always the first word, give --range-fields 1,,2-",
			       row->filled, PLURAL(row->filled), sample->width);
}

static void settle_second(Layout *layout, const TableOptions *options, size_t nm_width)
{
	size_t *columns = layout->dialect.columns;

	if (nm_width == 4 && !table_has_fields(options))
		columns[ROLE_NUMBER] = 1;
	if (columns[ROLE_SECOND_KEY] != NO_COLUMN || columns[ROLE_NUMBER] != NO_COLUMN) {
		layout->second = columns[ROLE_NUMBER] != NO_COLUMN ? SECOND_SIZE : SECOND_END;
		layout->second_column =
			columns[layout->second == SECOND_SIZE ? ROLE_NUMBER : ROLE_SECOND_KEY];
	} else if (table_has_fields(options) || options->use == USE_KEY_VALUES ||
	           options->property != NULL || nm_width > 0) {
		layout->second = SECOND_NOTHING;
	} else if (layout->dialect.header == NULL) {
		layout->second = SECOND_PERHAPS_END;
		layout->second_column = 1;
	}
}

Layout layout_settle(Lines *lines, const TableOptions *options, KeyKind kind)
{
	ReadRequest request = request_table(options, kind);
	Layout layout = {.has_no_starts =
	                         table_has_fields(options) && !field_is_given(options->start)};
	size_t nm_width = find_form(&layout, lines, &request);
	Dialect *dialect = &layout.dialect;

	*dialect = dialect_settle(lines, &request);
	columns_find_header(dialect, options);
	if (dialect->header != NULL)
		columns_choose(&layout, options);
	settle_second(&layout, options, nm_width);
	layout.last_column = (nm_width > 0 ? nm_width : dialect->sample.width) - 1;
	if (options->starts != BOUND_UNSETTLED)
		layout.excludes_starts = options->starts == BOUND_EXCLUDED;
	if (options->value_runs_on)
		dialect->most_cells = 0;
	if (layout.has_no_starts)
		dialect->request.role_names[ROLE_KEY] = "end";
	if (dialect->sample.count == 0)
		return layout;
	layout.splits_text = has_text_ranges(dialect, options);
	if (request.kind == KEYS_UNSETTLED)
		check_found_kind(&layout, options);
	if (options->use == USE_CODE && dialect->kind == KEYS_TEXT && !table_has_fields(options) &&
	    !sample_is_mostly(&dialect->sample, 0, starts_with_date) && !layout.splits_text)
		refuse_ragged_words(dialect);
	if (options->is_kind_implied && layout.form != FORM_OF_UNICODE &&
	    dialect->vote.mixed_hex == 0 &&
	    sample_rows_with(&dialect->sample, dialect->columns[ROLE_KEY], is_plain_decimal) ==
	            dialect->sample.count)
		note_at(dialect->sample.first->place,
		        "under -u these starts are read as hex; if they are decimal, give -k dec");
	return layout;
}
