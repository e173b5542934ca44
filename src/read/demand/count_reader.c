/* The count in a row of pairs or frequencies. */
#include "read/demand/demand.h"

#include <inttypes.h>

#include "base/bits.h"
#include "base/number.h"
#include "read/known/formats.h"

/* The text of the current row's count. */
static Span count_text(const Rows *rows)
{
	if (rows->syntax.tail != '\0')
		return networkx_weight(rows->row.tail);
	if (rows->layout.columns[ROLE_NUMBER] == NO_COLUMN ||
	    (rows->layout.columns[ROLE_NUMBER] >= rows->row.filled &&
	     rows->layout.request.reading.fields[ROLE_NUMBER].is_optional))
		return span_of("1");
	return span_trim(rows_cell(rows, ROLE_NUMBER));
}

/*
 * The least power of ten that makes the counts from here on whole, or else keeps six digits of the
 * smallest, as far as their sum allows. It reads on, so the caller must die.
 */
static uint64_t find_scale(const CountReader *reader, Rows *rows)
{
	enum { KEPT_DIGITS = 6, KEPT_PLACES = 3, MOST_ROWS = 10000000 };
	uint64_t total = reader->total, scale = 1;
	int64_t places = 0;
	Decimal decimal;

	for (size_t row = 0; row < MOST_ROWS && (row == 0 || rows_next_row(rows)); row++) {
		if (!decimal_parse(count_text(rows), &decimal) || decimal.negative)
			continue;
		places = MAX(places, MIN((int64_t)decimal_digits(&decimal), KEPT_DIGITS) -
		                             decimal.exponent);
		places = MAX(places, MIN((int64_t)decimal_digits(&decimal) - decimal.exponent,
		                         KEPT_PLACES));
		total = MIN(total + 1 + decimal_scale(&decimal, 1), MAX_SEARCHES);
	}
	for (; places > 0 && total <= MAX_SEARCHES / 10 / scale; places--)
		scale *= 10;
	return scale;
}

static _Noreturn void die_of_fraction(const CountReader *reader, Rows *rows, Span text)
{
	char shown[SHOWN_BYTES];
	Place place = rows->row.place;
	uint64_t value;

	if (parse_whole(text, &value))
		die_at(place,
		       "the count \"%.*s\" may be in thousands; take the point out, "
		       "or read it as a decimal with %s --scale 1",
		       SHOWN(text), reader->command);

	bool may_be_grouped = may_be_thousands(text);

	/* find_scale reads on, past the line that holds the text. */
	text = (Span){memcpy(shown, text.bytes, MIN(text.size, sizeof shown)),
	              MIN(text.size, sizeof shown)};
	die_at(place,
	       "the count \"%.*s\" is not whole; %smultiply and round all counts with %s --scale %" PRIu64,
	       SHOWN(text), may_be_grouped ? "take the point out if it marks thousands, or " : "",
	       reader->command, find_scale(reader, rows));
}

static bool is_left_empty(const Rows *rows)
{
	const Layout *layout = &rows->layout;
	size_t column = layout->columns[ROLE_NUMBER];

	return column >= rows->row.filled && column < rows->row.count &&
	       layout->request.reading.fields[ROLE_NUMBER].is_optional &&
	       (column < layout->sample.width ||
	        (layout->header != NULL && column < layout->header->filled));
}

bool count_take(CountReader *reader, Rows *rows, uint64_t *count)
{
	Span text = count_text(rows);
	Decimal decimal;

	if (is_left_empty(rows))
		occur(&reader->empty, rows->row.place);
	if (reader->scale == 0 && parse_count(text, count)) {
		reader->total = MIN(reader->total + MIN(*count, MAX_SEARCHES), MAX_SEARCHES);
		return true;
	}

	bool is_decimal = decimal_parse(text, &decimal) && !decimal.negative;

	if (is_decimal && reader->scale > 0) {
		*count = decimal_scale(&decimal, reader->scale);
		if (*count == 0 && decimal_digits(&decimal) > 0)
			occur(&reader->vanished, rows->row.place);
		return true;
	}
	if (is_decimal && !rows->layout.request.skips_bad && !is_unix_time(text))
		die_of_fraction(reader, rows, text);
	rows_reject(rows, "the count \"%.*s\" is not a plain %snumber from 0 up; %s%s", SHOWN(text),
	            reader->scale == 0 ? "whole " : "",
	            is_comma_number(text) ? "take the comma out or make it a point" : "correct it",
	            is_comma_number(text) ? "" : advice_on_columns(&rows->layout.request));
	return false;
}

void count_explain(const CountReader *reader)
{
	note_occurrences(reader->empty, "took", "empty count", " as 1, from here on");
	note_occurrences(reader->vanished, "", "count",
	                 " became 0, from here on; a larger --scale keeps more");
}
