/* The format "table": each key, or the start of each run, with its value. */
#include "read/format/files.h"

#include "base/io/output.h"
#include "base/memory.h"

uint32_t listing_take_value(const Table *table, Pool *values)
{
	Span text = row_cell(&table->rows.row, 1);

	table_need_cells(table, 1, 2, "KEY [VALUE]");
	if (text.size == 0)
		return NONE;

	char *room = NEW(char, text.size);
	size_t number = pool_intern(values, text_unescape(text, room));

	free(room);
	return (uint32_t)number;
}

static void put_value(const Values *values, uint32_t number)
{
	if (values->integers != NULL) {
		uint64_t bits = values->integers[number];
		bool is_negative = !values->need_unsigned && bits > INT64_MAX;

		put_string(is_negative ? "-" : "");
		put_number_cell(is_negative ? 0 - bits : bits, '\n');
		return;
	}

	Span text = pool_get(&values->texts, number);
	char *room = NEW(char, escaped_size(text));

	text = text_escape(text, room);
	/* Only at the start of a line does a # need its backslash. */
	put_cell(span_after(text, span_starts(text, "\\#")), '\n');
	free(room);
}

void listing_write(const Lookup *lookup)
{
	const Keys *keys = &lookup->keys;

	table_put_first_line(FORMAT_LISTING, holdings_of(keys));
	table_put_contents(keys->codec.kind, holdings_of(keys));
	if (lookup->elsewhere != NONE) {
		put_string(DEFAULT_LABEL "\t");
		put_value(&lookup->values, lookup->elsewhere);
	}
	for (uint32_t rank = 0; rank < keys->count; rank++) {
		uint32_t number = lookup->values.numbers[rank];

		table_put_key(&keys->codec, keys->codes[rank], number == NONE ? '\n' : '\t');
		if (number != NONE)
			put_value(&lookup->values, number);
	}
	table_put_end();
}
