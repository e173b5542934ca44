/* The output of nm: ADDRESS [SIZE] TYPE NAME. */
#include "read/known/formats.h"

bool nm_lacks_address(Span line)
{
	Span type;

	return take_word(&line, false, &type) && type.size == 1 &&
	       strchr("Uwv", type.bytes[0]) != NULL && span_trim(line).size > 0;
}

static bool is_type(Span word)
{
	return word.size == 1 && strchr("ABCDGINRSTVWabcdginprstuvw?", word.bytes[0]) != NULL;
}

/* 4 for a row with a size, 3 for one without, and 0 for any other line. */
static size_t columns_in(Span line, bool needs_padding)
{
	Span words[4] = {0};

	for (size_t i = 0; i < 4; i++)
		(void)take_word(&line, false, &words[i]);
	if (!is_bare_hex(words[0]) || (needs_padding && words[0].size != 8 && words[0].size != 16))
		return 0;
	if (is_type(words[1]))
		return words[2].size > 0 ? 3 : 0;
	return words[1].size == words[0].size && is_bare_hex(words[1]) && is_type(words[2]) &&
	                       words[3].size > 0
	               ? 4
	               : 0;
}

/* The columns of a full row: 4 under nm -S, else 3, or 0 for another file. */
static size_t count_columns(Lines ahead, KeyKind kind)
{
	size_t rows[5] = {0}, undefined = 0;

	for (Span line; lines_next(&ahead, &line);) {
		if (nm_lacks_address(line) && (kind == KEYS_HEX || span_starts(line, "        ")))
			undefined++;
		else if (span_trim(line).size > 0 && !is_hash_line(line))
			rows[columns_in(line, undefined == 0)]++;
	}
	if (rows[3] + rows[4] <= 2 * rows[0] && (undefined == 0 || rows[0] > 0))
		return 0;
	return rows[4] > 0 ? 4 : 3;
}

bool nm_fits(Lines ahead, const ReadRequest *request)
{
	KeyKind kind = request->reading.kind;

	return request_has_ranges(request) && kind != KEYS_TEXT && kind != KEYS_IP &&
	       count_columns(ahead, kind) > 0;
}

/* Under nm -S, gives a row that has no size an empty cell in its place. */
static void fill_in_size(Row *row, const Syntax *syntax)
{
	(void)syntax;
	if (row->count < 2 || !is_type(row->cells[1]))
		return;
	row_add(row, row->cells[row->count - 1]);
	memmove(row->cells + 2, row->cells + 1, (row->count - 2) * sizeof *row->cells);
	row->cells[1].size = 0;
}

/* Under nm -n these stand first, and may be more than a sample holds. */
static void pass_undefined(Lines *lines)
{
	for (;;) {
		Lines ahead = lines_ahead(lines, 1);
		Span line;

		if (!lines_next(&ahead, &line) || !nm_lacks_address(line))
			return;
		(void)lines_next(lines, &line);
	}
}

void nm_prepare(Lines *lines, ReadRequest *request)
{
	Reading *reading = &request->reading;

	pass_undefined(lines);

	bool has_sizes = count_columns(lines_ahead(lines, SAMPLE_LINES), KEYS_HEX) == 4;

	reading->mend = has_sizes ? fill_in_size : NULL;
	reading->names = has_sizes ? "address size type name" : "address type name";
	if (request->stated.format != NULL && reading->kind == KEYS_UNSETTLED)
		reading->kind = KEYS_HEX;
	if (!request_has_columns(request)) {
		reading->fields[ROLE_KEY].number = 1;
		reading->fields[ROLE_NUMBER] = (Field){has_sizes ? 2 : 0, .is_optional = true};
	}

	/* A name in C++ has blanks. */
	Field value = reading->fields[field_of_value(reading_value_count(reading) - 1)];

	if (reading->value_reach == VALUE_UNSETTLED && field_is_given(value))
		reading->value_reach =
			value.number >= 3U + has_sizes || is_one_of(value.name, "name")
				? VALUE_RUNS_ON
				: VALUE_ALONE;
}
