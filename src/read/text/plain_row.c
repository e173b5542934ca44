/* One row at a time, with all its cells. */
#include "read/text/fast_paths.h"

#include "read/text/scan.h"

enum { LONGEST_PLAIN = 4096 };

/* Returns false unless the cell's quotes, if it has any, are its first and last byte. */
static inline bool take_cell(Row *row, const Syntax *syntax, Span cell, unsigned quotes)
{
	if (!syntax->keeps_blanks)
		cell = span_trim(cell);
	if (quotes > 0) {
		if (quotes != 2 || cell.bytes[0] != '"' || span_end(cell)[-1] != '"' ||
		    (syntax->quotes == QUOTES_BACKSLASH && span_has(cell, '\\')))
			return false;
		cell = (Span){cell.bytes + 1, cell.size - 2};
	}
	row_add(row, cell);
	return true;
}

/* Returns the end of the line, or NULL. */
static inline const char *split(Row *row, const Syntax *syntax, const char *line, char delimiter)
{
	const char *start = line;
	char quote = syntax_has_quotes(syntax) ? '"' : '\0';
	bool has_end_comments = syntax_has_end_comments(syntax);
	unsigned quotes = 0;

	for (const char *stride = line; stride < line + LONGEST_PLAIN; stride += MARK_STRIDE) {
		unsigned marks = marks_up_to(stride, '\r', 0) | marks_equal(stride, delimiter) |
		                 marks_equal(stride, quote);

		if (has_end_comments)
			marks |= marks_equal(stride, '#');

		for (; marks != 0; marks &= marks - 1) {
			const char *at = stride + lowest_bit(marks);
			bool is_end = *at == '\n' || (*at == '\r' && at[1] == '\n');

			if (*at == '"') {
				quotes++;
				continue;
			}
			if (!is_end && !is_delimiter(delimiter, *at))
				return NULL;
			if (!is_end && quotes == 1)
				continue;
			if ((at > start || delimiter != BLANKS) &&
			    !take_cell(row, syntax, span_between(start, at), quotes))
				return NULL;
			if (is_end)
				return at;
			start = at + 1;
			quotes = 0;
		}
	}
	return NULL;
}

bool plain_row_read(Row *row, const Syntax *syntax, Lines *lines)
{
	const char *line = lines->next;
	bool has_columns = syntax->style == STYLE_COLUMNS;

	if (!has_plain_syntax(syntax) || !starts_plainly(line) ||
	    (has_columns ? syntax->cells == 1 : is_filler(*line)))
		return false;
	row->count = row->filled = 0;

	const char *end = split(row, syntax, line, (char)(has_columns ? syntax->delimiter : '\n'));

	if (end == NULL || row->filled == 0 ||
	    (has_columns ? row->count == 1 : is_filler(end[-1]) || end[-1] == syntax->delimiter))
		return false;
	lines->next += end - line + 1 + (*end == '\r');
	lines->ending = '\n';
	row->last_line = ++lines->place.line;
	row->place = lines->place;
	row->line = span_between(line, end);
	row->tail = span_between(end, end);
	row->has_quotation = row->is_unclosed = false;
	return true;
}
