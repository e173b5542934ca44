#include "read/text/sample.h"

#include "base/bits.h"
#include "base/memory.h"

enum { WIDEST_COUNTED = 255 };

/* Where `is_strict`, #red is a key, but "#red and blue" is a remark. */
static bool is_remark(const ReadRequest *request, const Mark *mark, Span line, bool is_strict)
{
	if (mark == NULL || (mark->is_soft && starts_with_error_value(line)))
		return false;
	if (!mark->is_soft || request->has_frame)
		return true;

	Span rest = span_after(line, MIN(line.size, strlen(mark->text)));

	return rest.size == 0 || is_blank(rest.bytes[0]) || span_starts(rest, mark->text) ||
	       (is_strict && span_has(line, ' '));
}

/* A comment may be the header, whose first name then follows the mark. */
static Span without_mark(const Syntax *syntax, const Mark *mark, Span line)
{
	size_t size = MIN(line.size, strlen(mark->text));
	bool is_own_cell = size == line.size || is_blank(line.bytes[size]);

	return syntax->delimiter == BLANKS && is_own_cell ? span_after(line, size) : line;
}

static Row *add_row(RowList *list, const Syntax *syntax, Lines *lines, Span line)
{
	RESERVE(list->rows, list->capacity, list->count + 1);
	list->rows[list->count] = (Row){0};
	row_split(&list->rows[list->count], syntax, lines, line);
	return &list->rows[list->count++];
}

/* A quote that is never closed spoils only its own line. */
static void take_row(Sample *sample, Syntax *syntax, Lines *lines, Span line)
{
	Lines below = *lines;
	Row *row = add_row(&sample->all, syntax, lines, line);

	if (row->is_unclosed) {
		sample->unclosed = sample->unclosed.line != 0 ? sample->unclosed : row->place;
		*lines = below;
	} else {
		syntax->cells = row->count;
	}
	if (row->is_unclosed || row->filled == 0)
		row_free(&sample->all.rows[--sample->all.count]);
}

static Sample split_all(Lines lines, const ReadRequest *request, bool is_strict)
{
	const KnownFormat *format = request->reading.format;
	Syntax syntax = request_syntax(request), remark = syntax;
	Sample sample = {.syntax = syntax};

	remark.keeps_lines = true;
	remark.mend = NULL;
	for (Span line; lines_next(&lines, &line);) {
		line = without_byte_order_mark(line);

		Span start = span_trim(line);
		const Mark *mark = request_mark_of(request, line);

		if (format->last_line != NULL && span_starts(line, format->last_line))
			break;
		if ((syntax.style == STYLE_WORDS ? start.size == 0 : is_empty_row(line)) ||
		    (format->is_keyless != NULL && format->is_keyless(line)))
			continue;
		if (!is_remark(request, mark, start, is_strict)) {
			take_row(&sample, &syntax, &lines, line);
		} else if (sample.remarks.count < SAMPLE_LINES) {
			Span text = without_mark(&syntax, mark, start);

			add_row(&sample.remarks, &remark, &lines, text)->mark = mark->text;
		}
	}
	sample_start_below(&sample, 0);
	return sample;
}

Sample sample_split(Lines lines, const ReadRequest *request)
{
	Sample sample = split_all(lines, request, true);

	if (sample.count > 0 || sample.remarks.count == 0)
		return sample;
	sample_free(&sample);
	return split_all(lines, request, false);
}

void die_of_unclosed_quote(const ReadRequest *request, Place place)
{
	bool is_open = request->stated.quotes == QUOTES_UNSETTLED;
	Prose advice = {""};

	if (is_open && request_may_get_options(request))
		APPEND(advice.text, ", or, if quotes are plain text, %s",
		       advice_to_give(request, "--quotes none", "").text);
	if (!request->skips_bad && request_may_get_options(request))
		APPEND(advice.text, "; to skip such lines, %s",
		       advice_to_give(request, "-x", "").text);
	die_at(place, "a quote opens here and is not closed; close it%s", advice.text);
}

void sample_start_below(Sample *sample, uint64_t line)
{
	size_t by_filled[WIDEST_COUNTED + 1] = {0}, by_count[WIDEST_COUNTED + 1] = {0}, most = 0;

	sample->first = sample->end = sample->all.rows;
	if (sample->all.count > 0)
		sample->end += sample->all.count;
	while (sample->first < sample->end && sample->first->place.line <= line)
		sample->first++;
	sample->count = sample->width = sample->usual_rows = sample->syntax.cells = 0;
	EACH_ROW (row, sample) {
		sample->count++;
		if (++by_filled[MIN(row->filled, WIDEST_COUNTED)] >= sample->usual_rows) {
			sample->usual_rows = by_filled[MIN(row->filled, WIDEST_COUNTED)];
			sample->width = row->filled;
		}
		if (++by_count[MIN(row->count, WIDEST_COUNTED)] > most) {
			most++;
			sample->syntax.cells = row->count;
		}
	}
	for (sample->example = sample->first;
	     sample->count > 0 && sample->example->filled != sample->width;)
		sample->example++;
}

size_t sample_rows_reaching(const Sample *sample, size_t cells)
{
	size_t count = 0;

	EACH_ROW (row, sample)
		count += row->count >= cells;
	return count;
}

size_t sample_rows_with(const Sample *sample, size_t column, bool (*test)(Span cell))
{
	size_t count = 0;

	EACH_ROW (row, sample)
		count += column < row->count && test(row->cells[column]);
	return count;
}

static void free_list(RowList *list)
{
	while (list->count > 0)
		row_free(&list->rows[--list->count]);
	free(list->rows);
}

void sample_free(Sample *sample)
{
	free_list(&sample->all);
	free_list(&sample->remarks);
	*sample = (Sample){0};
}
