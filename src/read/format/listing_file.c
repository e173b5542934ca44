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

ValueKind listing_take_column(const Table *table)
{
	const Row *row = &table->rows.row;

	table_need_cells(table, 3, 3, COLUMN_LABEL " NAME TYPE");
	if (!is_one_of(row->cells[2], "dec name"))
		die_at(row->place, "the type \"%.*s\" is unknown; a newer lazyfinger may read it",
		       SHOWN(row->cells[2]));
	return is_one_of(row->cells[2], "dec") ? VALUES_DEC : VALUES_NAMES;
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
	Holdings holdings = holdings_of(keys) | (keys->are_reals ? HOLDS_FRACTIONS : 0) |
	                    (lookup->values.look_like_integers ? HOLDS_COLUMNS : 0);

	table_put_first_line(FORMAT_LISTING, holdings);
	table_put_contents(keys->codec.kind, holdings);
	if (lookup->values.look_like_integers)
		put_string(COLUMN_LABEL "\tvalue\tname\n");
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
