#include "read/entries/value_reader.h"

/* Whether a column is part of a value. `chosen` is the one picked for it, or NO_COLUMN. */
static bool is_of_value(const Rows *rows, BoundCells bounds, size_t chosen, size_t column)
{
	const Layout *layout = &rows->layout;
	const Reading *reading = &layout->request.reading;
	size_t key = layout->columns[ROLE_KEY];

	if (chosen != NO_COLUMN) {
		bool runs_on =
			reading->value_reach == VALUE_RUNS_ON && chosen == layout->last_value;

		return column == chosen || (column > chosen && runs_on);
	}
	if ((column >= key && column < key + bounds.key_cells) || column == bounds.extent)
		return false;
	if (column == PROPERTY_COLUMN && reading->properties != NULL)
		return false;
	return column > 0 || !rows->has_row_names;
}

/* Adds one value of the current row to the text. Returns how many columns it takes. */
static size_t append_value(const Rows *rows, BoundCells bounds, size_t chosen, TextBuffer *room)
{
	const Row *row = &rows->row;
	/* The cells still lie in their line, so what stands between two of them can be kept. */
	bool is_verbatim = row->line.size > 0 &&
	                   !(syntax_has_quotes(&rows->syntax) && span_has(row->line, '"'));
	size_t last = NO_COLUMN, filled = 0, columns = 0, start = room->size;

	for (size_t column = 0; column < row->filled; column++) {
		Span cell = row->cells[column];

		/* Between blanks an empty cell is one that nm -S left out. */
		if (!is_of_value(rows, bounds, chosen, column) ||
		    (cell.size == 0 && rows->syntax.delimiter == BLANKS && is_verbatim))
			continue;
		if (columns > 0 && is_verbatim && last + 1 == column)
			text_append(room, span_between(span_end(row->cells[last]), cell.bytes));
		else if (columns > 0)
			text_append(room, (Span){&rows->syntax.delimiter, 1});
		text_append(room, cell);
		last = column;
		filled += cell.size > 0;
		columns++;
	}
	if (filled > 0)
		return columns;
	/* Empty cells alone make no value. */
	room->size = start;
	return 0;
}

typedef struct {
	Span text;        /* which lasts until the next is made; empty if every value is */
	bool has_several; /* columns in one of its values */
} Joined;

/* All the values of the current row, with BETWEEN_CELLS between them. */
static Joined join_values(TextBuffer *room, const Entries *entries, const Rows *rows,
                          BoundCells bounds)
{
	static const char between = BETWEEN_CELLS;
	const Reading *reading = &entries->request.reading;
	bool has_several = false;

	room->size = 0;
	for (size_t i = 0; i < entries->column_count; i++) {
		if (i > 0)
			text_append(room, (Span){&between, 1});

		size_t columns =
			append_value(rows, bounds, rows->layout.columns[field_of_value(i)], room);

		if (columns == 0 && reading->value_kinds[i] == VALUES_SEQUENCES &&
		    reading->format->has_code_points)
			text_append(room, span_of(EMPTY_SEQUENCE));
		has_several |= columns > 1;
	}

	bool are_all_empty = room->size == entries->column_count - 1;

	return (Joined){are_all_empty ? span_of("") : (Span){room->bytes, room->size}, has_several};
}

static uint32_t intern_value(Entries *entries, Span text)
{
	if (text.size == 0 && entries->request.policy->is_function)
		return NONE;
	return (uint32_t)pool_intern(&entries->values, text);
}

/* Whether the row ends in a word such as #fff, which only a guess made a comment. */
static bool may_end_in_value(const Reading *stated, const Row *row)
{
	return row->tail.size > 1 && !is_blank(row->tail.bytes[1]) &&
	       stated->end_comments == END_COMMENTS_UNSETTLED && stated->format == NULL;
}

/* Between blanks, the words after a chosen column may have been meant as part of its value. */
static void watch_later_words(ValueReader *reader, const Rows *rows)
{
	const Layout *layout = &rows->layout;
	const Row *row = &rows->row;
	size_t chosen = layout->last_value;

	if (chosen == NO_COLUMN || layout->request.reading.value_reach == VALUE_RUNS_ON ||
	    rows->syntax.delimiter != BLANKS)
		return;
	if (row->filled > chosen + 1 && chosen >= layout->least_cells &&
	    *span_end(row->cells[chosen]) != '\t')
		occur(&reader->cut, row->place);
	reader->is_ragged |= reader->last_width != 0 && reader->last_width != row->filled;
	reader->last_width = row->filled;
}

void value_reader_take(ValueReader *reader, Entries *entries, const Rows *rows, BoundCells bounds,
                       Entry *entry)
{
	const ReadRequest *request = &entries->request;
	Place place = rows->row.place;
	Joined value = join_values(&reader->room, entries, rows, bounds);
	bool is_empty = value.text.size == 0;

	entry->value = entry->value_with_extent = intern_value(entries, value.text);
	if (value.has_several)
		occur(&reader->joined, place);
	if (is_empty && may_end_in_value(&request->stated, &rows->row))
		occur(&reader->remarks, place);
	watch_later_words(reader, rows);
	if (entry->is_doubtful && bounds.extent != NO_COLUMN) {
		/*
		 * A value with an END and more in it is seldom met twice. So it is not looked up,
		 * unless the keys are code points or text, whose rows are compared by value.
		 */
		bool is_looked_up = is_empty || request->reading.format->has_code_points ||
		                    entries->codec->kind == KEYS_TEXT;

		bounds.extent = NO_COLUMN;
		value = join_values(&reader->room, entries, rows, bounds);
		entry->value_with_extent =
			is_looked_up ? intern_value(entries, value.text)
				     : (uint32_t)pool_append(&entries->values, value.text);
	}
	if (value.has_several)
		occur(&reader->joined_with_extent, place);
}

void value_reader_close(ValueReader *reader, const Entries *entries, const Rows *rows)
{
	const ReadRequest *request = &entries->request;
	Occurrences joined = entries->takes_doubtful ? reader->joined : reader->joined_with_extent;
	size_t chosen = rows->layout.last_value;

	if (reader->remarks.count > 0)
		note_at(reader->remarks.first,
		        "the value is empty, since # starts a comment; to keep it, put it in quotes, or %s",
		        advice_to_give(request, "--end-comments none", "").text);
	/* Between blanks, only a header tells columns from the words of one value. */
	if (joined.count > 0 && chosen == NO_COLUMN &&
	    request->stated.value_reach == VALUE_UNSETTLED &&
	    (rows->syntax.delimiter != BLANKS || rows->header != NULL))
		note_at(joined.first,
		        "the value is the rest of the row, which is several columns; "
		        "to pick one, %s%s",
		        request_has_columns(request) ? "add it as the third field"
		                                     : "give --range-fields START,END,VALUE",
		        request->policy->is_function ? "; for a record, list several" : "");
	if (reader->cut.count > 0 && reader->is_ragged && request->stated.delimiter == '\0')
		note_at(reader->cut.first,
		        "the value is column %zu alone, and the words after it are left out; "
		        "to keep them, write it as %zu- in --range-fields",
		        chosen + 1, chosen + 1);
	free(reader->room.bytes);
}
