#include "read/text/part.h"

#include "base/bits.h"
#include "base/map.h"

enum { BLOCK_BYTES = 16 << 10, FINGERPRINT_BLOCKS = 64 };

/* A file's bytes one by one, from any offset. */
typedef struct {
	const Input *input;
	uint64_t offset; /* of the next */
	size_t next, size;
	char block[BLOCK_BYTES];
} Cursor;

static int peek(Cursor *cursor)
{
	if (cursor->next == cursor->size) {
		cursor->size =
			input_read_at(cursor->input, cursor->block, BLOCK_BYTES, cursor->offset);
		cursor->next = 0;
	}
	return cursor->next < cursor->size ? (unsigned char)cursor->block[cursor->next] : -1;
}

static int take(Cursor *cursor)
{
	int byte = peek(cursor);

	cursor->next += byte >= 0;
	cursor->offset += byte >= 0;
	return byte;
}

/* Returns whether the line looks like a whole row, and so not like a piece of a quoted cell. */
static bool pass_line(Cursor *cursor, const Syntax *syntax)
{
	size_t quotes = 0, cells = 1;
	int byte;

	while ((byte = take(cursor)) >= 0 && byte != '\n' && byte != '\r') {
		quotes += byte == '"';
		cells += is_delimiter(syntax->delimiter, (char)byte);
	}
	if (byte == '\r' && peek(cursor) == '\n')
		take(cursor);
	return quotes % 2 == 0 && (syntax->style != STYLE_COLUMNS || cells >= syntax->cells);
}

/* A cut that still falls within quotes leaves them unclosed, which fails the part before it. */
static uint64_t cut_after(const Input *input, const Syntax *syntax, uint64_t offset)
{
	Cursor cursor = {.input = input, .offset = offset};

	(void)pass_line(&cursor, syntax);
	for (size_t tries = 1; !pass_line(&cursor, syntax) && tries < SAMPLE_LINES;)
		tries++;
	return cursor.offset;
}

static Input cut_input;
static uint64_t cut_offset;

/* Counting the lines before the part means reading them, so it waits until a message needs it. */
static uint64_t lines_before_cut(void)
{
	static uint64_t lines;
	Cursor cursor = {.input = &cut_input};

	if (lines == 0)
		for (; cursor.offset < cut_offset && peek(&cursor) >= 0; lines++)
			(void)pass_line(&cursor, &(Syntax){0});
	return lines;
}

void part_select(Lines *lines, const Syntax *syntax, Part part)
{
	const Input *input = lines_input(lines);
	Lines head = lines_ahead(lines, lines->use != LINES_OF_CHARACTERS ? SAMPLE_LINES : 0);
	uint64_t start = lines_offset(lines), end = input->size;
	/* The lines that settled the reading all go to the first part, with any header. */
	uint64_t past_head = start + (uint64_t)(head.end - head.next);
	uint64_t share = input->size / part.count;

	if (part.number > 1)
		start = cut_after(input, syntax, MAX(share * (part.number - 1), past_head));
	if (part.number < part.count)
		end = cut_after(input, syntax, MAX(share * part.number, past_head));
	lines_keep(lines, start, end);
	if (part.number == 1)
		return;
	cut_input = input_duplicate(input);
	cut_offset = start;
	lines->place.line = LINE_OF_CUT;
	message_count_lines_before_cut(lines_before_cut);
}

void part_select_records(Lines *lines, size_t record_bytes, Part part)
{
	uint64_t size = lines_input(lines)->size, share = size / record_bytes / part.count;
	uint64_t before = share * (part.number - 1);

	lines_keep(lines, before * record_bytes,
	           part.number == part.count ? size : (before + share) * record_bytes);
	lines->place.line = before;
}

uint64_t part_fingerprint(Lines *lines)
{
	const Input *input = lines_input(lines);
	uint64_t fingerprint = input->size, last = input->size - MIN(input->size, BLOCK_BYTES);
	char block[BLOCK_BYTES];

	for (uint64_t i = 0; i < FINGERPRINT_BLOCKS; i++) {
		uint64_t offset = MIN(last, (last / (FINGERPRINT_BLOCKS - 1) + 1) * i);
		size_t size = input_read_at(input, block, sizeof block, offset);

		fingerprint = hash_span((Span){block, size}, fingerprint);
	}
	return fingerprint;
}
