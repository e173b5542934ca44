#include "read/table/cells.h"

#include <inttypes.h>

#include "base/bits.h"
#include "core/kinds/ip.h"
#include "read/text/dialect.h"

/*
 * The cells of a row's value: the one that is chosen for it, or else all that have no other part. A
 * column that the row does not have is NO_COLUMN.
 */
typedef struct {
	size_t key_cells;        /* that the key or range takes, from the key's column on */
	size_t extent, property; /* other columns that are no part of the value */
	size_t chosen;
	bool runs_on; /* from the chosen column to the end of the line */
} ValueCells;

static bool is_of_value(const Rows *rows, ValueCells cells, size_t column)
{
	size_t key = rows->dialect.columns[ROLE_KEY];

	if (cells.chosen != NO_COLUMN)
		return column == cells.chosen || (column > cells.chosen && cells.runs_on);
	return (column < key || column >= key + cells.key_cells) && column != cells.extent &&
	       column != cells.property && (column > 0 || !rows->has_row_names);
}

/* The current row's value, which lasts until the next call, and how many columns it takes. */
static Span value_join(const Rows *rows, ValueCells cells, TextBuffer *room, size_t *columns)
{
	const Row *row = &rows->row;
	bool is_verbatim = row->line.size > 0 && !span_has(row->line, '"');
	size_t last = NO_COLUMN, filled = 0;

	room->size = *columns = 0;
	text_append(room, span_of(""));
	for (size_t column = 0; column < row->filled; column++) {
		Span cell = row->cells[column];

		/* Between blanks an empty cell is one that nm -S left out. */
		if (!is_of_value(rows, cells, column) ||
		    (cell.size == 0 && rows->syntax.delimiter == BLANKS && is_verbatim))
			continue;

		bool adjoins = is_verbatim && last != NO_COLUMN && last + 1 == column;

		text_append(room, adjoins ? span_between(span_end(row->cells[last]), cell.bytes)
		                          : (Span){&rows->syntax.delimiter, last != NO_COLUMN});
		text_append(room, cell);
		last = column;
		filled += cell.size > 0;
		++*columns;
	}
	/* Empty cells alone make no value. */
	if (filled == 0)
		room->size = *columns = 0;
	return (Span){room->bytes, room->size};
}

static Place place_here(const CellReader *reader)
{
	return reader->keys.rows.row.place;
}

/* The decimal places of a number as it is written, so 59.90 has two. */
static unsigned written_places(Span number)
{
	const char *point = memchr(number.bytes, '.', number.size);
	Decimal decimal;

	if (span_has(number, 'e') || span_has(number, 'E'))
		return decimal_parse(number, &decimal)
		               ? (unsigned)MAX((int64_t)decimal_digits(&decimal) - decimal.exponent,
		                               0)
		               : 0;
	return point == NULL ? 0 : (unsigned)(span_end(number) - point) - 1;
}

static void count_places(CellReader *reader, Span bound, bool is_doubtful)
{
	unsigned *places = &reader->entries->places[is_doubtful];

	if (reader->keys.codec->kind == KEYS_DEC)
		*places = MAX(*places, written_places(bound));
}

/* Only the whole table shows whether its numbers are IPv4, so until then they stay as they are. */
static bool take_address_number(Codec *codec, Span text, KeyCode *code)
{
	return codec->kind == KEYS_IP && ip_parse_number(codec, text, code);
}

static void take_start(CellReader *reader, Entry *entry, Span text, bool may_be_empty)
{
	entry->has_no_bottom =
		reader->options->use != USE_KEY_VALUES &&
		(text.size == 0
	                 ? may_be_empty
	                 : text.bytes[0] == '-' && is_infinity(text) &&
	                           (may_be_empty || kind_is_numeric(reader->keys.codec->kind)));
	if (entry->has_no_bottom && text.size == 0 && reader->empty_starts.count > 0)
		die_at(place_here(reader),
		       "START is empty, as on line %" PRIu64
		       ", but only the first range can have no bottom; fill it in",
		       reader->empty_starts.first.line);
	if (entry->has_no_bottom && text.size == 0)
		occur(&reader->empty_starts, place_here(reader));
	if (entry->has_no_bottom)
		return;
	entry->start_is_number = take_address_number(reader->keys.codec, text, &entry->start);
	if (!entry->start_is_number)
		(void)key_reader_take(&reader->keys, text, &entry->start);
	count_places(reader, text, false);
}

/* The cell may be a value, so nothing in it is an error. */
static bool parse_end(CellReader *reader, Entry *entry, Span text)
{
	enum { LONGEST = 100 };
	Codec *codec = reader->keys.codec;
	Decimal decimal;

	entry->extent = text.size == 0 ? EXTENT_EMPTY : EXTENT_OPEN;
	if (text.size == 0 || (text.bytes[0] != '-' && is_infinity(text)))
		return true;
	/* The table's only row has no START. */
	if (codec->kind == KEYS_UNSETTLED) {
		KindVote vote = {0};

		kind_vote_add(&vote, text, place_here(reader));
		codec->kind = kind_vote_has_addresses(&vote) ? KEYS_IP : kind_vote_result(&vote);
	}
	entry->extent = EXTENT_END;
	entry->end_is_number = take_address_number(codec, text, &entry->end);
	if (entry->end_is_number ||
	    (codec->kind == KEYS_DEC && key_parse_integer(text, &entry->end)))
		return true;
	if ((entry->is_doubtful && text.size > LONGEST) ||
	    (codec->kind == KEYS_DEC &&
	     (!decimal_parse(text, &decimal) || imaxabs(decimal.exponent) > LONGEST)) ||
	    !key_parse(codec, text, place_here(reader), &entry->end))
		return false;
	count_places(reader, text, entry->is_doubtful);
	return true;
}

static bool is_too_wide(const CellReader *reader, Span text)
{
	uint64_t value;

	return reader->keys.codec->kind == KEYS_HEX && parse_hex(text, &value) == HEX_TOO_WIDE;
}

static void take_end(CellReader *reader, Entry *entry, Span text)
{
	if (!parse_end(reader, entry, text))
		die_at(place_here(reader), "the END \"%.*s\" is not %s; %s", SHOWN(text),
		       kind_of(reader->keys.codec)->noun,
		       is_too_wide(reader, text) && reader->options->tree_keys == NULL
		               ? "for keys of up to 128 bits, write them with 0x, and give -k ip"
		       : is_comma_number(text) ? "take the comma out or make it a point"
		       : shape_of(text) == SHAPE_MARKED_NUMBER
		               ? "take out the marks around its digits"
		               : "correct it, or pick the columns with --range-fields");
}

/* Any text would pass for an END, so only a date is tried, unless an option speaks of ENDs. */
static void try_end(CellReader *reader, Entry *entry, Span text)
{
	const Codec *codec = reader->keys.codec;
	bool is_tried = codec->kind != KEYS_TEXT || reader->options->ends != BOUND_UNSETTLED ||
	                text.size == 0 || is_infinity(text) || starts_with_date(text);

	entry->is_doubtful = true;
	if (is_tried && parse_end(reader, entry, text) &&
	    (reader->entries->form != FORM_OF_UNICODE || text.size >= 4))
		return;
	entry->extent = EXTENT_NONE;
	reader->too_wide += is_too_wide(reader, text);
	if (reader->misfit.place.line != 0)
		return;
	reader->misfit.place = place_here(reader);
	APPEND(reader->misfit.problem, "the END \"%.*s\" is not %s", SHOWN(text),
	       kind_of(codec)->noun);
}

static void take_size(CellReader *reader, Entry *entry, Span text, Span start)
{
	const KindOfKey *kind = kind_of(reader->keys.codec);

	entry->is_doubtful = !table_has_fields(reader->options);
	if (text.size == 0)
		return;
	entry->extent = EXTENT_SIZE;
	if (entry->has_no_bottom)
		die_at(place_here(reader), "the row has a size and no START; fill it in");
	if (kind->parse_size == NULL)
		die_at(place_here(reader),
		       "a size cannot be added to the text \"%.*s\"; "
		       "pick other columns with --range-fields",
		       SHOWN(start));
	if (!kind->parse_size(reader->keys.codec, text, start, &entry->end))
		die_at(place_here(reader),
		       "the size \"%.*s\" is no number of keys%s; "
		       "correct it, or pick the columns with --range-fields",
		       SHOWN(text), is_too_wide(reader, text) ? " of at most 64 bits" : "");
}

static void take_network(CellReader *reader, Entry *entry, RangeCell text)
{
	Network network;

	if (!ip_parse_network(reader->keys.codec, text.start, text.end, &network))
		die_at(place_here(reader),
		       "\"%.*s/%.*s\" is not a network, which is an address and a length of up to 32 bits, "
		       "or 128 for IPv6; correct it",
		       SHOWN(text.start), SHOWN(text.end));
	if (network.has_host_bits)
		occur(&reader->host_bits, place_here(reader));
	entry->start = network.first;
	entry->end = network.limit;
	entry->extent = network.is_last ? EXTENT_OPEN : EXTENT_NETWORK;
	reader->entries->has_networks = true;
}

/* Blanks may stand around the mark, as in "1 - 5". Sets how many cells the range takes. */
static RangeCell split_start(const CellReader *reader, size_t *cells)
{
	const Rows *rows = &reader->keys.rows;
	KeyKind kind = reader->keys.codec->kind;
	size_t column = rows->dialect.columns[ROLE_KEY];
	Span cell = row_cell(&rows->row, column), mark = row_cell(&rows->row, column + 1);
	Span third = row_cell(&rows->row, column + 2);

	*cells = 1;
	if (reader->options->use == USE_KEY_VALUES || reader->layout->second == SECOND_END ||
	    reader->layout->second == SECOND_SIZE)
		return (RangeCell){.start = cell};
	if (!kind_is_numeric(kind))
		return reader->layout->splits_text ? range_cell_split_text(cell)
		                                   : (RangeCell){.start = cell};
	if (rows->syntax.delimiter == BLANKS &&
	    (span_is(mark, "..") || (span_is(mark, "-") && is_meant_as_key(third, kind)))) {
		*cells = 3;
		return (RangeCell){cell, third, CELL_RANGE};
	}

	RangeCell range = range_cell_split(cell, kind);

	return range.form == CELL_NETWORK && kind != KEYS_IP ? (RangeCell){.start = cell} : range;
}

/* Returns the column that the extent came from, if that is not the start's own. */
static size_t take_bounds(CellReader *reader, Entry *entry, RangeCell text)
{
	const Layout *layout = reader->layout;
	const Row *row = &reader->keys.rows.row;
	Span second = span_trim(row_cell(row, layout->second_column));

	if (layout->has_no_starts) {
		take_end(reader, entry, text.start);
		return NO_COLUMN;
	}
	if (text.form == CELL_NETWORK) {
		take_network(reader, entry, text);
		return NO_COLUMN;
	}
	take_start(reader, entry, text.start,
	           text.form == CELL_RANGE || layout->second == SECOND_END ||
	                   layout->lone == LONE_START ||
	                   (layout->second == SECOND_PERHAPS_END && text.start.size == 0 &&
	                    is_number(second)));
	if (text.form == CELL_RANGE)
		take_end(reader, entry, text.end);
	if (text.form == CELL_RANGE || layout->second == SECOND_NOTHING)
		return NO_COLUMN;
	if (layout->second == SECOND_END)
		take_end(reader, entry, second);
	else if (layout->second == SECOND_SIZE)
		take_size(reader, entry, second, text.start);
	else if (layout->second_column < row->count)
		try_end(reader, entry, second);
	return layout->second_column;
}

static uint32_t keep_value(CellReader *reader, ValueCells cells, bool is_unlikely, size_t *columns)
{
	Span text = value_join(&reader->keys.rows, cells, &reader->room, columns);

	if (text.size == 0 && reader->options->use == USE_CODE)
		return NONE;
	return (uint32_t)(is_unlikely ? pool_append : pool_intern)(&reader->entries->values, text);
}

static void take_value(CellReader *reader, Entry *entry, ValueCells cells)
{
	const Row *row = &reader->keys.rows.row;
	size_t columns;

	entry->value_with_extent = entry->value = keep_value(reader, cells, false, &columns);
	if (columns > 1)
		occur(&reader->joined[true], row->place);
	if (row->tail.size > 1 && !is_blank(row->tail.bytes[1]) && reader->room.size == 0)
		occur(&reader->remarks, row->place);
	if (cells.chosen != NO_COLUMN && !cells.runs_on &&
	    reader->keys.rows.syntax.delimiter == BLANKS) {
		if (row->filled > cells.chosen + 1)
			occur(&reader->cut, row->place);
		reader->is_ragged |= reader->last_width != 0 && reader->last_width != row->filled;
		reader->last_width = row->filled;
	}
	if (entry->is_doubtful && cells.extent != NO_COLUMN) {
		cells.extent = NO_COLUMN;
		/*
		 * A value with its END in it is seldom met twice, so it is not looked up, unless
		 * the table is one whose values are compared: one of Unicode's, or one of text
		 * keys.
		 */
		entry->value_with_extent = keep_value(
			reader, cells,
			reader->entries->form != FORM_OF_UNICODE &&
				reader->keys.codec->kind != KEYS_TEXT && reader->room.size > 0,
			&columns);
	}
	if (columns > 1)
		occur(&reader->joined[false], row->place);
}

Entry cells_take_entry(CellReader *reader)
{
	const Rows *rows = &reader->keys.rows;
	Entry entry = {.line = rows->row.place.line,
	               .value = NONE,
	               .value_with_extent = NONE,
	               .property = NONE};
	ValueCells cells = {.chosen = rows->dialect.columns[ROLE_LABEL],
	                    .property = reader->options->property != NULL ? 1 : NO_COLUMN};

	cells.extent = take_bounds(reader, &entry, split_start(reader, &cells.key_cells));
	/* A cell that is no END belongs to the value, whatever the other rows hold. */
	if (entry.is_doubtful && entry.extent == EXTENT_NONE &&
	    reader->layout->second != SECOND_SIZE)
		cells.extent = NO_COLUMN;
	/* Between blanks, the last column may hold blanks itself, as a C++ function's name does. */
	cells.runs_on =
		reader->options->value_runs_on ||
		(rows->syntax.delimiter == BLANKS && cells.chosen >= reader->layout->last_column);
	if (reader->options->use != USE_RANGES || reader->options->wants_values)
		take_value(reader, &entry, cells);
	return entry;
}

void cells_explain(const CellReader *reader)
{
	const Rows *rows = &reader->keys.rows;
	Occurrences joined = reader->joined[reader->entries->takes_doubtful];
	size_t chosen = rows->dialect.columns[ROLE_LABEL];

	note_occurrences(reader->host_bits, "dropped the host bits of", "network",
	                 ", from here on");
	if (reader->remarks.count > 0)
		note_at(reader->remarks.first,
		        "the value is empty, since # starts a comment; to keep it, put it in quotes");
	/* Between blanks, only a header tells columns from the words of one value. */
	if (joined.count > 0 && chosen == NO_COLUMN &&
	    (rows->syntax.delimiter != BLANKS || reader->entries->has_header))
		note_at(joined.first, "the value is the rest of the row, which is several columns; "
		                      "to pick one, give --range-fields START,END,VALUE");
	if (reader->cut.count > 0 && reader->is_ragged)
		note_at(reader->cut.first,
		        "the value is column %zu alone, and the words after it are left out; "
		        "to keep them, write it as %zu- in --range-fields",
		        chosen + 1, chosen + 1);
}
