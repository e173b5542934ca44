#include "read/text/rows.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

#include "base/memory.h"
#include "read/text/dialect.h"
#include "read/text/fast_paths.h"

static bool starts_with_hash(Span cell)
{
	return span_starts(cell, "#");
}

Rows rows_open(Lines *lines, Dialect dialect)
{
	const Sample *sample = &dialect.sample;
	Rows rows = {.lines = lines, .dialect = dialect, .syntax = sample->syntax};

	rows.has_started = lines->place.line == LINE_OF_CUT && sample->count > 0;
	dialect_explain(&dialect);
	rows.has_text_keys = !kind_is_numeric(dialect.kind);
	if (rows.syntax.style != STYLE_COLUMNS)
		return rows;
	rows.tries_other_delimiters =
		dialect.request.fields[ROLE_NUMBER].is_optional && !dialect.request.skips_bad;
	rows.hashes_are_data =
		sample->count > 0 && sample_rows_with(sample, 0, starts_with_hash) == sample->count;
	rows.is_even = !dialect.request.is_table &&
	               (rows.syntax.delimiter != BLANKS ||
	                (2 * sample->usual_rows >= sample->count && !dialect.request.has_ranges));
	if (dialect.header != NULL && dialect.header->filled > 1) {
		Span line = dialect.header->line;

		rows.has_row_names = header_name(&dialect, 0).size == 0;
		rows.header = memcpy(NEW_ZEROED(char, line.size + 1), line.bytes, line.size);
	}
	return rows;
}

void rows_reject(Rows *rows, const char *format, ...)
{
	char problem[1024];
	va_list arguments;

	occur(&rows->bad, rows->row.place);
	rows->is_total = false;
	if (rows->dialect.request.skips_bad)
		return;
	va_start(arguments, format);
	vsnprintf(problem, sizeof problem, format, arguments);
	va_end(arguments);
	die_at(rows->row.place, "%s%s", problem,
	       rows->dialect.request.takes_options ? ", or skip such lines with -x" : "");
}

/* Whether the current row has the columns that are asked for, and numbers where they belong. */
static bool is_usable(const Rows *rows)
{
	const Dialect *dialect = &rows->dialect;
	Span number = rows_cell(rows, ROLE_NUMBER);

	for (Role role = ROLE_KEY; role <= ROLE_SECOND_KEY && rows->syntax.is_numeric; role++)
		if (dialect->columns[role] != NO_COLUMN &&
		    !is_meant_as_key(request_key_in(&dialect->request, rows_cell(rows, role)),
		                     dialect->kind))
			return false;
	return rows->row.filled >= dialect->least_cells &&
	       (number.size == 0 || is_meant_as_number(number));
}

/* True for "# remark" and "## remark", but not for "#red". */
static bool has_blank_after_hashes(Span line)
{
	while (span_starts(line, "#"))
		line = span_after(line, 1);
	return line.size == 0 || line.bytes[0] == ' ';
}

/* Among columns, a line that starts with # or % may be a row after all. */
static bool is_row_despite_mark(Rows *rows, Span line)
{
	const ReadRequest *request = &rows->dialect.request;
	Syntax alone = rows->syntax;

	alone.keeps_lines = true;
	row_split(&rows->row, &alone, rows->lines, line);
	line = span_trim(line);

	bool is_full =
		rows->row.count == alone.cells || rows->row.filled == rows->dialect.sample.width;
	bool fits = is_full && is_usable(rows), is_data, may_be_data = fits && !alone.is_numeric;

	if (line.bytes[0] == '%')
		return fits;
	if (request->is_table) {
		is_data = false;
		may_be_data &= !has_blank_after_hashes(line);
	} else if (has_blank_after_hashes(line)) {
		is_data = may_be_data && rows->has_started &&
		          (rows->header == NULL || alone.delimiter != BLANKS);
	} else if (alone.is_numeric) {
		is_data = rows->hashes_are_data || (fits && rows->header != NULL);
		may_be_data = is_full;
	} else {
		is_data = request->may_be_printed ? fits : is_usable(rows);
	}
	if (is_data && (has_blank_after_hashes(line) || request->may_be_printed))
		occur(&rows->remarks, rows->row.place);
	if (!is_data && may_be_data && alone.cells > 1)
		occur(&rows->hidden, rows->row.place);
	return is_data;
}

static bool is_comment(Rows *rows, Span line)
{
	const ReadRequest *request = &rows->dialect.request;
	bool keeps_quotes = rows->syntax.keeps_quotes;
	Span start = keeps_quotes ? line : span_trim(line);

	if (!is_hash_line(start) &&
	    !(request->is_table && !keeps_quotes && span_starts(start, "\"#")) &&
	    !(request->has_percent_comments && !rows->has_started && span_starts(start, "%")))
		return false;
	if (rows->lines->place.line <= rows->dialect.title_end)
		return true;
	if (rows->syntax.style == STYLE_COLUMNS)
		return !is_row_despite_mark(rows, line);
	if (rows->syntax.is_numeric || rows->syntax.style != STYLE_LINE)
		return rows->syntax.is_numeric || rows->syntax.style == STYLE_COUNTED;
	if (request->is_table && !has_blank_after_hashes(start) && !span_starts(start, "#keys"))
		occur(&rows->hidden, rows->lines->place);
	if (!request->is_table && has_blank_after_hashes(start) && span_has(start, ' '))
		occur(&rows->remarks, rows->lines->place);
	return request->is_table;
}

/* Rows that awk or an editor rewrote may have lost the file's delimiter. */
char rows_split(Rows *rows, Span line)
{
	row_split(&rows->row, &rows->syntax, rows->lines, line);
	if (rows->row.count > 1 || !rows->tries_other_delimiters || rows->row.line.size == 0)
		return rows->syntax.delimiter;

	Syntax other = rows->syntax;

	other.delimiter = delimiter_within(line, other.keeps_quotes);
	other.keeps_quotes &= is_blank(other.delimiter);
	other.keeps_lines = true;
	row_split(&rows->row, &other, rows->lines, line);
	if (rows->dialect.request.is_table || rows->row.filled == rows->dialect.sample.width)
		return other.delimiter;
	row_split(&rows->row, &rows->syntax, rows->lines, line);
	return rows->syntax.delimiter;
}

static bool has_right_columns(Rows *rows, char delimiter)
{
	const Row *row = &rows->row;
	const Dialect *dialect = &rows->dialect;
	uint64_t bad = rows->bad.count;

	if (rows->header != NULL && row->line.size > 0 && row->line.bytes[0] == rows->header[0] &&
	    span_is(row->line, rows->header))
		rows_reject(rows, "the header stands here again; give the joined files one by one");
	else if (row->count < dialect->least_cells)
		rows_reject(rows, "too few columns (%s); correct the line%s",
		            row_describe(row).text,
		            dialect->request.takes_options ? ", -f or -d" : "");
	else if (dialect->most_cells > 0 && row->filled > dialect->most_cells)
		rows_reject(rows,
		            "too many columns (%s), as from a comma inside a cell; "
		            "quote the cell%s",
		            row_describe(row).text,
		            dialect->request.takes_options ? ", give -f a number" : "");
	else if ((row->count != rows->syntax.cells || delimiter != rows->syntax.delimiter) &&
	         rows->is_even &&
	         (delimiter != BLANKS || dialect->least_cells > 1 || !rows->has_started))
		occur(&rows->uneven, row->place);
	if (rows->bad.count > bad)
		return false;
	rows->is_total = row->filled > 1 && (is_label_of_total(row->cells[0]) ||
	                                     is_label_of_total(rows_cell(rows, ROLE_KEY)));
	if (rows->is_total)
		occur(&rows->totals, row->place);
	return true;
}

/* Among text keys, a comma or semicolon that is not the file's delimiter is a key. */
static bool is_empty(Rows *rows, Span line)
{
	Style style = rows->syntax.style;
	char delimiter = rows->syntax.delimiter;
	Span text = span_trim(line);

	if (rows->is_literal)
		return line.size == 0;
	if (style == STYLE_WORDS || (style == STYLE_RAW_LINE && !rows->syntax.is_numeric))
		return text.size == 0;
	if (!is_empty_row(line))
		return false;
	if (!rows->has_text_keys || is_empty_between(delimiter, line))
		return true;
	if (rows->dialect.request.is_table || span_has(text, delimiter) ||
	    (text.size == 1 && rows->dialect.least_cells <= 1))
		return false;
	/* Several of them are more likely a spreadsheet's empty row. */
	occur(&rows->punctuation, rows->lines->place);
	return true;
}

static LineKind read_with_care(Rows *rows)
{
	const ReadRequest *request = &rows->dialect.request;
	Lines *lines = rows->lines;
	Span line;

	for (bool starts_line = lines->ending != ' '; lines_next(lines, &line);
	     starts_line = lines->ending != ' ') {
		if (!rows->syntax.keeps_quotes)
			line = without_byte_order_mark(line);
		if (is_empty(rows, line)) {
			rows->last_empty_line = lines->place.line;
			continue;
		}
		if (request->is_keyless != NULL && request->is_keyless(line, request->kind)) {
			occur(&rows->keyless, lines->place);
			continue;
		}
		if (starts_line && is_comment(rows, line)) {
			rows->comment = line;
			rows->comment_line = lines->place.line;
			rows->row.place = lines->place;
			return LINE_COMMENT;
		}
		if (lines->place.line <= rows->dialect.title_end ||
		    lines->place.line == rows->comment_line)
			continue;

		char delimiter = rows_split(rows, line);

		if (rows->row.is_unclosed)
			die_of_unclosed_quote(lines, rows->row.place);
		if (rows->row.filled > 0 &&
		    (rows->syntax.style != STYLE_COLUMNS || has_right_columns(rows, delimiter))) {
			rows->has_started = true;
			return LINE_ROW;
		}
	}
	return LINE_NONE;
}

LineKind rows_next(Rows *rows)
{
	while (rows->has_started && plain_row_read(&rows->row, &rows->syntax, rows->lines))
		if (rows->syntax.style != STYLE_COLUMNS ||
		    has_right_columns(rows, rows->syntax.delimiter))
			return LINE_ROW;
	return read_with_care(rows);
}

void rows_close(Rows *rows)
{
	if (rows->is_total && rows->totals.count == 1 && !rows->dialect.request.is_table)
		note_at(rows->totals.first,
		        "this last row is taken as data; if it is a total, take it out");
	if (rows->uneven.count > 0)
		note_at(rows->uneven.first,
		        "%" PRIu64 " row%s, from here on, without the %zu columns of the rest; "
		        "check for shifted cells, or for a title%s",
		        rows->uneven.count, PLURAL(rows->uneven.count), rows->syntax.cells,
		        rows->dialect.request.has_values ? "" : ", which lfreq -H skips");
	if (rows->hidden.count > 0)
		note_at(rows->hidden.first,
		        "skipped %" PRIu64 " comment%s as wide as a row, from here on; "
		        "to read such a line, %s",
		        rows->hidden.count, PLURAL(rows->hidden.count),
		        rows->dialect.request.is_table ? "write its # as \\#"
		                                       : "put its first cell in quotes");
	note_occurrences(rows->remarks, "read", "line",
	                 " with a leading # as data, from here on, "
	                 "since the keys are text; drop comments with grep -v '^#'");
	note_occurrences(rows->punctuation, "skipped", "line",
	                 " of only commas and semicolons, from here on; "
	                 "to keep such a key, put it in quotes");
	if (rows->bad.count > 0)
		note_at(rows->bad.first,
		        "skipped %" PRIu64 " %s%s without a usable key, from here on",
		        rows->bad.count, rows->syntax.style >= STYLE_WORDS ? "word" : "line",
		        PLURAL(rows->bad.count));
	sample_free(&rows->dialect.sample);
	row_free(&rows->row);
	free(rows->header);
}
