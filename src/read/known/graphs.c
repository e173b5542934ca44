/* What the file formats of graph software add to a list of pairs. */
#include "read/known/formats.h"

/* Returns how many there are, and keeps the first three. */
static size_t take_words(Span line, Span words[3])
{
	size_t count = 0;

	for (Span word; take_word(&line, true, &word); count++)
		if (count < 3)
			words[count] = word;
	return count;
}

bool matrix_market_fits(Lines ahead, const ReadRequest *request)
{
	Span line, words[3];

	(void)request;
	if (!lines_next(&ahead, &line) || take_words(line, words) < 3 ||
	    !is_one_of(words[0], "%%MatrixMarket %MatrixMarket"))
		return false;
	if (!is_one_of(words[2], "coordinate"))
		die_at(ahead.place,
		       "this Matrix Market file is a dense array, not a list of pairs; "
		       "write it in the coordinate format");
	return true;
}

/* The title ends with the size line. */
void matrix_market_prepare(Lines *lines, ReadRequest *request)
{
	Span line, words[3];

	if (request->stated.has_skip)
		return;
	while (lines_next(lines, &line)) {
		if (is_empty_row(line) || span_starts(span_trim(line), "%"))
			continue;
		if (take_words(line, words) != 3 ||
		    !parse_whole(words[2], &request->reading.promised_rows))
			break;
		request->reading.skip = lines->place.line;
		request->reading.has_promise = true;
		return;
	}
	die_at(lines->place, "the size line, ROWS COLUMNS ENTRIES, is missing; restore it");
}

bool konect_fits(Lines ahead, const ReadRequest *request)
{
	(void)request;
	return ahead.next < ahead.end && *ahead.next == '%';
}

/* Its rows end in attributes such as {'weight': 3}. */
bool networkx_fits(Lines ahead, const ReadRequest *request)
{
	size_t rows = 0, attributed = 0;

	for (Span line, words[3]; lines_next(&ahead, &line);) {
		line = span_trim(line);
		rows += line.size > 0 && !is_hash_line(line);
		attributed += span_has(line, '{') && span_end(line)[-1] == '}' &&
		              take_words(line, words) >= 3 &&
		              (span_starts(words[2], "{'") || span_is(words[2], "{}"));
	}
	return 2 * attributed > rows && !request_has_columns(request);
}

Span networkx_weight(Span attributes)
{
	static const char name[] = "'weight':";
	Span rest = attributes = span_trim(attributes), value;

	if (attributes.size == 0 || span_is(attributes, "{}"))
		return span_of("1");
	for (rest = span_after(rest, 1); take_word(&rest, true, &value);)
		if (span_is(value, name) && take_word(&rest, true, &value))
			return (Span){value.bytes, value.size - (span_end(value)[-1] == '}')};
	return attributes;
}
