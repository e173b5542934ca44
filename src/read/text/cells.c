#include "read/text/cells.h"

#include <ctype.h>

#include "base/bits.h"
#include "base/limits.h"
#include "read/text/shape.h"

static inline size_t skip_padding(char delimiter, Span text, size_t at)
{
	while (at < text.size && is_blank(text.bytes[at]) &&
	       (delimiter == BLANKS || text.bytes[at] != delimiter))
		at++;
	return at;
}

/* Adds the cell that starts at an offset, and returns the offset of its end. */
static inline size_t take_plain(Row *row, const Syntax *syntax, Span text, size_t start)
{
	size_t end = start;

	while (end < text.size && !is_delimiter(syntax->delimiter, text.bytes[end]))
		end++;

	Span cell = {text.bytes + start, end - start};

	row_add(row, syntax->keeps_blanks ? cell : span_trim(cell));
	return end;
}

/* A line with quotes is split in a copy, since further lines may join it. */
static void append_to_copy(Row *row, Span *text, Span line)
{
	if (text->size + line.size >= row->copy_capacity) {
		row->copy_capacity = 2 * (text->size + line.size + 1);

		char *copy = memcpy(NEW(char, row->copy_capacity), text->bytes, text->size);

		for (size_t i = 0; i < row->count; i++)
			row->cells[i].bytes = copy + (row->cells[i].bytes - row->copy);
		free(row->copy);
		row->copy = copy;
	}
	memcpy(row->copy + text->size, line.bytes, line.size);
	*text = (Span){row->copy, text->size + line.size};
}

/* Most writers of tabs know no quotes, so a line that is a whole row, above another, is one. */
static bool stands_alone(const Row *row, const Syntax *syntax, Lines *lines, Span rest)
{
	size_t cells = row->count + 1 + span_count(rest, '\t');
	Lines ahead = lines_ahead(lines, 1);
	Span next = {0};

	while (next.size == 0 && lines_next(&ahead, &next))
		continue;
	return cells >= MAX(syntax->cells, 2) &&
	       (next.size == 0 || span_count(next, '\t') + 1 >= MAX(syntax->cells, 2));
}

/* Whether a quoted cell has two bytes here that stand for the second. */
static bool is_escape(const Syntax *syntax, Span text, size_t at)
{
	if (at + 1 >= text.size)
		return false;
	if (syntax->quotes != QUOTES_BACKSLASH)
		return text.bytes[at] == '"' && text.bytes[at + 1] == '"';
	return text.bytes[at] == '\\' && (text.bytes[at + 1] == '"' || text.bytes[at + 1] == '\\');
}

/* Returns the offset past the quote that closes the one at `open`, or 0 if none does. */
static size_t find_closing(Row *row, const Syntax *syntax, Lines *lines, Span *text, size_t open)
{
	for (size_t at = open + 1;; at++) {
		if (at == text->size) {
			Span line;

			if (syntax->keeps_lines)
				return 0;
			row->line = row->tail = span_of("");
			if (syntax->delimiter == '\t' && lines->place.line == row->place.line &&
			    stands_alone(row, syntax, lines, span_after(*text, open)))
				return 0;
			append_to_copy(row, text, (Span){&lines->ending, 1});
			row->is_unclosed = text->size > MAX_LINE_BYTES || !lines_next(lines, &line);
			if (row->is_unclosed)
				return 0;
			append_to_copy(row, text, line);
		} else if (is_escape(syntax, *text, at)) {
			at++;
		} else if (text->bytes[at] == '"') {
			return at + 1;
		}
	}
}

/* Like take_plain, for a cell in the copy that may be quoted. */
static size_t take_quoted(Row *row, const Syntax *syntax, Lines *lines, Span *text, size_t start)
{
	size_t open = skip_padding(syntax->delimiter, *text, start), size = 0;
	uint64_t line = lines->place.line;
	size_t closed = span_starts(span_after(*text, open), "\"")
	                        ? find_closing(row, syntax, lines, text, open)
	                        : 0;
	size_t end = syntax->delimiter == BLANKS ? closed
	                                         : skip_padding(syntax->delimiter, *text, closed);

	if (closed == 0 ||
	    (end < text->size && !is_delimiter(syntax->delimiter, text->bytes[end]))) {
		row->is_unclosed |= lines->place.line != line;
		end = take_plain(row, syntax, *text, start);
		for (size_t at = start; at < end; at++)
			row->has_quotation |=
				text->bytes[at] == '"' &&
				(at == start || !isalnum((unsigned char)text->bytes[at - 1]));
		return row->is_unclosed ? text->size : end;
	}
	for (size_t at = open + 1; at + 1 < closed; at++) {
		at += is_escape(syntax, *text, at);
		row->copy[open + size++] = row->copy[at];
	}
	row_add(row, (Span){row->copy + open, size});
	return end;
}

static void split_columns(Row *row, const Syntax *syntax, Lines *lines, Span line)
{
	bool has_quotes = syntax_has_quotes(syntax) && span_has(line, '"');
	Span text = has_quotes ? span_of("") : line;

	if (has_quotes)
		append_to_copy(row, &text, line);
	for (size_t at = 0; at <= text.size; at++) {
		if (syntax->delimiter == BLANKS &&
		    (at = skip_padding(BLANKS, text, at)) == text.size)
			return;
		at = has_quotes ? take_quoted(row, syntax, lines, &text, at)
		                : take_plain(row, syntax, text, at);
	}
}

/* Commas and semicolons end text keys too, so only a number sheds those that are no delimiter. */
static Span drop_empty_columns(const Syntax *syntax, Span line)
{
	Span bare = line;

	while (bare.size > 0 && (is_empty_row(span_after(bare, bare.size - 1)) ||
	                         bare.bytes[bare.size - 1] == syntax->delimiter))
		bare.size--;
	if (bare.size == line.size || (syntax->is_numeric && is_meant_as_number(bare)))
		return bare;
	while (line.size > 0 && line.bytes[line.size - 1] == syntax->delimiter)
		line = span_trim((Span){line.bytes, line.size - 1});
	return line;
}

static void split_line(Row *row, const Syntax *syntax, Lines *lines, Span line)
{
	Span whole = drop_empty_columns(syntax, span_trim(line));

	if (span_starts(whole, "\"") && syntax_has_quotes(syntax)) {
		Syntax quoted = *syntax;

		quoted.delimiter = (char)(is_blank(syntax->delimiter) ? ',' : syntax->delimiter);
		split_columns(row, &quoted, lines, line);
		if (row->line.size == 0 || (row->filled <= 1 && !row->has_quotation))
			return;
		row->count = row->filled = 0;
	}
	row_add(row, whole);
}

static void split_counted(Row *row, const Syntax *syntax, Lines *lines, Span line)
{
	Syntax alone = *syntax;
	Span count;

	alone.keeps_lines = true;
	(void)take_word(&line, false, &count);
	split_line(row, &alone, lines, line);
	row->count = 1;
	row_add(row, row->cells[0]);
	row->cells[0] = count;
	row->filled = 2;
}

/* Whether the # that follows this part of a cell starts a remark. */
static bool starts_remark(const Syntax *syntax, Span cell, size_t column, Span rest)
{
	char before = span_end(cell)[-1], after = (char)(rest.size > 0 ? rest.bytes[0] : '\n');
	bool follows_padding = is_blank(before) && (before != '\t' || syntax->delimiter != '\t');
	bool has_one_blank = follows_padding || (column > 0 && after == ' ');

	if (syntax->end_comments == END_COMMENTS_AFTER_BLANK)
		return is_blank(before);
	if (syntax->end_comments == END_COMMENTS_BESIDE_BLANK)
		return has_one_blank;
	if (follows_padding ? is_blank(after) || rest.size == 0 : is_blank(before) && after == ' ')
		return true;
	/* A # can be no part of a START or END. */
	return has_one_blank && column < 2 &&
	       is_number(range_cell_split(span_trim(cell), KEYS_UNSETTLED).start);
}

/* A remark lies outside quotes. */
static const char *find_remark(const Syntax *syntax, Span line)
{
	const char *cell = line.bytes;
	bool is_quoted = false, starts_cell = true;
	size_t column = 0;

	for (const char *at = line.bytes; at < span_end(line); at++) {
		if (*at == '#' && !is_quoted && at > line.bytes &&
		    starts_remark(syntax, span_between(cell, at), column,
		                  span_between(at + 1, span_end(line))))
			return at;
		if (is_quoted && is_escape(syntax, line, (size_t)(at - line.bytes))) {
			at++;
		} else if (*at == '"' && (is_quoted || starts_cell) && syntax_has_quotes(syntax)) {
			is_quoted = !is_quoted;
		} else if (!is_quoted && is_delimiter(syntax->delimiter, *at)) {
			column += !starts_cell;
			starts_cell = true;
			cell = at + 1;
		} else if (!is_quoted) {
			starts_cell &= is_blank(*at);
		}
	}
	return NULL;
}

static const char *find_tail(const Syntax *syntax, Span line)
{
	if (syntax->tail != '\0')
		return memchr(line.bytes, syntax->tail, line.size);
	return syntax_has_end_comments(syntax) && span_has(line, '#') ? find_remark(syntax, line)
	                                                              : NULL;
}

void row_split(Row *row, const Syntax *syntax, Lines *lines, Span line)
{
	const char *tail = find_tail(syntax, line);

	row->place = lines->place;
	row->line = line;
	row->tail = span_between(tail != NULL ? tail : span_end(line), span_end(line));
	row->count = row->filled = 0;
	row->has_quotation = row->is_unclosed = false;
	line.size -= row->tail.size;

	/* A quote by itself is a key, such as a trace of characters has. */
	bool is_lone_quote = syntax->style != STYLE_COUNTED && syntax_has_quotes(syntax) &&
	                     span_is(span_trim(line), "\"");

	if (is_lone_quote || syntax->style == STYLE_RAW_LINE)
		row_add(row, span_trim(line));
	else if (syntax->style == STYLE_COLUMNS)
		split_columns(row, syntax, lines, line);
	else if (syntax->style == STYLE_LINE)
		split_line(row, syntax, lines, line);
	else if (syntax->style == STYLE_COUNTED)
		split_counted(row, syntax, lines, line);
	else
		for (Span word; take_word(&line, syntax->style == STYLE_LIST, &word);)
			row_add(row, word);
	row->last_line = lines->place.line;
	if (syntax->mend != NULL)
		syntax->mend(row, syntax);
}

/* A semicolon wins over a comma, which may be a decimal one. */
char delimiter_within(Span line, bool prefers_blanks)
{
	char delimiter = BLANKS;
	bool is_quoted = false;

	if (span_has(line, '\t'))
		return '\t';
	if (prefers_blanks && span_has(span_trim(line), ' '))
		return BLANKS;
	for (size_t i = 0; i < line.size && delimiter != ';'; i++) {
		is_quoted ^= line.bytes[i] == '"';
		if (!is_quoted && (line.bytes[i] == ';' || line.bytes[i] == ','))
			delimiter = line.bytes[i];
	}
	return delimiter;
}

Prose row_describe(const Row *row)
{
	enum { CELLS = 8, CELL_BYTES = 24 };
	Prose shown = {""};

	for (size_t i = 0; i < MIN(row->filled, CELLS); i++)
		APPEND(shown.text, "%s%zu: \"%.*s\"", i > 0 ? ", " : "", i + 1,
		       (int)MIN(row->cells[i].size, CELL_BYTES), row->cells[i].bytes);
	if (row->filled > CELLS)
		APPEND(shown.text, ", ...");
	return shown;
}

void row_free(Row *row)
{
	free(row->cells);
	free(row->copy);
	free(row->mended.bytes);
	*row = (Row){0};
}

static bool has_only(char delimiter, char other, Span line)
{
	for (size_t i = 0; i < line.size; i++) {
		char byte = line.bytes[i];

		if (byte == '"' && span_starts(span_after(line, i), "\"\"") &&
		    !span_starts(span_after(line, i), "\"\"\""))
			i++;
		else if (!is_blank(byte) && byte != delimiter && byte != other)
			return false;
	}
	return true;
}

bool is_empty_row(Span line)
{
	return has_only(',', ';', line);
}

bool is_empty_between(char delimiter, Span line)
{
	return has_only(delimiter, delimiter, line);
}

bool starts_with_error_value(Span line)
{
	static const char *const errors[] = {"#N/A",   "#DIV/0!", "#VALUE!", "#REF!",
	                                     "#NAME?", "#NUM!",   "#NULL!"};

	for (size_t i = 0; i < COUNT_OF(errors); i++)
		if (span_starts(line, errors[i]))
			return true;
	return false;
}
