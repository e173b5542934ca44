#include "table/value_cells.h"

static bool is_of_value(const Rows *rows, size_t key_cells, size_t column)
{
	const Dialect *dialect = &rows->dialect;
	size_t key = dialect->columns[ROLE_KEY], chosen = dialect->columns[ROLE_LABEL];

	/* Between blanks, the last column may hold blanks itself, as a C++ function's name does. */
	if (chosen != NO_COLUMN)
		return column == chosen ||
		       (column > chosen && chosen + 1 >= dialect->sample.width &&
		        dialect->sample.syntax.delimiter == BLANKS);
	return (column < key || column >= key + key_cells) &&
	       column != dialect->columns[ROLE_SECOND_KEY] && (column > 0 || !rows->has_row_names);
}

uint32_t value_intern(Pool *values, const Rows *rows, size_t key_cells)
{
	const Row *row = &rows->row;
	bool is_verbatim = row->line.size > 0 && !span_has(row->line, '"');
	size_t size = 0, capacity = 1, last = NO_COLUMN;
	char *text = NEW(char, capacity);

	for (size_t column = 0; column < row->filled; column++) {
		Span cell = row->cells[column];

		if (!is_of_value(rows, key_cells, column))
			continue;

		bool adjoins = is_verbatim && last != NO_COLUMN && last + 1 == column;
		Span gap = adjoins ? span_between(span_end(row->cells[last]), cell.bytes)
		                   : (Span){&rows->syntax.delimiter, last != NO_COLUMN};

		RESERVE(text, capacity, size + gap.size + cell.size);
		memcpy(text + size, gap.bytes, gap.size);
		memcpy(text + size + gap.size, cell.bytes, cell.size);
		size += gap.size + cell.size;
		last = column;
	}

	size_t number = pool_intern(values, (Span){text, size});

	free(text);
	return (uint32_t)number;
}
