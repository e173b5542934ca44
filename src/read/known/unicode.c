/* The files of the Unicode Character Database, whose form Unicode Standard Annex #44 lays down. */
#include "read/known/formats.h"

#include "base/utf8.h"

bool is_code_point(Span text)
{
	uint64_t value;

	return text.size >= CODE_POINT_DIGITS && text.size <= 6 && !has_hex_prefix(text) &&
	       parse_hex(text, &value) == HEX_VALID && value <= LAST_CODE_POINT;
}

static Span take_hex_digits(Span *text)
{
	Span digits = {text->bytes, 0};

	while (digits.size < text->size && hex_digit(text->bytes[digits.size]) >= 0)
		digits.size++;
	*text = span_after(*text, digits.size);
	return digits;
}

Span unicode_missing_row(Span comment)
{
	Span rest = span_trim(span_after(span_trim(comment), 1));

	return span_starts(rest, "@missing:") ? span_trim(span_after(rest, strlen("@missing:")))
	                                      : span_of("");
}

typedef struct {
	size_t rows, fitting, semicolons, tabs;
	bool is_surely_hex;
} Evidence;

/*
 * Whether the rest of a row, from its first semicolon, starts with a code point that is surely hex.
 */
static bool starts_with_hex_end(Span rest)
{
	uint64_t value;

	rest = span_trim(span_after(span_trim(rest), 1));

	Span end = take_hex_digits(&rest);

	return is_code_point(end) && has_digit(end) && !parse_digits(end, &value);
}

/* A row starts with code points, alone, as a range or in sequence. Unihan marks them with U+. */
static void weigh_row(Evidence *evidence, Span line)
{
	bool is_marked = span_starts(line, "U+"), is_range = false, has_letter = is_marked;
	bool is_padded = span_starts(line, "0");
	size_t points = 0;
	uint64_t value;

	evidence->rows++;
	for (line = span_after(line, is_marked ? 2 : 0);; points++) {
		Span rest = line, digits = take_hex_digits(&rest);

		if (!is_code_point(digits))
			break;
		has_letter |= !parse_digits(digits, &value);
		is_range |= span_starts(rest, "..");
		line = span_after(rest, span_starts(rest, "..") ? 2 : 0);
		while (span_starts(line, " "))
			line = span_after(line, 1);
	}

	bool has_semicolon = span_starts(span_trim(line), ";");
	bool has_tab = is_marked && span_starts(line, "\t");

	if (points == 0 || !(is_range || has_semicolon || has_tab))
		return;
	evidence->fitting++;
	evidence->semicolons += has_semicolon;
	evidence->tabs += has_tab;
	evidence->is_surely_hex |=
		has_letter || (is_padded && has_semicolon && starts_with_hex_end(line));
}

static Evidence weigh(Lines ahead)
{
	Evidence evidence = {0};

	for (Span line; lines_next(&ahead, &line);) {
		line = span_trim(without_byte_order_mark(line));
		if (is_hash_line(line))
			evidence.is_surely_hex |= unicode_missing_row(line).size > 0;
		else if (!is_empty_row(line))
			weigh_row(&evidence, line);
	}
	return evidence;
}

bool unicode_fits(Lines ahead, const ReadRequest *request)
{
	Evidence evidence = weigh(ahead);

	(void)request;
	return 2 * evidence.fitting >= evidence.rows && evidence.is_surely_hex;
}

void unicode_prepare(Lines *lines, ReadRequest *request)
{
	Evidence evidence = weigh(lines_ahead(lines, SAMPLE_LINES));

	if (request->reading.delimiter == '\0')
		request->reading.delimiter =
			(char)(2 * evidence.semicolons >= evidence.fitting ? ';'
		               : 2 * evidence.tabs > evidence.fitting      ? '\t'
		                                                           : '\0');
}
