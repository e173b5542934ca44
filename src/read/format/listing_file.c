/* The format "table": each key, or the start of each run, with its values. */
#include "read/format/files.h"

#include "base/bits.h"
#include "base/io/output.h"
#include "base/memory.h"

uint32_t listing_take_value(const FramedFile *file, size_t column_count, Pool *values)
{
	const Row *row = &file->rows.row;
	size_t size = 0, room = column_count;

	framed_need_cells(file, 1, 1 + column_count,
	                  column_count == 1 ? "KEY [VALUE]" : "KEY and a cell for each #column");
	if (row->filled == 1)
		return NONE;
	for (size_t i = 1; i < row->filled; i++)
		room += row->cells[i].size;

	char *cells = NEW_ZEROED(char, room);

	for (size_t i = 1; i <= column_count; i++) {
		Span cell = text_unescape(row_cell(row, i), cells + size);

		memmove(cells + size, cell.bytes, cell.size);
		size += cell.size + (i < column_count);
	}

	size_t number = pool_intern(values, (Span){cells, size});

	free(cells);
	return (uint32_t)number;
}

static const char *const type_names[] = {
	[VALUES_DEC] = "dec", [VALUES_NAMES] = "name", [VALUES_SEQUENCES] = "sequence"};

ValueKind listing_take_column(const FramedFile *file, Span *name, KeyBuffer *buffer)
{
	const Row *row = &file->rows.row;

	framed_need_cells(file, 3, 3, COLUMN_LABEL " NAME TYPE");
	*name = key_unescape(row->cells[1], row->place, buffer);
	if (name->size == 0)
		die_at(row->place, "the column has no name; give it one");
	for (size_t kind = 0; kind < COUNT_OF(type_names); kind++)
		if (type_names[kind] != NULL &&
		    is_one_of(span_trim(row->cells[2]), type_names[kind]))
			return (ValueKind)kind;
	die_at(row->place, "the type \"%.*s\" is unknown; a newer lazyfinger may read it",
	       SHOWN(row->cells[2]));
}

static void put_text(Span text, char after)
{
	char *room = NEW(char, escaped_size(text));

	text = text_escape(text, room);
	/* Only at the start of a line does a # need its backslash. */
	put_cell(span_after(text, span_starts(text, "\\#")), after);
	free(room);
}

static void put_value(const Values *values, uint32_t number, char after)
{
	if (number == NONE) {
		put_char(after);
	} else if (values->integers != NULL) {
		uint64_t bits = values->integers[number];
		bool is_negative = !values->need_unsigned && bits > INT64_MAX;

		put_string(is_negative ? "-" : "");
		put_number_cell(is_negative ? 0 - bits : bits, after);
	} else {
		put_text(pool_get(&values->texts, number), after);
	}
}

/* The rank NONE stands for the keys that no row covers. */
static void put_values(const Lookup *lookup, uint32_t rank)
{
	for (size_t i = 0; i < lookup->column_count; i++) {
		const Column *column = &lookup->columns[i];

		put_value(&column->values,
		          rank == NONE ? column->elsewhere : column->values.numbers[rank],
		          i + 1 < lookup->column_count ? '\t' : '\n');
	}
}

/* Without its #column line, a lone column of integers or of names still reads as it should. */
static bool needs_columns(const Lookup *lookup)
{
	const Column *first = lookup->columns;

	return lookup->column_count > 1 || strcmp(first->name, UNNAMED_COLUMN) != 0 ||
	       first->values.look_like_integers || first->values.are_sequences;
}

static void put_frame(const Lookup *lookup)
{
	Holdings holdings = holdings_of(&lookup->keys) |
	                    (lookup->keys.are_reals ? HOLDS_FRACTIONS : 0) |
	                    (lookup->is_caseless ? HOLDS_CASELESS : 0) |
	                    (needs_columns(lookup) ? HOLDS_COLUMNS : 0);
	bool has_default = false;

	framed_put_first_line(FORMAT_LISTING, holdings);
	framed_put_contents(lookup->keys.codec.kind, holdings);
	for (size_t i = 0; i < lookup->column_count; i++) {
		const Column *column = &lookup->columns[i];

		has_default |= column->elsewhere != NONE;
		if (!needs_columns(lookup))
			continue;
		put_string(COLUMN_LABEL "\t");
		put_text(span_of(column->name), '\t');
		put_format("%s\n", type_names[column->values.integers != NULL ? VALUES_DEC
		                              : column->values.are_sequences  ? VALUES_SEQUENCES
		                                                              : VALUES_NAMES]);
	}
	if (has_default) {
		put_string(DEFAULT_LABEL "\t");
		put_values(lookup, NONE);
	}
}

void listing_write(const Lookup *lookup)
{
	const Keys *keys = &lookup->keys;

	put_frame(lookup);
	for (uint32_t rank = 0; rank < keys->count; rank++) {
		bool is_bare =
			lookup->column_count == 1 && lookup->columns->values.numbers[rank] == NONE;

		framed_put_key(&keys->codec, keys->codes[rank], is_bare ? '\n' : '\t');
		if (!is_bare)
			put_values(lookup, rank);
	}
	framed_put_end();
}
