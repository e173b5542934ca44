#include "table/value_cells.h"

static bool is_of_value(const Rows *rows, ValueCells cells, size_t column)
{
	size_t key = rows->dialect.columns[ROLE_KEY];

	if (cells.chosen != NO_COLUMN)
		return column == cells.chosen || (column > cells.chosen && cells.runs_on);
	return (column < key || column >= key + cells.key_cells) && column != cells.extent &&
	       column != cells.property && (column > 0 || !rows->has_row_names);
}

static void append(ValueRoom *room, Span text)
{
	RESERVE(room->bytes, room->capacity, room->size + text.size + 1);
	memcpy(room->bytes + room->size, text.bytes, text.size);
	room->size += text.size;
}

Span value_join(const Rows *rows, ValueCells cells, ValueRoom *room, size_t *columns)
{
	const Row *row = &rows->row;
	bool is_verbatim = row->line.size > 0 && !span_has(row->line, '"');
	size_t last = NO_COLUMN, filled = 0;

	room->size = *columns = 0;
	append(room, span_of(""));
	for (size_t column = 0; column < row->filled; column++) {
		Span cell = row->cells[column];

		/* Between blanks an empty cell is one that nm -S left out. */
		if (!is_of_value(rows, cells, column) ||
		    (cell.size == 0 && rows->syntax.delimiter == BLANKS && is_verbatim))
			continue;

		bool adjoins = is_verbatim && last != NO_COLUMN && last + 1 == column;

		append(room, adjoins ? span_between(span_end(row->cells[last]), cell.bytes)
		                     : (Span){&rows->syntax.delimiter, last != NO_COLUMN});
		append(room, cell);
		last = column;
		filled += cell.size > 0;
		++*columns;
	}
	/* Empty cells alone make no value. */
	if (filled == 0)
		room->size = *columns = 0;
	return (Span){room->bytes, room->size};
}
