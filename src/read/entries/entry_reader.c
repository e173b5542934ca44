#include "read/entries/entry_reader.h"

#include <inttypes.h>

#include "base/bits.h"
#include "core/kinds/ip.h"

/*
 * The cells of a value: the one that is chosen for it, or else all that have no other part. A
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
	size_t key = rows->layout.columns[ROLE_KEY];

	if (cells.chosen != NO_COLUMN)
		return column == cells.chosen || (column > cells.chosen && cells.runs_on);
	return (column < key || column >= key + cells.key_cells) && column != cells.extent &&
	       column != cells.property && (column > 0 || !rows->has_row_names);
}

/* Adds a value of the current row to the text. Returns how many columns it takes. */
static size_t append_value(const Rows *rows, ValueCells cells, TextBuffer *room)
{
	const Row *row = &rows->row;
	bool is_verbatim = row->line.size > 0 &&
	                   !(syntax_has_quotes(&rows->syntax) && span_has(row->line, '"'));
	size_t last = NO_COLUMN, filled = 0, columns = 0, start = room->size;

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
		columns++;
	}
	/* Empty cells alone make no value. */
	room->size = filled == 0 ? start : room->size;
	return filled == 0 ? 0 : columns;
}

static const ReadRequest *request_here(const EntryReader *reader)
{
	return &reader->entries->request;
}

static Place place_here(const EntryReader *reader)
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

static void count_places(EntryReader *reader, Span bound, bool is_doubtful)
{
	unsigned *places = &reader->entries->places[is_doubtful];

	if (reader->keys.codec->kind != KEYS_DEC)
		return;
	*places = MAX(*places, written_places(bound));
	reader->entries->has_point[is_doubtful] |= span_has(bound, '.');
}

/* Only the whole table shows whether its numbers are IPv4, so until then they stay as they are. */
static bool take_address_number(Codec *codec, Span text, KeyCode *code)
{
	return codec->kind == KEYS_IP && ip_parse_number(codec, text, code);
}

/* Only one range can have no bottom. Under -x, rows that all lack their START have no key. */
static bool take_empty_start(EntryReader *reader)
{
	Entries *entries = reader->entries;
	Rows *rows = &reader->keys.rows;
	Place first = reader->empty_starts.first;

	occur(&reader->empty_starts, place_here(reader));
	if (reader->empty_starts.count == 1)
		return true;
	for (size_t i = 0; i < entries->count && reader->empty_starts.count == 2; i++) {
		if (entries->rows[i].line != first.line)
			continue;
		memmove(&entries->rows[i], &entries->rows[i + 1],
		        (--entries->count - i) * sizeof(Entry));
		occur(&rows->fates[FATE_SKIPPED], first);
	}
	rows_reject(rows,
	            "START is empty, as on line %" PRIu64
	            ", but only the first range can have no bottom; fill it in",
	            first.line);
	return false;
}

static bool take_start(EntryReader *reader, Entry *entry, Span text, bool may_be_empty)
{
	entry->has_no_bottom =
		request_has_ranges(request_here(reader)) &&
		(text.size == 0
	                 ? may_be_empty
	                 : text.bytes[0] == '-' && is_infinity(text) &&
	                           (may_be_empty || kind_is_numeric(reader->keys.codec->kind)));
	if (entry->has_no_bottom)
		return text.size > 0 || take_empty_start(reader);
	entry->start_is_number = take_address_number(reader->keys.codec, text, &entry->start);
	if (!entry->start_is_number && !key_reader_take(&reader->keys, text, &entry->start))
		return false;
	reader->entries->has_marked_keys |= span_starts(text, "U+");
	count_places(reader, text, false);
	return true;
}

/* The cell may be a value, so nothing in it is an error. */
static bool parse_end(EntryReader *reader, Entry *entry, Span text)
{
	enum { LONGEST = 100, GREATEST_EXPONENT = 400 };
	Codec *codec = reader->keys.codec;
	Decimal decimal;

	entry->extent = text.size == 0 ? EXTENT_EMPTY : EXTENT_OPEN;
	if (text.size == 0 || (text.bytes[0] != '-' && is_infinity(text)))
		return true;
	/* No row so far had a START to show the kind. */
	if (codec->kind == KEYS_UNSETTLED)
		codec->kind = looks_like_address(text) ? KEYS_IP
		              : has_hex_prefix(text)   ? KEYS_HEX
		              : is_number(text)        ? KEYS_DEC
		                                       : KEYS_TEXT;
	entry->extent = EXTENT_END;
	entry->end_is_number = take_address_number(codec, text, &entry->end);
	if (entry->end_is_number ||
	    (codec->kind == KEYS_DEC && key_parse_integer(text, &entry->end)))
		return true;
	if ((entry->is_doubtful && text.size > LONGEST) ||
	    (codec->kind == KEYS_DEC &&
	     (!decimal_parse(text, &decimal) || imaxabs(decimal.exponent) > GREATEST_EXPONENT)) ||
	    !key_parse(codec, text, place_here(reader), &entry->end))
		return false;
	count_places(reader, text, entry->is_doubtful);
	return true;
}

static bool is_too_wide(const EntryReader *reader, Span text)
{
	uint64_t value;

	return reader->keys.codec->kind == KEYS_HEX && parse_hex(text, &value) == HEX_TOO_WIDE;
}

static bool take_end(EntryReader *reader, Entry *entry, Span text)
{
	const ReadRequest *request = request_here(reader);

	if (parse_end(reader, entry, text))
		return true;

	const char *remedy =
		is_too_wide(reader, text) && request->tree_keys == NULL
			? "for keys of up to 128 bits, write them with 0x, and give -k ip"
		: is_comma_number(text)                 ? "take the comma out or make it a point"
		: shape_of(text) == SHAPE_MARKED_NUMBER ? "take out the marks around its digits"
							: NULL;

	rows_reject(&reader->keys.rows, "the END \"%.*s\" is not %s; %s%s", SHOWN(text),
	            kind_of(reader->keys.codec)->noun, remedy != NULL ? remedy : "correct it",
	            remedy != NULL ? "" : advice_on_columns(request));
	return false;
}

/* Any text would pass for an END, so only a date is tried, unless an option speaks of ENDs. */
static void try_end(EntryReader *reader, Entry *entry, Span text)
{
	const Codec *codec = reader->keys.codec;
	bool is_tried = codec->kind != KEYS_TEXT ||
	                request_here(reader)->stated.ends != BOUND_UNSETTLED || text.size == 0 ||
	                is_infinity(text) || starts_with_date(text);

	entry->is_doubtful = true;
	if (is_tried && parse_end(reader, entry, text) &&
	    (!request_here(reader)->reading.format->has_code_points || text.size >= 4))
		return;
	entry->extent = EXTENT_NONE;
	reader->entries->too_wide += is_too_wide(reader, text);
	if (reader->entries->misfit.place.line != 0)
		return;
	reader->entries->misfit.place = place_here(reader);
	APPEND(reader->entries->misfit.problem, "the END \"%.*s\" is not %s", SHOWN(text),
	       kind_of(codec)->noun);
}

static bool take_size(EntryReader *reader, Entry *entry, Span text, Span start)
{
	const KindOfKey *kind = kind_of(reader->keys.codec);
	const char *advice = advice_on_columns(request_here(reader));
	Rows *rows = &reader->keys.rows;

	entry->is_doubtful = !request_has_columns(request_here(reader));
	if (text.size == 0)
		return true;
	entry->extent = EXTENT_SIZE;
	if (kind->parse_size == NULL && !entry->has_no_bottom)
		die_at(place_here(reader),
		       "a size cannot be added to the text \"%.*s\"; correct it%s", SHOWN(start),
		       advice);
	if (entry->has_no_bottom)
		rows_reject(rows, "the row has a size and no START; fill it in");
	else if (!kind->parse_size(reader->keys.codec, text, start, &entry->end))
		rows_reject(rows, "the size \"%.*s\" is no number of keys%s; correct it%s",
		            SHOWN(text), is_too_wide(reader, text) ? " of at most 64 bits" : "",
		            advice);
	else
		return true;
	return false;
}

static bool take_network(EntryReader *reader, Entry *entry, RangeCell text)
{
	Network network;

	if (!ip_parse_network(reader->keys.codec, text.start, text.end, &network)) {
		rows_reject(
			&reader->keys.rows,
			"\"%.*s/%.*s\" is not a network, which is an address and a length of up to 32 bits, "
			"or 128 for IPv6; correct it",
			SHOWN(text.start), SHOWN(text.end));
		return false;
	}
	if (network.has_host_bits)
		occur(&reader->host_bits, place_here(reader));
	entry->start = network.first;
	entry->end = network.limit;
	entry->extent = network.is_last ? EXTENT_OPEN : EXTENT_NETWORK;
	reader->entries->has_networks = true;
	return true;
}

static bool has_date(Span cell)
{
	return starts_with_date(span_after(cell, span_starts(cell, "..") ? 2 : 0));
}

/* The column of the ENDs or sizes, or none. */
static Role extent_role(const Reading *reading)
{
	return field_is_given(reading->fields[ROLE_NUMBER]) ? ROLE_NUMBER : ROLE_SECOND_KEY;
}

/* Blanks may stand around the mark, as in "1 - 5". Sets how many cells the range takes. */
static RangeCell split_start(const EntryReader *reader, Field extent, size_t *cells)
{
	const ReadRequest *request = request_here(reader);
	const Rows *rows = &reader->keys.rows;
	KeyKind kind = reader->keys.codec->kind;
	size_t column = rows->layout.columns[ROLE_KEY];
	Span cell = row_cell(&rows->row, column), mark = row_cell(&rows->row, column + 1);
	Span third = row_cell(&rows->row, column + 2);

	*cells = 1;
	if (!request_has_ranges(request) || (field_is_given(extent) && !extent.is_optional))
		return (RangeCell){.start = cell};
	if (!kind_is_numeric(kind))
		return request->reading.splits_text || request->stated.ends != BOUND_UNSETTLED ||
		                       has_date(cell)
		               ? range_cell_split_text(cell)
		               : (RangeCell){.start = cell};
	if (rows->syntax.delimiter == BLANKS &&
	    (span_is(mark, "..") || (span_is(mark, "-") && is_meant_as_key(third, kind)))) {
		*cells = 3;
		return (RangeCell){cell, third, CELL_RANGE};
	}

	RangeCell range = range_cell_split(cell, kind);

	return range.form == CELL_NETWORK && kind != KEYS_IP ? (RangeCell){.start = cell} : range;
}

/* Sets the cells that the bounds took. What follows @missing has a range in one cell. */
static bool take_bounds(EntryReader *reader, Entry *entry, ValueCells *cells)
{
	const Reading *reading = &request_here(reader)->reading;
	const Rows *rows = &reader->keys.rows;
	Role role = extent_role(reading);
	Field extent = entry->is_default ? (Field){0} : reading->fields[role];
	Span second = span_trim(rows_cell(rows, role));
	RangeCell text = split_start(reader, extent, &cells->key_cells);
	bool has_extent = text.form == CELL_ALONE && field_is_given(extent) &&
	                  rows->layout.columns[role] < rows->row.count;
	bool has_end_alone = text.start.size == 0 && has_extent && role == ROLE_SECOND_KEY &&
	                     (!reading->may_have_ends || is_number(second));

	reader->has_short_rows |= !has_extent && !entry->is_default;
	if (reading->has_no_starts)
		return take_end(reader, entry, text.start);
	if (text.form == CELL_NETWORK)
		return take_network(reader, entry, text);
	/* With no START and no usable END, the row has no key. */
	if (has_end_alone && request_here(reader)->skips_bad &&
	    (second.size == 0 ||
	     (kind_is_numeric(reading->kind) && !is_meant_as_key(second, reading->kind))))
		return key_reader_take(&reader->keys, text.start, &entry->start);
	if (!take_start(reader, entry, text.start,
	                text.form == CELL_RANGE || has_end_alone || reader->may_lack_start))
		return false;
	if (!has_extent)
		return text.form != CELL_RANGE || take_end(reader, entry, text.end);
	cells->extent = rows->layout.columns[role];
	if (role == ROLE_NUMBER)
		return take_size(reader, entry, second, text.start);
	if (!reading->may_have_ends)
		return take_end(reader, entry, second);
	try_end(reader, entry, second);
	/* A cell that is no END belongs to the value, whatever the other rows hold. */
	if (entry->extent == EXTENT_NONE)
		cells->extent = NO_COLUMN;
	return true;
}

/* All the row's values, which last until the next call. It sets the most columns that one takes. */
static Span join_values(EntryReader *reader, ValueCells cells, size_t *columns)
{
	const Rows *rows = &reader->keys.rows;
	const Reading *reading = &request_here(reader)->reading;
	TextBuffer *room = &reader->room;
	size_t count = reader->entries->column_count;

	room->size = *columns = 0;
	text_append(room, span_of(""));
	for (size_t i = 0; i < count; i++) {
		ValueCells own = cells;

		own.chosen = rows->layout.columns[field_of_value(i)];
		own.runs_on &= own.chosen == cells.chosen;
		text_append(room, (Span){&(char){BETWEEN_CELLS}, i > 0});

		size_t taken = append_value(rows, own, room);

		if (taken == 0 && reading->value_kinds[i] == VALUES_SEQUENCES &&
		    reading->format->has_code_points)
			text_append(room, span_of(EMPTY_SEQUENCE));
		*columns = MAX(*columns, taken);
	}
	room->size = room->size == count - 1 ? 0 : room->size;
	return (Span){room->bytes, room->size};
}

static uint32_t keep_value(EntryReader *reader, ValueCells cells, bool is_unlikely, size_t *columns)
{
	Span text = join_values(reader, cells, columns);

	if (text.size == 0 && request_here(reader)->policy->is_function)
		return NONE;
	return (uint32_t)(is_unlikely ? pool_append : pool_intern)(&reader->entries->values, text);
}

static void take_value(EntryReader *reader, Entry *entry, ValueCells cells)
{
	const Row *row = &reader->keys.rows.row;
	size_t columns;

	entry->value_with_extent = entry->value = keep_value(reader, cells, false, &columns);
	if (columns > 1)
		occur(&reader->joined[true], row->place);
	if (row->tail.size > 1 &&
	    request_here(reader)->stated.end_comments == END_COMMENTS_UNSETTLED &&
	    request_here(reader)->stated.format == NULL && !is_blank(row->tail.bytes[1]) &&
	    reader->room.size == 0)
		occur(&reader->remarks, row->place);
	if (cells.chosen != NO_COLUMN && !cells.runs_on &&
	    reader->keys.rows.syntax.delimiter == BLANKS) {
		if (row->filled > cells.chosen + 1 &&
		    cells.chosen >= reader->keys.rows.layout.least_cells &&
		    *span_end(row->cells[cells.chosen]) != '\t')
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
			!request_here(reader)->reading.format->has_code_points &&
				reader->keys.codec->kind != KEYS_TEXT && reader->room.size > 0,
			&columns);
	}
	if (columns > 1)
		occur(&reader->joined[false], row->place);
}

bool entry_reader_take(EntryReader *reader, Entry *entry)
{
	const ReadRequest *request = request_here(reader);
	const Rows *rows = &reader->keys.rows;
	ValueCells cells = {.extent = NO_COLUMN,
	                    .property = request->reading.properties != NULL ? 1 : NO_COLUMN,
	                    .chosen = layout_last_value(&rows->layout),
	                    .runs_on = request->reading.value_reach == VALUE_RUNS_ON};

	entry->line = rows->row.place.line;
	entry->value = entry->value_with_extent = NONE;
	if (!take_bounds(reader, entry, &cells))
		return false;
	if (request->policy->keeps_values)
		take_value(reader, entry, cells);
	return true;
}

void entry_reader_explain(const EntryReader *reader)
{
	const ReadRequest *request = request_here(reader);
	const Rows *rows = &reader->keys.rows;
	Occurrences joined = reader->joined[reader->entries->takes_doubtful];
	size_t chosen = layout_last_value(&rows->layout);

	note_occurrences(reader->host_bits, "dropped the host bits of", "network",
	                 ", from here on");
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
}
