#include "table/range_rows.h"

#include <inttypes.h>
#include <stdio.h>

#include "base/bits.h"
#include "format/table.h"
#include "table/range_columns.h"
#include "table/value_cells.h"
#include "text/header.h"
#include "text/key_reader.h"

typedef struct {
	KeyReader keys;
	const RangeOptions *options;
	RangeRows list;
	bool may_have_ends;
	uint32_t *values_past_ends; /* by row, in case those guesses hold */
	size_t past_capacity;
	Occurrences remarks;    /* rows whose value may have been taken for one */
	size_t guessed;         /* rows whose next cell may be an END */
	Occurrences fractional; /* those in which it would be, were both integers */
	struct {
		Place place;
		char problem[200];
	} misfit; /* the first of the others */
} Reading;

/* The cell may be a value, so nothing in it is an error. */
static bool parse_number(Reading *reading, Span cell, KeyCode *code)
{
	enum { LONGEST = 100 };
	Codec *codec = reading->keys.codec;
	Decimal decimal;

	if (codec->kind == KEYS_TEXT || cell.size > LONGEST)
		return false;
	if (codec->kind == KEYS_DEC && !key_parse_integer(cell, code) &&
	    (!decimal_parse(cell, &decimal) || imaxabs(decimal.exponent) > LONGEST))
		return false;
	return key_parse(codec, cell, reading->keys.rows.row.place, code);
}

/* What follows START. A letter after a padded address is one of nm's types. */
static Span next_cell(const Rows *rows, Span start)
{
	enum { SHORTEST_ADDRESS = 8 };
	Span cell = row_cell(&rows->row, rows->dialect.columns[ROLE_KEY] + 1);

	if (start.size >= SHORTEST_ADDRESS && cell.size == 1 && !is_digit(cell.bytes[0]))
		return span_of("");
	return span_trim(cell);
}

static void guess_end(Reading *reading, RangeRow *range, Span start)
{
	const Rows *rows = &reading->keys.rows;
	const Codec *codec = reading->keys.codec;
	Span cell = next_cell(rows, start);
	bool is_number = parse_number(reading, cell, &range->end);
	bool is_forward = is_number && codec_compare(codec, range->start, range->end) <= 0;
	bool fits = is_forward && codec_is_integer(codec, range->start) &&
	            codec_is_integer(codec, range->end);

	reading->guessed += fits;
	if (is_forward && !fits)
		occur(&reading->fractional, rows->row.place);
	if (fits || reading->misfit.place.line != 0)
		return;
	reading->misfit.place = rows->row.place;
	if (is_number && !is_forward)
		APPEND(reading->misfit.problem, "the range runs backward, from %.*s to %.*s",
		       SHOWN(start), SHOWN(cell));
	else
		APPEND(reading->misfit.problem,
		       "START \"%.*s\" and END \"%.*s\" are not both integers", SHOWN(start),
		       SHOWN(cell));
}

static void take_end(Reading *reading, RangeRow *range, RangeCell text)
{
	const Codec *codec = reading->keys.codec;
	Place place = reading->keys.rows.row.place;

	if (!parse_number(reading, text.end, &range->end) ||
	    !codec_is_integer(codec, range->start) || !codec_is_integer(codec, range->end))
		die_at(place,
		       "START \"%.*s\" and END \"%.*s\" are not both integers, as ENDs need; "
		       "correct them, give the right -k, or take the ENDs out",
		       SHOWN(text.start), SHOWN(text.end));
	if (codec_compare(codec, range->start, range->end) > 0)
		die_at(place,
		       "the range runs backward, from %.*s to %.*s; "
		       "correct it, or take starts as they stand with -k text",
		       SHOWN(text.start), SHOWN(text.end));
	range->has_end = true;
}

/* Blanks may stand around the mark, as in "1 - 5". Among words, only dots show an END. */
static RangeCell split_start(const Reading *reading, size_t *cells)
{
	const Rows *rows = &reading->keys.rows;
	size_t column = rows->dialect.columns[ROLE_KEY];
	Span cell = row_cell(&rows->row, column), mark = row_cell(&rows->row, column + 1);
	Span third = row_cell(&rows->row, column + 2);
	bool is_hyphenated_word = reading->keys.codec->kind == KEYS_TEXT &&
	                          memmem(cell.bytes, cell.size, "..", 2) == NULL;

	*cells = 1;
	if (reading->options->has_plain_keys)
		return (RangeCell){.start = cell};
	if (rows->syntax.delimiter == BLANKS && rows->syntax.is_numeric &&
	    (span_is(mark, "..") ||
	     (span_is(mark, "-") && is_meant_as_key(third, reading->keys.codec->kind)))) {
		*cells = 3;
		return (RangeCell){cell, third, true};
	}
	return range_cell_split(cell, is_hyphenated_word ? KEYS_TEXT : rows->dialect.request.kind);
}

static void take_value(Reading *reading, RangeRow *range, size_t key_cells)
{
	const Rows *rows = &reading->keys.rows;
	Pool *values = &reading->list.values;
	size_t row = reading->list.count;

	range->value = value_intern(values, rows, key_cells);
	if (rows->row.tail.size > 1 && !is_blank(rows->row.tail.bytes[1]) &&
	    pool_get(values, range->value).size == 0)
		occur(&reading->remarks, rows->row.place);
	RESERVE(reading->values_past_ends, reading->past_capacity, row + 1);
	reading->values_past_ends[row] = reading->may_have_ends && !range->has_end
	                                         ? value_intern(values, rows, key_cells + 1)
	                                         : range->value;
}

static void read_row(Reading *reading)
{
	Rows *rows = &reading->keys.rows;
	RangeRows *list = &reading->list;
	RangeRow range = {.line = rows->row.place.line};
	size_t key_cells;
	RangeCell text = split_start(reading, &key_cells);

	if (rows->dialect.columns[ROLE_SECOND_KEY] != NO_COLUMN)
		text = (RangeCell){rows_cell(rows, ROLE_KEY), rows_cell(rows, ROLE_SECOND_KEY),
		                   true};
	(void)key_reader_take(&reading->keys, text.start, &range.start);
	if (text.has_end)
		take_end(reading, &range, text);
	else if (reading->may_have_ends)
		guess_end(reading, &range, text.start);
	if (reading->options->keeps_values)
		take_value(reading, &range, key_cells);
	RESERVE(list->rows, list->capacity, list->count + 1);
	list->rows[list->count++] = range;
}

/* The cells after START are ENDs if most of them can be. */
static void settle_guesses(Reading *reading)
{
	RangeRows *list = &reading->list;

	list->has_guessed_ends = 2 * reading->guessed > list->count;
	if (list->has_guessed_ends && reading->misfit.place.line != 0)
		die_at(reading->misfit.place,
		       "%s; correct it, or, if the second column has no ENDs, give --range-fields 1",
		       reading->misfit.problem);
	for (size_t i = 0; i < list->count && list->has_guessed_ends; i++) {
		list->rows[i].has_end = true;
		if (reading->values_past_ends != NULL)
			list->rows[i].value = reading->values_past_ends[i];
	}
	if (!list->has_guessed_ends &&
	    2 * (reading->guessed + reading->fractional.count) > list->count)
		note_at(reading->fractional.first,
		        "the second column is taken as a value, since ENDs need integers; "
		        "each range reaches to the next start");
	else if (!list->has_guessed_ends && 4 * reading->guessed > list->count)
		note_at(reading->misfit.place.line != 0 ? reading->misfit.place
		                                        : (Place){list->file, 0},
		        "the second column is taken as a value, though %zu of its %zu cells could be ENDs; "
		        "--range-fields settles that",
		        reading->guessed, list->count);
}

static void explain(const Reading *reading, Occurrences keyless)
{
	const Rows *rows = &reading->keys.rows;

	if (keyless.count == 0)
		keyless.first = rows->keyless.first;
	keyless.count += rows->keyless.count;
	if (keyless.count > 0)
		note_at(keyless.first,
		        "skipped %" PRIu64 " symbol%s without an address, from here on",
		        keyless.count, PLURAL(keyless.count));
	if (reading->remarks.count > 0)
		note_at(reading->remarks.first,
		        "the value is empty, since # starts a comment; to keep it, put it in quotes");
	if (reading->list.count == 0)
		die_at((Place){reading->list.file, MAX(rows->lines->place.line, 1)},
		       "there are no %s; check the program that wrote the file",
		       reading->options->keeps_values ? "values" : "ranges");
}

RangeRows range_rows_read(const RangeOptions *options, Codec *codec)
{
	Table table = table_open(options->path, false, codec);

	if (table.format != FORMAT_BARE && options->keeps_values)
		die_at(table.frame.place, "-V takes rows with values, and a %s file has none",
		       format_name(table.format));
	if (table.format != FORMAT_BARE)
		die_at(table.frame.place,
		       "-R takes rows of ranges, not a %s file; "
		       "that remembers its ranges, and needs no option",
		       format_name(table.format));

	RangeLayout layout = range_layout_settle(table.lines, options, codec->kind);
	Reading reading = {.keys = key_reader_open(table.lines, layout.dialect, codec, true),
	                   .options = options,
	                   .list.file = table.lines->place.file,
	                   .may_have_ends = layout.may_have_ends};

	if (options->keeps_values)
		reading.keys.kind_remedy = "correct it, or pick the columns with --range-fields";
	while (rows_next_row(&reading.keys.rows))
		read_row(&reading);
	explain(&reading, layout.keyless);
	settle_guesses(&reading);
	rows_close(&reading.keys.rows);
	table_close(&table);
	free(reading.values_past_ends);
	return reading.list;
}

void range_rows_free(RangeRows *list)
{
	free(list->rows);
	pool_free(&list->values);
}
