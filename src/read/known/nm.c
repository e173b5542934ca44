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

typedef enum { NO_SYMBOL, SYMBOL, SIZED_SYMBOL, NM_LINES } NmLine;

static NmLine classify(Span line, bool needs_padding)
{
	Span words[4] = {0};

	for (size_t i = 0; i < COUNT_OF(words); i++)
		(void)take_word(&line, false, &words[i]);
	if (!is_bare_hex(words[0]) || (needs_padding && words[0].size != 8 && words[0].size != 16))
		return NO_SYMBOL;
	if (is_type(words[1]))
		return words[2].size > 0 ? SYMBOL : NO_SYMBOL;

	bool has_size = words[1].size == words[0].size && is_bare_hex(words[1]);

	return has_size && is_type(words[2]) && words[3].size > 0 ? SIZED_SYMBOL : NO_SYMBOL;
}

/* What a full row of the file is: one with a size under nm -S, or no symbol in another file. */
static NmLine fullest_line(Lines ahead, KeyKind kind)
{
	size_t rows[NM_LINES] = {0}, undefined = 0;

	for (Span line; lines_next(&ahead, &line);) {
		if (nm_lacks_address(line) && (kind == KEYS_HEX || span_starts(line, "        ")))
			undefined++;
		else if (span_trim(line).size > 0 && !is_hash_line(line))
			rows[classify(line, undefined == 0)]++;
	}
	if (rows[SYMBOL] + rows[SIZED_SYMBOL] <= 2 * rows[NO_SYMBOL] &&
	    (undefined == 0 || rows[NO_SYMBOL] > 0))
		return NO_SYMBOL;
	return rows[SIZED_SYMBOL] > 0 ? SIZED_SYMBOL : SYMBOL;
}

bool nm_fits(Lines ahead, const ReadRequest *request)
{
	KeyKind kind = request->reading.kind;

	return request_has_ranges(request) && kind != KEYS_TEXT && kind != KEYS_IP &&
	       fullest_line(ahead, kind) != NO_SYMBOL;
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

	bool has_sizes = fullest_line(lines_ahead(lines, SAMPLE_LINES), KEYS_HEX) == SIZED_SYMBOL;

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
	size_t name_column = has_sizes ? 4 : 3;

	if (reading->value_reach == VALUE_UNSETTLED && field_is_given(value))
		reading->value_reach = value.number >= name_column || is_one_of(value.name, "name")
		                               ? VALUE_RUNS_ON
		                               : VALUE_ALONE;
}
