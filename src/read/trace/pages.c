#include "read/trace/pages.h"

#include <inttypes.h>

#include "base/bits.h"

enum { MOST_PAGES = 1 << 24, MOST_DEVICE = 9000 };

#define PAGES_PER_DEVICE UINT64_C(1000000000000000)

static bool is_integer_kind(KeyKind kind)
{
	return kind == KEYS_DEC || kind == KEYS_HEX;
}

bool pages_are_needed(const KeyReader *reader)
{
	const Reading *reading = &reader->rows.layout.request.reading;

	if (reading_has_pages(reading))
		return true;
	if (!is_integer_kind(reading->base) || !is_integer_kind(reading->kind))
		return false;
	if (reading_has_records(reading))
		return reading->fields[ROLE_KEY].number != reading->format->record.signed_column;
	return reading->base != reading->kind;
}

static bool parse_slowly(Span cell, bool is_hex, uint64_t *value)
{
	Decimal decimal;

	cell = span_trim(cell);
	if (is_hex || has_hex_prefix(cell))
		return parse_hex(cell, value) == HEX_VALID;
	return decimal_parse(cell, &decimal) && !decimal.negative && decimal_is_whole(&decimal) &&
	       decimal_magnitude(&decimal, value);
}

static bool take_number(Rows *rows, size_t field, const char *what, uint64_t *value)
{
	Span cell = rows_cell(rows, field);

	if (parse_digits(cell, value) || parse_slowly(cell, false, value))
		return true;
	rows_reject(rows, "the %s \"%.*s\" is not a whole number from 0 to 2^64 - 1; correct it",
	            what, SHOWN(cell));
	return false;
}

static bool take_key(KeyReader *reader, Span cell, uint64_t *value)
{
	Rows *rows = &reader->rows;
	const ReadRequest *request = &rows->layout.request;
	KeyKind kind = reader->codec->kind;
	KeyKind base = request->reading.base != KEYS_UNSETTLED ? request->reading.base : kind;
	bool may_be_hex =
		request->stated.kind == KEYS_UNSETTLED && request->reading.base == KEYS_UNSETTLED;

	if (base == KEYS_DEC && kind == KEYS_DEC && parse_digits(cell, value))
		return true;
	if (!is_integer_kind(kind))
		die_at(rows->row.place,
		       "pages need integers, and the keys here are %s, as \"%.*s\" is; %s",
		       key_kinds[kind]->adjective, SHOWN(cell),
		       may_be_hex && is_bare_hex(cell)
		               ? "if they are hex, give -k hex"
		               : "pick a column of integers, read as dec or hex");
	if (parse_slowly(cell, base == KEYS_HEX, value)) {
		if (base == KEYS_DEC)
			key_reader_check_rounding(reader, cell);
		return true;
	}
	rows_reject(rows, "the key \"%.*s\" is not a whole number from 0 to 2^64 - 1; correct it%s",
	            SHOWN(cell), may_be_hex && is_bare_hex(cell) ? ", or give -k hex" : "");
	return false;
}

/* Sets the run to the pages of `size` bytes or units from `key` on, where the size is not 0. */
static bool find_pages(Rows *rows, uint64_t key, uint64_t size, PageRun *run)
{
	const Reading *reading = &rows->layout.request.reading;
	Paging paging = reading->paging;
	uint64_t unit = MAX(paging.unit, 1), page = paging.page > 0 ? paging.page : unit;
	uint64_t bytes, first_byte, last_byte;

	if (__builtin_mul_overflow(key, unit, &first_byte) ||
	    __builtin_mul_overflow(size, paging.counts_units ? unit : 1, &bytes) ||
	    __builtin_add_overflow(first_byte, bytes - 1, &last_byte)) {
		rows_reject(rows, "the request's last byte lies past 64 bits; correct the line, "
		                  "or the unit");
		return false;
	}
	*run = (PageRun){first_byte / page, last_byte / page - first_byte / page + 1};
	if (run->count <= MOST_PAGES)
		return true;
	rows_reject(rows,
	            "the size %" PRIu64 " is over the limit of 2^24 pages, at %" PRIu64
	            " byte%s a page; correct it, or take larger pages",
	            size, page, PLURAL(page));
	return false;
}

static bool add_device(Rows *rows, PageRun *run)
{
	uint64_t device, last = run->first + (run->count - 1);

	if (!take_number(rows, FIELD_DEVICE, "device", &device))
		return false;
	if (device > MOST_DEVICE) {
		rows_reject(rows,
		            "the device %" PRIu64 " is over the limit of %d; number them from 0",
		            device, MOST_DEVICE);
		return false;
	}
	if (last > UINT64_MAX - device * PAGES_PER_DEVICE) {
		rows_reject(
			rows,
			"the key plus 10^15 times the device lies past 64 bits; take larger pages");
		return false;
	}
	if (last >= PAGES_PER_DEVICE)
		occur(&rows->spilling, rows->row.place);
	run->first += device * PAGES_PER_DEVICE;
	return true;
}

PageRun pages_of_row(KeyReader *reader, Span key)
{
	Rows *rows = &reader->rows;
	const size_t *columns = rows->layout.columns;
	uint64_t start, size = 1;
	PageRun run, none = {0};

	if (!take_key(reader, key, &start) ||
	    (columns[FIELD_SIZE] != NO_COLUMN && !take_number(rows, FIELD_SIZE, "size", &size)))
		return none;
	if (size == 0) {
		rows_pass_over(rows, FATE_EMPTY);
		return none;
	}
	if (!find_pages(rows, start, size, &run) ||
	    (columns[FIELD_DEVICE] != NO_COLUMN && !add_device(rows, &run)))
		return none;
	return run;
}
