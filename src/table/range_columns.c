#include "table/range_columns.h"

#include "base/bits.h"
#include "base/number.h"
#include "text/header.h"
#include "text/roles.h"
#include "text/settle.h"
#include "text/trace_options.h"

static const char start_names[] = "start first from begin low lo lower min";
static const char end_names[] = "end last to stop high hi upper max";
static const char key_names[] = "key keyword word id";
static const char value_names[] = "value name label size length len offset count";

/* nm leaves blanks in place of the address of a symbol that is undefined. */
static bool lacks_address(Span line, KeyKind kind)
{
	Span rest = line, type;

	return (kind == KEYS_HEX || span_starts(line, "        ")) &&
	       take_word(&rest, false, &type) && type.size == 1 &&
	       strchr("Uwv", type.bytes[0]) != NULL && span_trim(rest).size > 0;
}

/* They stand first, and may be more than a sample holds. */
static Occurrences skip_undefined(Lines *lines, KeyKind kind)
{
	Occurrences skipped = {0};

	for (;;) {
		Lines ahead = lines_ahead(lines, 1);
		Span line;

		if (!lines_next(&ahead, &line) || !lacks_address(line, kind))
			return skipped;
		(void)lines_next(lines, &line);
		occur(&skipped, lines->place);
	}
}

static bool is_numeric_range(Span cell)
{
	return is_meant_as_number(range_cell_split(cell, KEYS_UNSETTLED).start);
}

static bool is_remark(const Sample *sample, const Row *wanted)
{
	for (size_t i = 0; i < sample->remarks.count; i++)
		if (&sample->remarks.rows[i] == wanted)
			return true;
	return false;
}

/* Starts may be words, so a header needs two of the usual names, or numbers in all rows below. */
static bool is_range_header(const Sample *sample, const Row *row, KeyKind kind)
{
	bool has_start = false, has_other = false;

	for (size_t i = 0; i < row->filled; i++) {
		if (is_numeric_range(row->cells[i]))
			return false;
		has_start |= name_has_word(row->cells[i], start_names);
		has_other |= name_has_word(row->cells[i], end_names) ||
		             name_has_word(row->cells[i], value_names);
	}
	/* A comment may use such words in passing. */
	if (is_remark(sample, row) && !name_has_word(row->cells[0], start_names))
		return false;
	if (has_start && has_other && row->filled > 1)
		return true;
	return kind == KEYS_UNSETTLED && row == sample->first && sample->count == 2 &&
	       !has_digit(row->cells[0]) && is_numeric_range(row[1].cells[0]);
}

/* Keys and values may both be words, so a header must name both. */
static bool is_value_header(const Sample *sample, const Row *row, KeyKind kind)
{
	size_t keys = 0, values = 0;

	(void)kind;
	for (size_t i = 0; i < row->filled; i++) {
		if (has_digit(row->cells[i]))
			return false;
		keys += name_has_word(row->cells[i], key_names);
		values += name_has_word(row->cells[i], "value");
	}
	return keys > 0 && values == 1 && row->filled > 1 && !is_remark(sample, row);
}

static ReadRequest request_ranges(const RangeOptions *options, KeyKind kind)
{
	ReadRequest request = {.fields = {[ROLE_KEY] = options->start,
	                                  [ROLE_SECOND_KEY] = options->end,
	                                  [ROLE_LABEL] = options->value},
	                       .tail = '#',
	                       .kind = kind,
	                       .has_ranges = true,
	                       .role_names = {"start", "end", "", "value"},
	                       .is_header = is_range_header,
	                       .is_keyless = lacks_address};

	request.fields[ROLE_LABEL].is_optional = true;
	if (!field_is_given(options->start))
		request.fields[ROLE_KEY].number = 1;
	if (options->has_plain_keys) {
		request.has_ranges = false;
		request.role_names[ROLE_KEY] = "key";
		request.is_header = is_value_header;
		request.is_keyless = NULL;
	}
	return request;
}

/* The first column with such a name, and with numbers if any of them has. */
static size_t find_named(const Dialect *dialect, const char *names)
{
	size_t found = NO_COLUMN;

	for (size_t column = 0; column < dialect->header->filled + dialect->row_names; column++) {
		if (!name_has_word(header_name(dialect, column), names))
			continue;
		if (sample_is_mostly(&dialect->sample, column, is_numeric_range))
			return column;
		found = MIN(found, column);
	}
	return found;
}

/* Returns whether the cell after START may still be an END. */
static bool choose_by_header(Dialect *dialect)
{
	size_t start = find_named(dialect, start_names), end = find_named(dialect, end_names);

	if (start == NO_COLUMN) {
		/* As pandas and R write it, the first column only numbers the rows. */
		start = dialect->sample.width > 1 && header_name(dialect, 0).size == 0;
		end = end == start + 1 ? end : NO_COLUMN;
	}
	if (end == start)
		end = NO_COLUMN;
	dialect_take_columns(dialect, (size_t[ROLES]){start, end, NO_COLUMN, NO_COLUMN});
	return end == NO_COLUMN && !name_has_word(header_name(dialect, start + 1), value_names);
}

static void refuse_addresses(const Dialect *dialect)
{
	EACH_ROW (row, &dialect->sample) {
		Span start = row_cell(row, dialect->columns[ROLE_KEY]);

		if (is_dotted_address(start))
			die_at(row->place, "\"%.*s\" would sort wrongly as text; " ADDRESS_REMEDY,
			       SHOWN(start));
	}
}

/* Hex of one width sorts rightly as text, but a trace's keys need not have that width. */
static void refuse_bare_hex(const Dialect *dialect)
{
	if (dialect->vote.mixed_hex > 0 && 2 * dialect->vote.all_hex > dialect->vote.total)
		die_at(dialect->sample.first->place, "the starts look like hex numbers without 0x; "
		                                     "say which they are with -k hex or -k text");
}

static Dialect settle_plain_keys(Lines *lines, const RangeOptions *options,
                                 const ReadRequest *request)
{
	Dialect dialect = dialect_settle(lines, request);

	if (field_is_given(options->start) || dialect.header == NULL)
		return dialect;

	size_t key = find_named(&dialect, key_names), value = find_named(&dialect, "value");

	if (key != NO_COLUMN && value != NO_COLUMN && key != value)
		dialect_take_columns(&dialect, (size_t[ROLES]){key, NO_COLUMN, NO_COLUMN, value});
	return dialect;
}

RangeLayout range_layout_settle(Lines *lines, const RangeOptions *options, KeyKind kind)
{
	ReadRequest request = request_ranges(options, kind);

	if (options->has_plain_keys)
		return (RangeLayout){.dialect = settle_plain_keys(lines, options, &request)};

	RangeLayout layout = {.keyless = skip_undefined(lines, kind),
	                      .may_have_ends = !field_is_given(options->start)};

	layout.dialect = dialect_settle(lines, &request);
	if (layout.may_have_ends && layout.dialect.header != NULL)
		layout.may_have_ends = choose_by_header(&layout.dialect);
	refuse_addresses(&layout.dialect);
	if (kind == KEYS_UNSETTLED)
		refuse_bare_hex(&layout.dialect);
	return layout;
}
