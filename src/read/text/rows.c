#include "read/text/rows.h"

#include <stdarg.h>
#include <stdio.h>

#include "base/bits.h"
#include "base/memory.h"
#include "read/text/fast_paths.h"
#include "read/text/records.h"

/* The fast paths stop at any line that starts with one of these. */
#define USUAL_MARKS "#%"

static bool has_plain_lines(const Reading *reading)
{
	for (size_t i = 0; i < reading->comments.count; i++)
		if (strchr(USUAL_MARKS, reading->comments.marks[i].text[0]) == NULL)
			return false;
	return reading->format->last_line == NULL;
}

static bool has_marks_only(const Layout *layout)
{
	EACH_ROW (row, &layout->sample)
		if (request_mark_of(&layout->request, row->cells[0]) == NULL)
			return false;
	return layout->sample.count > 0;
}

static bool is_operator(Span cell)
{
	return is_punctuation(cell) && cell.bytes[0] != '#';
}

/* Among keys such as + and -, a # may be one more, whatever other lines it starts. */
static bool has_remarks(const Sample *sample)
{
	bool has_any = false;

	for (size_t i = 0; i < sample->remarks.count && sample->count > 0; i++) {
		const Row *remark = &sample->remarks.rows[i];

		has_any |= remark->place.line < sample->first->place.line ||
		           remark->filled + (sample->syntax.delimiter == BLANKS) != sample->width;
	}
	return has_any && sample_rows_with(sample, 0, is_operator) == 0;
}

static void take_header(Rows *rows, const Row *header)
{
	const Layout *layout = &rows->layout;
	const ReadRequest *request = &layout->request;
	const Sample *sample = &layout->sample;

	rows->header_line = header->place.line;
	rows->header_end = header->last_line;
	rows->has_marked_header =
		header != sample->all.rows || request_mark_of(request, header->line) != NULL;
	if (rows->syntax.style != STYLE_COLUMNS)
		return;
	/* Where columns are picked by name, a stray delimiter must not shift them unnoticed. */
	if (reading_has_names(&request->reading) && !header_is_short(layout) &&
	    request->reading.value_reach != VALUE_RUNS_ON)
		rows->most_cells = header->count + layout->row_names;
	if (header->filled > 1) {
		rows->has_row_names = header_name(layout, 0).size == 0;
		rows->header = memory_format("%.*s", (int)header->line.size, header->line.bytes);
	}
	if (header_is_short(layout) ||
	    (sample->count > 0 && sample_rows_reaching(sample, header->filled) == 0))
		note_at(header->place,
		        "the header has %zu column%s and the rows have %zu, "
		        "so its names may stand above the wrong ones; give every column a name%s",
		        header->filled, PLURAL(header->filled), sample->width,
		        request_takes_trace_options(request) && reading_has_names(&request->stated)
		                ? ", or pick them by number"
		                : "");
}

Rows rows_open(Lines *lines, Layout layout)
{
	const ReadRequest *request = &layout.request;
	const Reading *reading = &request->reading;
	const Sample *sample = &layout.sample;
	Rows rows = {lines, layout, sample->syntax, .has_plain_lines = has_plain_lines(reading),
	             .has_text_keys = !kind_is_numeric(reading->kind)};
	uint64_t title = MIN(reading->skip, lines->place.line);

	rows.syntax.is_numeric = !rows.has_text_keys;
	rows.is_literal =
		reading->mend != NULL && rows.has_text_keys && request->content == CONTENT_TABLE;
	rows.fates[FATE_TITLE] = (Occurrences){title, {lines->place.file, 1}};
	rows.fates[FATE_OTHER] =
		(Occurrences){lines->place.line - title, {lines->place.file, title + 1}};
	if (layout.header != NULL)
		take_header(&rows, layout.header);
	if (rows.syntax.style != STYLE_COLUMNS)
		return rows;
	rows.tries_other_delimiters = reading->fields[ROLE_NUMBER].is_optional &&
	                              !request->skips_bad && request->content != CONTENT_TABLE;
	rows.has_marks_only = has_marks_only(&layout);
	rows.has_remarks = has_remarks(sample);
	rows.is_even = !request->has_frame && !reading->format->is_ragged &&
	               (rows.syntax.delimiter != BLANKS ||
	                (2 * sample->usual_rows >= sample->count && !request_has_ranges(request)));
	/* The reader of a table has more to say, and says it all on one line. */
	if (sample->syntax.cells > 1 && message_is_watched() && request->content != CONTENT_TABLE)
		note_at((Place){lines->place.file, 0}, "%s", layout_describe(&layout).text);
	return rows;
}

void rows_pass_over(Rows *rows, Fate fate)
{
	occur(&rows->fates[fate], rows->row.place);
	rows->is_total = false;
	if (rows->fates[FATE_ROW].first.line == rows->row.place.line)
		rows->fates[FATE_ROW].first.line = 0;
}

void rows_reject(Rows *rows, const char *format, ...)
{
	const ReadRequest *request = &rows->layout.request;
	char problem[1024];
	va_list arguments;

	if (request->skips_bad && style_has_words(rows->syntax.style)) {
		occur(&rows->bad_words, rows->row.place);
		return;
	}
	if (request->skips_bad) {
		rows_pass_over(rows, FATE_SKIPPED);
		return;
	}
	va_start(arguments, format);
	vsnprintf(problem, sizeof problem, format, arguments);
	va_end(arguments);
	die_at(rows->row.place, "%s%s%s", problem,
	       request_may_get_options(request) ? "; to skip such lines, " : "",
	       advice_to_give(request, "-x", "").text);
}

/* Rows that awk or an editor rewrote may have lost the file's delimiter. */
char rows_split(Rows *rows, Span line)
{
	row_split(&rows->row, &rows->syntax, rows->lines, line);
	if (rows->row.count > 1 || !rows->tries_other_delimiters || rows->row.line.size == 0)
		return rows->syntax.delimiter;

	Syntax other = rows->syntax;

	other.delimiter = delimiter_within(line, other.is_printed);
	other.is_printed &= is_blank(other.delimiter);
	other.keeps_lines = true;
	row_split(&rows->row, &other, rows->lines, line);
	if (rows->layout.request.has_frame || rows->row.filled == rows->layout.sample.width)
		return other.delimiter;
	row_split(&rows->row, &rows->syntax, rows->lines, line);
	return rows->syntax.delimiter;
}

/* A row may be spelt as the header is, but only --skip can say that the file has no other. */
static bool takes_header_again(Rows *rows)
{
	const ReadRequest *request = &rows->layout.request;

	if (request->stated.has_skip && !request->skips_bad && rows->has_text_keys) {
		occur(&rows->headers, rows->row.place);
		return true;
	}
	rows_reject(rows, "the header stands here again; give the joined files one by one");
	return false;
}

static bool passes_conditions(Rows *rows)
{
	if (rows->layout.request.reading.condition_count == 0 ||
	    !layout_drops(&rows->layout, &rows->row))
		return true;
	rows_pass_over(rows, FATE_DROPPED);
	return false;
}

static bool has_right_columns(Rows *rows, char delimiter)
{
	const Row *row = &rows->row;
	const Layout *layout = &rows->layout;
	const KnownFormat *format = layout->request.reading.format;

	if (rows->header != NULL && row->line.size > 0 && row->line.bytes[0] == rows->header[0] &&
	    span_is(row->line, rows->header) && !takes_header_again(rows))
		return false;
	if (row->count < format->least_cells) {
		rows_reject(rows, "the line is cut short, or does not belong in %s; correct it",
		            format->noun);
		return false;
	}
	if (!passes_conditions(rows))
		return false;
	if (row->count < layout->least_cells) {
		rows_reject(rows, "too few columns (%s), as column %zu is wanted; correct the line",
		            row_describe(row).text, layout->least_cells);
		return false;
	}
	if (rows->most_cells > 0 && row->filled > rows->most_cells) {
		rows_reject(rows,
		            "too many columns (%s), as from a comma inside a cell; quote the cell",
		            row_describe(row).text);
		return false;
	}
	if ((row->count != rows->syntax.cells || delimiter != rows->syntax.delimiter) &&
	    rows->is_even && (delimiter != BLANKS || layout->least_cells > 1 || !rows->has_started))
		occur(&rows->uneven, row->place);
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
	if (rows->layout.request.has_frame || span_has(text, delimiter) ||
	    (text.size == 1 && rows->layout.least_cells <= 1))
		return false;
	/* Several of them are more likely a spreadsheet's empty row. */
	occur(&rows->punctuation, rows->lines->place);
	return true;
}

/* What a line is that is no row. FATE_ROW if it may be one. */
static Fate fate_of(Rows *rows, Span line)
{
	const KnownFormat *format = rows->layout.request.reading.format;
	uint64_t number = rows->lines->place.line;

	if (number >= rows->header_line && number <= rows->header_end)
		return FATE_HEADER;
	rows->has_ended |= format->last_line != NULL && span_starts(line, format->last_line);
	if (rows->has_ended)
		return FATE_OTHER;
	if (rows->lines->ending != ' ' && is_empty(rows, line))
		return FATE_BLANK;
	if (rows_take_comment(rows, line))
		return FATE_COMMENT;
	if (format->is_keyless != NULL && format->is_keyless(line))
		return FATE_OTHER;
	return number < rows->header_line ? FATE_BLANK : FATE_ROW;
}

/* Returns false if the line is to be skipped. Those that its open quote took are then read anew. */
static bool split_whole(Rows *rows, Span line, char *delimiter)
{
	Lines *lines = rows->lines;
	Lines below = lines_hold(lines);
	const Row *row = &rows->row;

	*delimiter = rows_split(rows, line);
	/* A part that ends within quotes was cut in the wrong place. */
	if (row->is_unclosed && (!rows->layout.request.skips_bad || lines_are_cut_short(lines)))
		die_of_unclosed_quote(&rows->layout.request, row->place);
	lines_release(lines, row->is_unclosed ? &below : NULL);
	for (Place place = row->place; place.line++ < lines->place.line;)
		occur(&rows->fates[FATE_CONTINUED], place);
	if (row->is_unclosed || row->filled == 0)
		rows_pass_over(rows, row->is_unclosed ? FATE_SKIPPED : FATE_BLANK);
	return !row->is_unclosed && row->filled > 0;
}

static LineKind read_with_care(Rows *rows)
{
	Lines *lines = rows->lines;
	Span line;
	char delimiter;

	for (bool starts_line = lines->ending != ' '; lines_next(lines, &line);
	     starts_line = lines->ending != ' ') {
		if (!rows->syntax.is_printed)
			line = without_byte_order_mark(line);
		/* The later pieces of a long line share the fate of its first. */
		if (starts_line)
			rows->fate = fate_of(rows, line);
		if (starts_line && rows->fate != FATE_ROW)
			occur(&rows->fates[rows->fate], lines->place);
		if (rows->fate == FATE_BLANK)
			rows->last_empty_line = lines->place.line;
		if (starts_line && rows->fate == FATE_COMMENT) {
			rows->comment = line;
			rows->row.place = lines->place;
			return LINE_COMMENT;
		}
		if (rows->fate == FATE_ROW && (starts_line || span_trim(line).size > 0) &&
		    split_whole(rows, line, &delimiter) &&
		    (rows->syntax.style != STYLE_COLUMNS || has_right_columns(rows, delimiter))) {
			rows->has_started = true;
			if (rows->fates[FATE_ROW].first.line == 0)
				rows->fates[FATE_ROW].first = rows->row.place;
			return LINE_ROW;
		}
	}
	return LINE_NONE;
}

/* Does for a line that the fast path has split what the format would have done. */
static bool follows_format(Rows *rows)
{
	const KnownFormat *format = rows->layout.request.reading.format;

	if (format->is_keyless != NULL && format->is_keyless(rows->row.line)) {
		rows_pass_over(rows, FATE_OTHER);
		return false;
	}
	if (rows->syntax.mend != NULL)
		rows->syntax.mend(&rows->row, &rows->syntax);
	return true;
}

static LineKind read_record(Rows *rows)
{
	while (record_read(&rows->row, &rows->layout, rows->lines)) {
		if (!passes_conditions(rows))
			continue;
		if (rows->fates[FATE_ROW].first.line == 0)
			rows->fates[FATE_ROW].first = rows->row.place;
		return LINE_ROW;
	}
	return LINE_NONE;
}

LineKind rows_next(Rows *rows)
{
	if (reading_has_records(&rows->layout.request.reading))
		return read_record(rows);
	while (rows_may_hurry(rows) && plain_row_read(&rows->row, &rows->syntax, rows->lines))
		if (follows_format(rows) && (rows->syntax.style != STYLE_COLUMNS ||
		                             has_right_columns(rows, rows->syntax.delimiter)))
			return LINE_ROW;
	return read_with_care(rows);
}

void rows_close(Rows *rows)
{
	rows_note_oddities(rows);
	sample_free(&rows->layout.sample);
	row_free(&rows->row);
	free(rows->header);
}
