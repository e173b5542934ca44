/*
 * The delegated files of the regional Internet registries. A row is
 * REGISTRY|COUNTRY|TYPE|START|COUNT|DATE|STATUS, below a line of the version and some of totals.
 */
#include "read/known/formats.h"

enum { AT_TYPE = 2, AT_START, AT_COUNT, AT_DATE, LEAST_COLUMNS = 7 };

static Span cell_at(Span line, size_t column)
{
	for (;; column--) {
		const char *bar = memchr(line.bytes, '|', line.size);

		if (column == 0)
			return span_trim(bar != NULL ? span_between(line.bytes, bar) : line);
		line = span_between(bar != NULL ? bar + 1 : span_end(line), span_end(line));
	}
}

static bool is_summary(Span line)
{
	return span_is(cell_at(line, AT_DATE), "summary");
}

bool rir_lacks_address(Span line)
{
	return span_is(cell_at(line, AT_TYPE), "asn") || is_summary(line) ||
	       (is_number(cell_at(line, 0)) && is_number(cell_at(line, AT_START)));
}

bool rir_fits(Lines ahead, const ReadRequest *request)
{
	size_t rows = 0, fitting = 0;

	for (Span line; lines_next(&ahead, &line);) {
		rows += !is_empty_row(line) && !is_hash_line(line);
		fitting += is_one_of(cell_at(line, AT_TYPE), "asn ipv4 ipv6") &&
		           is_number(cell_at(line, AT_COUNT)) &&
		           (span_count(line, '|') + 1 >= LEAST_COLUMNS || is_summary(line));
	}
	return 2 * fitting > rows && request_has_ranges(request) && !request->stated.has_header &&
	       (!request_has_columns(request) ||
	        request->stated.fields[ROLE_KEY].number == AT_START + 1);
}

/* A row of IPv6 has its size in its START, once that is mended. */
void rir_prepare(Lines *lines, ReadRequest *request)
{
	(void)lines;
	request->reading.fields[ROLE_NUMBER].is_optional = true;
}

/* For IPv6, COUNT is the length of a network's prefix. */
void rir_mend(Row *row, const Syntax *syntax)
{
	(void)syntax;
	if (row->count <= AT_COUNT || !span_is(row->cells[AT_TYPE], "ipv6"))
		return;
	row->mended.size = 0;
	text_append(&row->mended, row->cells[AT_START]);
	text_append(&row->mended, span_of("/"));
	text_append(&row->mended, row->cells[AT_COUNT]);
	row->cells[AT_START] = (Span){row->mended.bytes, row->mended.size};
	row->line = span_of("");
}
