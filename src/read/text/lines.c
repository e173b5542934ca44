#include "read/text/lines.h"

#include "base/bits.h"
#include "base/io/output.h"
#include "base/limits.h"
#include "base/memory.h"

enum { READ_BYTES = 128 << 10, FOLD_BYTES = 64 << 10, MOST_BYTES_AHEAD = 2 * MAX_LINE_BYTES };

typedef struct LineBuffer {
	Input input;
	char *bytes;
	size_t capacity;
	char *held; /* text from here on is kept, though it was read; or NULL */
	Encoding encoding;
	char *raw; /* UTF-16 not yet converted */
	size_t raw_size;
} LineBuffer;

/* Moves the text that is still needed to the front, and leaves room for a read behind it. */
static void make_room(Lines *lines, LineBuffer *buffer)
{
	char *kept = buffer->held != NULL ? buffer->held : lines->next;
	size_t size = (size_t)(lines->end - kept), position = (size_t)(lines->next - kept);
	size_t start = (size_t)(kept - buffer->bytes);

	if (start > LINES_MARGIN)
		memmove(buffer->bytes + LINES_MARGIN, buffer->bytes + start, size);
	RESERVE(buffer->bytes, buffer->capacity, size + 2 * ((size_t)READ_BYTES + LINES_MARGIN));
	kept = buffer->bytes + LINES_MARGIN;
	if (buffer->held != NULL)
		buffer->held = kept;
	lines->next = kept + position;
	lines->end = kept + size;
}

static void convert_raw(Lines *lines, LineBuffer *buffer)
{
	Span units = {buffer->raw, buffer->raw_size};
	bool malformed;

	lines->end = encoding_convert(buffer->encoding, &units, lines->end, &malformed);
	if (malformed || (lines->drained && units.size > 0)) {
		Place place = {lines->place.file, lines->place.line + 1};

		for (const char *byte = lines->next; byte < lines->end; byte++)
			place.line += *byte == '\n';
		die_at(place, "the UTF-16 text is damaged or cut off; export it again");
	}
	memmove(buffer->raw, units.bytes, units.size);
	buffer->raw_size = units.size;
}

static void fill(Lines *lines)
{
	LineBuffer *buffer = lines->buffer;
	bool is_raw = buffer->encoding != ENCODING_BYTES;

	make_room(lines, buffer);

	size_t got = input_read(&buffer->input,
	                        is_raw ? buffer->raw + buffer->raw_size : lines->end, READ_BYTES);

	lines->drained = got == 0;
	if (is_raw) {
		buffer->raw_size += got;
		convert_raw(lines, buffer);
	} else {
		lines->end += got;
	}
	memset(lines->end, 0, LINES_MARGIN);
}

bool lines_have(Lines *lines, size_t bytes)
{
	while ((size_t)(lines->end - lines->next) < bytes && !lines->drained)
		fill(lines);
	return lines->next < lines->end;
}

static void settle_encoding(Lines *lines, LineBuffer *buffer)
{
	(void)lines_have(lines, SIGNATURE_BYTES);

	Span start = span_between(lines->next, lines->end);

	buffer->encoding = encoding_detect(start, lines->place.file);
	if (buffer->encoding != ENCODING_BYTES) {
		buffer->raw = NEW(char, READ_BYTES + SIGNATURE_BYTES);
		buffer->raw_size = start.size;
		memcpy(buffer->raw, start.bytes, start.size);
		lines->end = lines->next;
		convert_raw(lines, buffer);
		memset(lines->end, 0, LINES_MARGIN);
	}
	if (span_starts(span_between(lines->next, lines->end), BYTE_ORDER_MARK))
		lines->next += strlen(BYTE_ORDER_MARK);
}

Lines *lines_open(const char *path, LineUse use)
{
	LineBuffer *buffer = NEW_ZEROED(LineBuffer, 1);
	Lines *lines = NEW(Lines, 1);

	input_open(&buffer->input, path);
	buffer->capacity = 3 * (size_t)READ_BYTES;
	buffer->bytes = memset(NEW(char, buffer->capacity), 0, LINES_MARGIN);
	*lines = (Lines){.place.file = buffer->input.name, .use = use, .buffer = buffer};
	lines->next = lines->end = buffer->bytes + LINES_MARGIN;
	if (use != LINES_OF_RECORDS)
		settle_encoding(lines, buffer);
	/* A pipe's writer shows the progress, and two lines would fight over the terminal. */
	if (buffer->input.is_pipe && span_starts(span_between(lines->next, lines->end), "#lazy"))
		buffer->input.progress.enabled = false;
	return lines;
}

void lines_close(Lines *lines)
{
	input_close(&lines->buffer->input);
	free(lines->buffer->bytes);
	free(lines->buffer->raw);
	free(lines->buffer);
	free(lines);
}

const Input *lines_input(const Lines *lines)
{
	const LineBuffer *buffer = lines->buffer;
	Place place = {lines->place.file, 0};

	if (buffer->input.unpacker != NULL)
		die_at(place,
		       "a compressed file cannot be read in parts; decompress it, or leave --part out");
	if (!buffer->input.is_plain)
		die_at(place, "only a plain file can be read in parts; save the trace in one");
	if (buffer->encoding != ENCODING_BYTES)
		die_at(place,
		       "UTF-16 cannot be read in parts; convert it with iconv -f UTF-16 -t UTF-8");
	return &buffer->input;
}

uint64_t lines_offset(const Lines *lines)
{
	return lines->buffer->input.done - (uint64_t)(lines->end - lines->next);
}

void lines_keep(Lines *lines, uint64_t start, uint64_t end)
{
	input_keep(&lines->buffer->input, start, end);
	lines->next = lines->end;
	lines->drained = false;
}

/* The first byte at or after `text` that may end a line: any up to '\r'. */
static inline const char *scan(const char *text)
{
	for (;; text += 8) {
		uint64_t word = load_word(text);
		uint64_t low = (word - ('\r' + 1) * EACH_BYTE) & ~word & 0x80 * EACH_BYTE;

		if (low != 0)
			return text + lowest_bit(low) / 8;
	}
}

/* For a NUL that lies so far into the next line. */
static _Noreturn void die_of_nul(Lines *lines, size_t offset)
{
	LineBuffer *buffer = lines->buffer;
	char *front = buffer->bytes + LINES_MARGIN;
	bool has_start = buffer->input.done == (uint64_t)(lines->end - front);

	buffer->held = front;
	(void)lines_have(lines, offset + TELLING_BYTES);
	if (span_starts(span_between(lines->next + offset + 1, lines->end), FAILURE_MARK))
		die_at(lines->place, "the input is cut off, since the tool that wrote it failed");
	die_of_binary(
		(Span){buffer->held,
	               has_start ? MIN((size_t)(lines->end - buffer->held), TELLING_BYTES) : 0},
		lines->place, lines->use);
}

/* The size of the next line, or more than the limit. Whatever ends it is in the buffer. */
static size_t measure_line(Lines *lines, size_t limit)
{
	for (size_t size = 0;;) {
		const char *stop = scan(lines->next + size);

		size = (size_t)(stop - lines->next);
		if (size > limit || *stop == '\n')
			return size;
		if (stop + (*stop == '\r') == lines->end && !lines->drained)
			fill(lines);
		else if (stop == lines->end || *stop == '\r')
			return size;
		else if (*stop == '\0')
			die_of_nul(lines, size);
		else
			size++;
	}
}

static size_t fold_point(const Lines *lines)
{
	size_t size = FOLD_BYTES;

	if (lines->use != LINES_OF_WORDS)
		die_at(lines->place, "the line is over the limit of 1 MiB; %s",
		       lines->use == LINES_OF_SEARCHES
		               ? "if it holds many searches, read it with -w"
		               : "give each row a line of its own");
	while (size > 0 && !is_blank(lines->next[size]))
		size--;
	if (size == 0)
		die_at(lines->place, "a key is over the limit of %d bytes; shorten or hash it",
		       MAX_KEY_BYTES);
	return size;
}

bool lines_next(Lines *lines, Span *line)
{
	size_t limit = lines->use == LINES_OF_WORDS ? FOLD_BYTES : MAX_LINE_BYTES;

	if (!lines_have(lines, 1))
		return false;
	lines->place.line += lines->ending != ' ';

	size_t size = measure_line(lines, limit);
	bool folded = size > limit;

	if (folded)
		size = fold_point(lines);
	*line = (Span){lines->next, size};
	lines->next += size;
	lines->next += lines->next[0] == '\r' && lines->next[1] == '\n';
	lines->ending = (char)(folded ? ' ' : *lines->next);
	lines->next += lines->next < lines->end;
	return true;
}

Lines lines_hold(Lines *lines)
{
	lines->buffer->held = lines->next;
	return *lines;
}

void lines_release(Lines *lines, const Lines *back_to)
{
	if (back_to != NULL) {
		lines->next = lines->buffer->held;
		lines->place = back_to->place;
		lines->ending = back_to->ending;
	}
	lines->buffer->held = NULL;
}

Lines lines_ahead(Lines *lines, size_t count)
{
	char **held = &lines->buffer->held;
	bool was_held = *held != NULL;
	Lines ahead = was_held ? *lines : lines_hold(lines);
	size_t start = (size_t)(lines->next - *held);
	Span line;

	while (count > 0 && (size_t)(lines->next - *held) - start <= MOST_BYTES_AHEAD &&
	       lines_next(lines, &line))
		count -= line.size > 0 && !span_starts(line, "# ");
	ahead.end = lines->next;
	ahead.drained = true;
	lines->next = ahead.next = *held + start;
	lines->place = ahead.place;
	lines->ending = ahead.ending;
	if (!was_held)
		*held = NULL;
	return ahead;
}

bool lines_are_cut_short(const Lines *lines)
{
	const Input *input = &lines->buffer->input;

	return lines->drained && lines->next == lines->end && input->end < input->size;
}
