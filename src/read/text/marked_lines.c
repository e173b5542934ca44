/* Whether a line that starts with a comment's mark is a comment. */
#include "read/text/rows.h"

/* Whether the current row has the columns that are asked for, and numbers where they belong. */
static bool is_usable(const Rows *rows)
{
	const Layout *layout = &rows->layout;
	const Reading *reading = &layout->request.reading;
	Span number = rows_cell(rows, ROLE_NUMBER);

	for (Role role = ROLE_KEY; role <= ROLE_SECOND_KEY && rows->syntax.is_numeric; role++)
		if (layout->columns[role] != NO_COLUMN &&
		    (role == ROLE_KEY || !reading->fields[role].is_optional) &&
		    !is_meant_as_key(request_key_in(&layout->request, rows_cell(rows, role)),
		                     reading->kind))
			return false;
	return rows->row.filled >= layout->least_cells &&
	       (number.size == 0 || is_meant_as_number(number));
}

static bool is_row_of_columns(Rows *rows, const Mark *mark, MarkedLines *marked, Span line)
{
	const ReadRequest *request = &rows->layout.request;
	Syntax alone = rows->syntax;

	alone.keeps_lines = true;
	row_split(&rows->row, &alone, rows->lines, line);

	bool is_full =
		rows->row.count == alone.cells || rows->row.filled == rows->layout.sample.width;
	bool fits = is_full && is_usable(rows), has_words = alone.delimiter == BLANKS;
	bool is_remark = mark_stands_alone(mark, line) ||
	                 (has_words && is_punctuation(row_cell(&rows->row, 0)));
	bool is_row, may_be_row = fits && !alone.is_numeric;

	if (request->has_frame) {
		is_row = false;
		may_be_row &= !is_remark;
	} else if (is_remark) {
		may_be_row &= !rows->has_remarks || !has_words;
		is_row = may_be_row && rows->has_started && !rows->has_remarks &&
		         (rows->header == NULL || !has_words);
	} else if (alone.is_numeric) {
		is_row = rows->has_marks_only || (fits && rows->header != NULL);
		may_be_row = is_full;
	} else {
		is_row = request_may_be_printed(request) || mark->text[0] != '#' ||
		                         (has_words && rows->has_remarks)
		                 ? fits
		                 : is_usable(rows);
	}
	if (is_row && (is_remark ||
	               !(request_takes_trace_options(request) || request->content == CONTENT_KEYS)))
		occur(&marked->remarks, rows->row.place);
	if (!is_row && may_be_row && alone.cells > 1)
		occur(&marked->hidden, rows->row.place);
	return is_row;
}

/* Where lines are not split into columns, any text may be a key. */
static bool is_row_of_text(Rows *rows, const Mark *mark, MarkedLines *marked, Span line)
{
	bool is_remark = mark_stands_alone(mark, line), has_frame = rows->layout.request.has_frame;

	if (rows->syntax.is_numeric || rows->syntax.style == STYLE_COUNTED ||
	    (is_remark && mark->text[0] != '#'))
		return false;
	if (rows->syntax.style != STYLE_LINE)
		return true;
	if (has_frame && !is_remark && !span_starts(span_trim(line), "#keys"))
		occur(&marked->hidden, rows->lines->place);
	if (!has_frame && is_remark && span_has(span_trim(line), ' '))
		occur(&marked->remarks, rows->lines->place);
	return !has_frame;
}

bool rows_take_comment(Rows *rows, Span line)
{
	const ReadRequest *request = &rows->layout.request;
	const Mark *mark = request_mark_of(request, line);

	/* We print a key's blanks and quotes as they are, and a backslash before its #. */
	if (mark == NULL || (rows->syntax.is_printed && !span_starts(line, "#")))
		return false;

	MarkedLines *marked = &rows->marked[mark - request->reading.comments.marks];
	bool is_row = mark->is_soft && rows->lines->place.line > rows->header_end &&
	              (starts_with_error_value(span_trim(line)) ||
	               (rows->syntax.style == STYLE_COLUMNS ? is_row_of_columns : is_row_of_text)(
			       rows, mark, marked, line));

	occur(is_row ? &marked->rows : &marked->comments, rows->lines->place);
	return !is_row;
}
