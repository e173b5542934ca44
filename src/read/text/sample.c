#include "read/text/sample.h"

#include "base/bits.h"
#include "base/memory.h"

enum { WIDEST_COUNTED = 255 };

static bool has_blank_after_mark(Span line)
{
	return line.size == 1 || is_blank(line.bytes[1]);
}

/* Where `is_strict`, #red is a key, but "#red and blue" is a remark. */
static bool is_remark(const Sample *sample, const ReadRequest *request, Span line, bool is_strict)
{
	if (request->is_table)
		return is_hash_line(line) || span_starts(line, "\"#");
	if (request->has_percent_comments && sample->all.count == 0 && span_starts(line, "%"))
		return is_strict || line.size == 1 || line.bytes[1] == ' ';
	return is_hash_line(line) && (has_blank_after_mark(line) || line.bytes[1] == '#' ||
	                              (is_strict && span_has(line, ' ')));
}

static Row *add_row(RowList *list, const Syntax *syntax, Lines *lines, Span line)
{
	RESERVE(list->rows, list->capacity, list->count + 1);
	list->rows[list->count] = (Row){0};
	row_split(&list->rows[list->count], syntax, lines, line);
	return &list->rows[list->count++];
}

static Sample split_all(Lines lines, Syntax syntax, const ReadRequest *request, bool is_strict)
{
	Sample sample = {.syntax = syntax};
	Syntax remark = syntax;

	remark.keeps_lines = true;
	for (Span line; lines_next(&lines, &line);) {
		line = without_byte_order_mark(line);

		Span start = span_trim(line);

		if (syntax.style == STYLE_WORDS ? start.size == 0 : is_empty_row(line))
			continue;
		if (request->is_keyless != NULL && request->is_keyless(line, request->kind))
			continue;
		if (is_remark(&sample, request, start, is_strict)) {
			bool drops_mark = syntax.delimiter == BLANKS && has_blank_after_mark(start);

			if (sample.remarks.count < SAMPLE_LINES)
				add_row(&sample.remarks, &remark, &lines,
				        span_after(start, drops_mark));
			continue;
		}

		Row *row = add_row(&sample.all, &syntax, &lines, line);

		syntax.cells = row->count;
		if (row->is_unclosed)
			sample.unclosed = row->place;
		if (row->is_unclosed || row->filled == 0)
			row_free(&sample.all.rows[--sample.all.count]);
	}
	sample_start_below(&sample, 0);
	return sample;
}

Sample sample_split(Lines lines, Syntax syntax, const ReadRequest *request)
{
	Sample sample = split_all(lines, syntax, request, true);

	if (sample.count > 0 || sample.remarks.count == 0)
		return sample;
	sample_free(&sample);
	return split_all(lines, syntax, request, false);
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

bool sample_has_elsewhere(const Sample *sample, const Row *own, size_t column)
{
	EACH_ROW (row, sample)
		for (size_t i = 0; i < row->filled && !span_equal(row->line, own->line); i++)
			if (span_equal(row->cells[i], row_cell(own, column)))
				return true;
	return false;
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
