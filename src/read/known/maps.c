/* Two kinds of map whose rows could also pass for ranges: those of code pages, and perf's. */
#include "read/known/formats.h"

static bool take_hex(Span *line, bool has_prefix, uint64_t *value)
{
	Span rest = *line, word;

	if (!take_word(&rest, false, &word) || has_hex_prefix(word) != has_prefix ||
	    parse_hex(word, value) != HEX_VALID)
		return false;
	*line = rest;
	return true;
}

/* Rows are like "0x80 0x20AC #EURO SIGN". As ranges they would not all run forward and apart. */
bool mapping_fits(Lines ahead, const ReadRequest *request)
{
	size_t rows = 0, fitting = 0;
	uint64_t key, value = 0, last = 0;
	bool are_ranges = true;

	for (Span line; lines_next(&ahead, &line);) {
		rows += !is_empty_row(line) && !is_hash_line(line);
		if (!take_hex(&line, true, &key))
			continue;

		bool has_value = take_hex(&line, true, &value);

		line = span_trim(line);
		/* A colour is no comment. */
		if (!span_starts(line, "#") || is_bare_hex(span_after(line, 1)))
			continue;
		are_ranges &= has_value && value > key && key >= last;
		fitting++;
		last = value;
	}
	return 2 * fitting > rows && !are_ranges && request_has_ranges(request) &&
	       !field_is_given(request->stated.fields[ROLE_LABEL]) &&
	       request->stated.end_comments == END_COMMENTS_UNSETTLED;
}

/* Rows are like "7f3a10 a0 name". As an END, the second number would lie below its START. */
bool perf_fits(Lines ahead, const ReadRequest *request)
{
	enum { LEAST_ADDRESS = 0x1000 };
	size_t rows = 0, fitting = 0;
	bool is_hex = request->reading.kind == KEYS_HEX;
	uint64_t start, size;

	for (Span line; lines_next(&ahead, &line);) {
		bool has_prefix = has_hex_prefix(line);
		Span rest = line;

		rows += !is_empty_row(line) && !is_hash_line(line);
		if (!take_hex(&rest, has_prefix, &start) || !span_starts(rest, " ") ||
		    !(take_hex(&rest, false, &size) || take_hex(&rest, true, &size)))
			continue;
		fitting += start >= LEAST_ADDRESS && size < start && span_trim(rest).size > 0;
		is_hex |=
			has_prefix || shape_of(span_between(line.bytes, rest.bytes)) == SHAPE_TEXT;
	}
	return 2 * fitting > rows && is_hex && request_has_ranges(request) &&
	       !request_has_columns(request);
}

/* The size is hex, whether or not the start has 0x. */
void perf_mend(Row *row, const Syntax *syntax)
{
	(void)syntax;
	if (row->count > 0 && has_hex_prefix(row->cells[0]))
		row->cells[0] = span_after(row->cells[0], 2);
}
