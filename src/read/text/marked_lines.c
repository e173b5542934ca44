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

typedef enum {
	IS_COMMENT,
	IS_COMMENT_LIKE_ROW, /* which is worth a note */
	IS_ROW,
	IS_ROW_LIKE_COMMENT, /* likewise */
} Verdict;

/* For the current row, whose mark stands alone as a remark's does. */
static Verdict judge_remark(const Rows *rows, bool fits_as_text)
{
	bool has_words = rows->syntax.delimiter == BLANKS;

	if (!fits_as_text || (rows->has_remarks && has_words))
		return IS_COMMENT;
	if (rows->has_started && !rows->has_remarks && (rows->header == NULL || !has_words))
		return IS_ROW_LIKE_COMMENT;
	return IS_COMMENT_LIKE_ROW;
}

static Verdict judge_columns(Rows *rows, const Mark *mark, Span line)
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
	/* In a table, and in our own formats, a row seldom starts with a mark. */
	Verdict as_row = request_takes_trace_options(request) || request->content == CONTENT_KEYS
	                         ? IS_ROW
	                         : IS_ROW_LIKE_COMMENT;

	if (request->has_frame)
		return fits && !alone.is_numeric && !is_remark ? IS_COMMENT_LIKE_ROW : IS_COMMENT;
	if (is_remark)
		return judge_remark(rows, fits && !alone.is_numeric);
	if (alone.is_numeric) {
		if (rows->has_marks_only || (fits && rows->header != NULL))
			return as_row;
		return is_full ? IS_COMMENT_LIKE_ROW : IS_COMMENT;
	}

	bool needs_full_width = request_may_be_printed(request) || mark->text[0] != '#' ||
	                        (has_words && rows->has_remarks);

	return (needs_full_width ? fits : is_usable(rows)) ? as_row : IS_COMMENT;
}

/* Where lines are not split into columns, any text may be a key. */
static Verdict judge_text(const Rows *rows, const Mark *mark, Span line)
{
	bool is_remark = mark_stands_alone(mark, line);

	if (rows->syntax.is_numeric || rows->syntax.style == STYLE_COUNTED ||
	    (is_remark && mark->text[0] != '#'))
		return IS_COMMENT;
	if (rows->syntax.style != STYLE_LINE)
		return IS_ROW;
	if (rows->layout.request.has_frame)
		return is_remark || span_starts(span_trim(line), "#keys") ? IS_COMMENT
		                                                          : IS_COMMENT_LIKE_ROW;
	return is_remark && span_has(span_trim(line), ' ') ? IS_ROW_LIKE_COMMENT : IS_ROW;
}

static Verdict judge(Rows *rows, const Mark *mark, Span line)
{
	if (!mark->is_soft || rows->lines->place.line <= rows->header_end)
		return IS_COMMENT;
	if (starts_with_error_value(span_trim(line)))
		return IS_ROW;
	if (rows->syntax.style != STYLE_COLUMNS)
		return judge_text(rows, mark, line);

	Verdict verdict = judge_columns(rows, mark, line);

	/* Any comment is as wide as a row of one column. */
	return verdict == IS_COMMENT_LIKE_ROW && rows->syntax.cells <= 1 ? IS_COMMENT : verdict;
}

bool rows_take_comment(Rows *rows, Span line)
{
	const ReadRequest *request = &rows->layout.request;
	const Mark *mark = request_mark_of(request, line);

	/* We print a key's blanks and quotes as they are, and a backslash before its #. */
	if (mark == NULL || (rows->syntax.is_printed && !span_starts(line, "#")))
		return false;

	MarkedLines *marked = &rows->marked[mark - request->reading.comments.marks];
	Place place = rows->lines->place;
	Verdict verdict = judge(rows, mark, line);
	bool is_comment = verdict == IS_COMMENT || verdict == IS_COMMENT_LIKE_ROW;

	occur(is_comment ? &marked->comments : &marked->rows, place);
	if (verdict == IS_COMMENT_LIKE_ROW)
		occur(&marked->hidden, place);
	if (verdict == IS_ROW_LIKE_COMMENT)
		occur(&marked->remarks, place);
	return is_comment;
}
