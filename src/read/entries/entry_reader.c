#include "read/entries/entry_reader.h"

#include <inttypes.h>

#include "base/bits.h"
#include "core/kinds/ip.h"
#include "read/known/formats.h"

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

	if (!span_has(number, 'e') && !span_has(number, 'E'))
		return point == NULL ? 0 : (unsigned)(span_end(number) - point) - 1;
	if (!decimal_parse(number, &decimal))
		return 0;
	return (unsigned)MAX((int64_t)decimal_digits(&decimal) - decimal.exponent, 0);
}

static void count_places(EntryReader *reader, Span bound, bool is_doubtful)
{
	Entries *entries = reader->entries;
	Precision *precision = is_doubtful ? &entries->doubtful_precision : &entries->precision;

	if (reader->keys.codec->kind != KEYS_DEC)
		return;
	precision->places = MAX(precision->places, written_places(bound));
	precision->has_point |= span_has(bound, '.');
}

/* Only the whole table shows whether its numbers are IPv4, so until then they stay as they are. */
static bool take_address_number(Codec *codec, Span text, KeyCode *code)
{
	return codec->kind == KEYS_IP && ip_parse_number(codec, text, code);
}

/* Takes back the entry of a row that was read before, and counts that row as skipped. */
static void take_back(EntryReader *reader, Place place)
{
	Entries *entries = reader->entries;

	for (size_t i = 0; i < entries->count; i++) {
		if (entries->rows[i].line != place.line)
			continue;
		entries->count--;
		memmove(&entries->rows[i], &entries->rows[i + 1],
		        (entries->count - i) * sizeof(Entry));
		occur(&reader->keys.rows.fates[FATE_SKIPPED], place);
	}
}

/* Only one range can have no bottom. If several rows lack their START, -x skips them all. */
static bool take_empty_start(EntryReader *reader)
{
	Occurrences *empty = &reader->empty_starts;

	occur(empty, place_here(reader));
	if (empty->count == 1)
		return true;
	if (empty->count == 2)
		take_back(reader, empty->first);
	rows_reject(&reader->keys.rows,
	            "START is empty, as on line %" PRIu64
	            ", but only the first range can have no bottom; fill it in",
	            empty->first.line);
	return false;
}

/* Among text keys, -inf is just another key, unless the row shows that it is a range. */
static bool means_no_bottom(const EntryReader *reader, Span start, bool may_be_empty)
{
	if (!request_has_ranges(request_here(reader)))
		return false;
	if (start.size == 0)
		return may_be_empty;
	return start.bytes[0] == '-' && is_infinity(start) &&
	       (may_be_empty || kind_is_numeric(reader->keys.codec->kind));
}

static bool take_start(EntryReader *reader, Entry *entry, Span text, bool may_be_empty)
{
	entry->has_no_bottom = means_no_bottom(reader, text, may_be_empty);
	if (entry->has_no_bottom)
		return text.size > 0 || take_empty_start(reader);
	entry->start_is_number = take_address_number(reader->keys.codec, text, &entry->start);
	if (!entry->start_is_number && !key_reader_take(&reader->keys, text, &entry->start))
		return false;
	reader->entries->has_marked_keys |= span_starts(text, "U+");
	count_places(reader, text, false);
	return true;
}

static KeyKind kind_shown_by(Span key)
{
	if (looks_like_address(key))
		return KEYS_IP;
	if (has_hex_prefix(key))
		return KEYS_HEX;
	return is_number(key) ? KEYS_DEC : KEYS_TEXT;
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
		codec->kind = kind_shown_by(text);
	entry->extent = EXTENT_END;
	entry->end_is_number = take_address_number(codec, text, &entry->end);
	if (entry->end_is_number ||
	    (codec->kind == KEYS_DEC && key_parse_integer(text, &entry->end)))
		return true;
	/* key_parse would die of a key that is too long, as written or when spelt in full. */
	if (entry->is_doubtful && text.size > LONGEST)
		return false;
	if (codec->kind == KEYS_DEC &&
	    (!decimal_parse(text, &decimal) || imaxabs(decimal.exponent) > GREATEST_EXPONENT))
		return false;
	if (!key_parse(codec, text, place_here(reader), &entry->end))
		return false;
	count_places(reader, text, entry->is_doubtful);
	return true;
}

static bool is_too_wide(const EntryReader *reader, Span text)
{
	uint64_t value;

	return reader->keys.codec->kind == KEYS_HEX && parse_hex(text, &value) == HEX_TOO_WIDE;
}

/* NULL if nothing shows what is wrong with it. */
static const char *remedy_for_end(const EntryReader *reader, Span text)
{
	if (is_too_wide(reader, text) && request_here(reader)->tree_keys == NULL)
		return "for keys of up to 128 bits, write them with 0x, and give -k ip";
	if (is_comma_number(text))
		return "take the comma out or make it a point";
	if (shape_of(text) == SHAPE_MARKED_NUMBER)
		return "take out the marks around its digits";
	return NULL;
}

static bool take_end(EntryReader *reader, Entry *entry, Span text)
{
	const ReadRequest *request = request_here(reader);

	if (parse_end(reader, entry, text))
		return true;

	const char *remedy = remedy_for_end(reader, text);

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
	    (!request_here(reader)->reading.format->has_code_points ||
	     text.size >= CODE_POINT_DIGITS))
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

/* The role whose column, if there is one, has the sizes or the ENDs. */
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
	if (!kind_is_numeric(kind)) {
		bool may_be_range = request->reading.splits_text ||
		                    request->stated.ends != BOUND_UNSETTLED || has_date(cell);

		return may_be_range ? range_cell_split_text(cell) : (RangeCell){.start = cell};
	}
	if (rows->syntax.delimiter == BLANKS &&
	    (span_is(mark, "..") || (span_is(mark, "-") && is_meant_as_key(third, kind)))) {
		*cells = 3;
		return (RangeCell){cell, third, CELL_RANGE};
	}

	RangeCell range = range_cell_split(cell, kind);

	return range.form == CELL_NETWORK && kind != KEYS_IP ? (RangeCell){.start = cell} : range;
}

/* Sets the cells that the bounds took. What follows @missing has a range in one cell. */
static bool take_bounds(EntryReader *reader, Entry *entry, BoundCells *cells)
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

bool entry_reader_take(EntryReader *reader, Entry *entry)
{
	BoundCells bounds = {.extent = NO_COLUMN};

	entry->line = place_here(reader).line;
	entry->value = entry->value_with_extent = NONE;
	if (!take_bounds(reader, entry, &bounds))
		return false;
	if (request_here(reader)->policy->keeps_values)
		value_reader_take(&reader->values, reader->entries, &reader->keys.rows, bounds,
		                  entry);
	return true;
}

void entry_reader_close(EntryReader *reader)
{
	note_occurrences(reader->host_bits, "dropped the host bits of", "network",
	                 ", from here on");
	value_reader_close(&reader->values, reader->entries, &reader->keys.rows);
	rows_close(&reader->keys.rows);
}
