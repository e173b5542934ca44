#include "read/text/records.h"

#include "base/bits.h"

/* The margin behind the bytes that were read allows a whole word to be loaded. */
ALWAYS_INLINE uint64_t integer_at(const char *bytes, unsigned width, bool is_big_endian)
{
	unsigned spare_bits = 64 - 8 * width;

	return is_big_endian ? __builtin_bswap64(load_word(bytes)) >> spare_bits
	                     : load_word(bytes) & UINT64_MAX >> spare_bits;
}

static size_t offset_of(const RecordShape *shape, size_t column)
{
	size_t offset = 0;

	while (column > 0)
		offset += shape->widths[--column];
	return offset;
}

static bool is_asked_for(const Layout *layout, size_t column)
{
	size_t fields = (size_t)FIELD_CONDITION + layout->request.reading.condition_count;

	for (size_t i = 0; i < fields; i++)
		if (layout->columns[i] == column)
			return true;
	return false;
}

/* The digits stop at `end`. */
static Span spell_cell(const RecordShape *shape, const char *record, size_t column, char *end)
{
	uint64_t value = integer_at(record + offset_of(shape, column), shape->widths[column],
	                            shape->is_big_endian);
	uint64_t sign = UINT64_C(1) << (8 * shape->widths[column] - 1);
	bool is_negative = column + 1 == shape->signed_column && value >= sign;
	char *start = spell_unsigned(is_negative ? 2 * sign - value : value, end);

	if (is_negative)
		*--start = '-';
	return span_between(start, end);
}

bool record_read(Row *row, const Layout *layout, Lines *lines)
{
	enum { CELL_BYTES = 24 };
	const RecordShape *shape = &layout->request.reading.format->record;

	if (!lines_have(lines, shape->size))
		return false;
	row->last_line = ++lines->place.line;
	row->place = lines->place;
	if (lines->end - lines->next < shape->size)
		die_at(row->place,
		       "the file ends within this record, after %td of its %u bytes; "
		       "it is cut off, or is not of the format %s",
		       lines->end - lines->next, shape->size, layout->request.reading.format->name);
	RESERVE(row->mended.bytes, row->mended.capacity, (size_t)MOST_RECORD_COLUMNS * CELL_BYTES);
	row->count = row->filled = 0;
	for (size_t i = 0; i < MOST_RECORD_COLUMNS && shape->widths[i] > 0; i++) {
		char *end = row->mended.bytes + (i + 1) * CELL_BYTES;

		row_add(row, is_asked_for(layout, i) ? spell_cell(shape, lines->next, i, end)
		                                     : span_of(""));
	}
	lines->next += shape->size;
	return true;
}

size_t record_keys_read(const Layout *layout, Lines *lines, uint64_t *keys, size_t most)
{
	const RecordShape shape = layout->request.reading.format->record;
	size_t column = layout->columns[ROLE_KEY];

	(void)lines_have(lines, most * shape.size);

	size_t count = MIN(most, (size_t)(lines->end - lines->next) / shape.size);
	const char *first = lines->next + offset_of(&shape, column);
	unsigned width = shape.widths[column];

	for (size_t i = 0; i < count; i++)
		keys[i] = integer_at(first + i * shape.size, width, shape.is_big_endian);
	lines->next += count * shape.size;
	lines->place.line += count;
	return count;
}
