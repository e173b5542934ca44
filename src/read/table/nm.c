/* The output of nm: ADDRESS [SIZE] TYPE NAME. */
#include "read/table/known_forms.h"

#include "read/text/sample.h"
#include "read/text/shape.h"

bool nm_lacks_address(Span line, KeyKind kind)
{
	Span rest = line, type;

	return (kind == KEYS_HEX || span_starts(line, "        ")) &&
	       take_word(&rest, false, &type) && type.size == 1 &&
	       strchr("Uwv", type.bytes[0]) != NULL && span_trim(rest).size > 0;
}

Occurrences nm_skip_undefined(Lines *lines, KeyKind kind)
{
	Occurrences skipped = {0};

	for (;;) {
		Lines ahead = lines_ahead(lines, 1);
		Span line;

		if (!lines_next(&ahead, &line) || !nm_lacks_address(line, kind))
			return skipped;
		(void)lines_next(lines, &line);
		occur(&skipped, lines->place);
	}
}

static bool is_padded_number(Span word)
{
	uint64_t value;

	return (word.size == 8 || word.size == 16) && !has_hex_prefix(word) &&
	       parse_hex(word, &value) == HEX_VALID;
}

static bool is_type(Span word)
{
	return word.size == 1 && strchr("ABCDGINRSTVWbcdginprstuvw?", word.bytes[0]) != NULL;
}

static size_t columns_in(Span line)
{
	Span words[4] = {0};

	for (size_t i = 0; i < 4; i++)
		(void)take_word(&line, false, &words[i]);
	if (!is_padded_number(words[0]))
		return 0;
	if (is_type(words[1]))
		return words[2].size > 0 ? 3 : 0;
	return words[1].size == words[0].size && is_padded_number(words[1]) && is_type(words[2]) &&
	                       words[3].size > 0
	               ? 4
	               : 0;
}

size_t nm_columns(Lines *lines, KeyKind kind)
{
	Lines ahead = lines_ahead(lines, SAMPLE_LINES);
	size_t rows[5] = {0};

	if (kind == KEYS_TEXT || kind == KEYS_IP)
		return 0;
	for (Span line; lines_next(&ahead, &line);)
		if (span_trim(line).size > 0 && !is_hash_line(line) &&
		    !nm_lacks_address(line, kind))
			rows[columns_in(line)]++;
	if (rows[3] + rows[4] <= 2 * rows[0])
		return 0;
	return rows[4] > 0 ? 4 : 3;
}

void nm_fill_in_size(Row *row)
{
	if (row->count < 2 || !is_type(row->cells[1]))
		return;
	row_add(row, row->cells[row->count - 1]);
	memmove(row->cells + 2, row->cells + 1, (row->count - 2) * sizeof *row->cells);
	row->cells[1].size = 0;
}
