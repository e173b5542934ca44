/* What sets rows of data apart from a title or a header. */
#include "read/guess/candidate.h"

bool is_datum(Span cell)
{
	return is_numeric_range(cell) || is_address_range(cell) || starts_with_date(cell);
}

size_t count_cells(const Row *row, bool (*test)(Span cell))
{
	size_t count = 0;

	for (size_t i = 0; i < row->filled; i++)
		count += test(row->cells[i]);
	return count;
}

bool has_data(const Row *row)
{
	return count_cells(row, is_datum) > 0;
}

bool has_column_of_data(const Sample *sample)
{
	size_t rows = 0;

	EACH_ROW (row, sample)
		rows += has_data(row);
	return rows > 0 && 2 * rows >= sample->count - 1;
}

bool is_missing_value(Span cell)
{
	return is_one_of(cell, "n/a na null none") || starts_with_error_value(cell);
}

bool stands_elsewhere(const Sample *sample, const Row *own, size_t column)
{
	EACH_ROW (row, sample)
		for (size_t i = 0; i < row->filled && !span_equal(row->line, own->line); i++)
			if (span_equal(row->cells[i], row_cell(own, column)))
				return true;
	return false;
}

/* Among words alone, only its width sets a title apart from the rows. It may be padded. */
bool has_row_above(const Sample *sample, const Row *header)
{
	for (const Row *above = sample->first; above < header; above++) {
		size_t alike = 0, data = 0;

		for (const Row *row = header + 1; row < sample->end; row++) {
			alike += row->count == above->count &&
			         (above->filled > 1 || row->filled == 1);
			data += has_data(row);
		}
		if (alike > (above->count != sample->syntax.cells) &&
		    2 * data < (size_t)(sample->end - header - 1))
			return true;
	}
	return false;
}
