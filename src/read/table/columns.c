/* One column of a table's values, while they are text. */
#include "read/table/runs.h"

#include "base/memory.h"

/* The cell with this number, of a value that has them all. It is empty for a hole. */
static Span cell_of(const Entries *entries, uint32_t value, size_t column)
{
	Span rest = value == NONE ? span_of("") : pool_get(&entries->values, value);

	for (;; column--) {
		const char *end = memchr(rest.bytes, BETWEEN_CELLS, rest.size);

		if (end == NULL)
			return column == 0 ? rest : span_of("");
		if (column == 0)
			return span_between(rest.bytes, end);
		rest = span_between(end + 1, span_end(rest));
	}
}

/* Under -V an empty value is one like any other. */
static uint32_t take_cell(const Entries *entries, uint32_t value, size_t column, Pool *texts)
{
	Span cell = cell_of(entries, value, column);

	if (value == NONE || (cell.size == 0 && entries->column_count > 1))
		return NONE;
	return (uint32_t)pool_intern(texts, cell);
}

/*
 * The number of the entry's text in the column. `known` has that for the values that were met
 * before, and else NONE.
 */
static uint32_t text_of_entry(const Entries *entries, const Entry *entry, size_t column,
                              Pool *texts, uint32_t *known)
{
	uint32_t value = value_of(entries, entry);

	if (value == NONE)
		return NONE;
	if (known[value] != NONE)
		return known[value];
	/* Entry.value was interned, so in a table of one column a new value is a new text. */
	if (entries->column_count == 1 && value == entry->value)
		known[value] = (uint32_t)pool_append(texts, pool_get(&entries->values, value));
	else
		known[value] = take_cell(entries, value, column, texts);
	return known[value];
}

TextColumn column_take(const Entries *entries, size_t number, const Item *runs, size_t count)
{
	const Reading *reading = &entries->request.reading;
	Span name = number < entries->column_names.count ? pool_get(&entries->column_names, number)
	                                                 : span_of(UNNAMED_COLUMN);
	TextColumn column = {memory_format("%.*s", (int)name.size, name.bytes),
	                     .given = NEW(Given, count), .kind = reading->value_kinds[number],
	                     .may_be_code_points =
	                             reading->format->has_code_points && !entries->has_marked_keys};
	uint32_t *known = NEW(uint32_t, entries->values.count);

	for (size_t value = 0; value < entries->values.count; value++)
		known[value] = NONE;
	for (size_t i = 0; i < count; i++) {
		column.given[i] = (Given){NONE, {entries->file, 0}};
		if (runs[i].value == NONE)
			continue;

		const Entry *entry = &entries->rows[runs[i].value];

		column.given[i] =
			(Given){text_of_entry(entries, entry, number, &column.texts, known),
		                place_of(entries, entry)};
	}
	column.own_default = take_cell(entries, entries->elsewhere, number, &column.texts);
	free(known);
	return column;
}

void column_free(TextColumn *column)
{
	free(column->name);
	pool_free(&column->texts);
	free(column->given);
}
