#include "text/input.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/memory.h"
#include "core/limits.h"

enum {
	READ_BYTES = 128 << 10,
	FOLD_BYTES = 64 << 10,
	SAMPLE_LINES = 1000,
	SAMPLE_BYTES = 2 * MAX_LINE_BYTES,
};

const char *input_name(const char *path)
{
	return strcmp(path, "-") == 0 ? "stdin" : path;
}

static size_t read_some(Input *input, char *bytes, size_t size)
{
	for (;;) {
		ssize_t got = read(input->descriptor, bytes, size);

		if (got >= 0) {
			input->drained = got == 0;
			progress_add(&input->progress, (uint64_t)got);
			return (size_t)got;
		}
		if (errno == EAGAIN)
			(void)poll(&(struct pollfd){input->descriptor, POLLIN, 0}, 1, -1);
		else if (errno != EINTR)
			die_at((Place){input->place.file, 0}, "cannot read: %s", strerror(errno));
	}
}

/* Moves the text that is still needed to the front, and leaves room for a read behind it. */
static void make_room(Input *input)
{
	char *kept = input->sample.start != NULL ? input->sample.start : input->next;
	size_t size = (size_t)(input->end - kept), position = (size_t)(input->next - kept);

	if (kept != input->buffer + INPUT_MARGIN)
		memmove(input->buffer + INPUT_MARGIN, kept, size);
	RESERVE(input->buffer, input->capacity, size + 2 * ((size_t)READ_BYTES + INPUT_MARGIN));
	kept = input->buffer + INPUT_MARGIN;
	if (input->sample.start != NULL)
		input->sample.start = kept;
	input->next = kept + position;
	input->end = kept + size;
}

static void convert_raw(Input *input)
{
	Span units = {input->raw, input->raw_size};
	bool malformed;

	input->end = encoding_convert(input->encoding, &units, input->end, &malformed);
	if (malformed || (input->drained && units.size > 0)) {
		Place place = {input->place.file, input->place.line + 1};

		for (const char *byte = input->next; byte < input->end; byte++)
			place.line += *byte == '\n';
		die_at(place, "the UTF-16 text is damaged or cut off; export it again");
	}
	memmove(input->raw, units.bytes, units.size);
	input->raw_size = units.size;
}

static void fill(Input *input)
{
	make_room(input);
	if (input->encoding == ENCODING_BYTES) {
		input->end += read_some(input, input->end, READ_BYTES);
	} else {
		input->raw_size += read_some(input, input->raw + input->raw_size, READ_BYTES);
		convert_raw(input);
	}
	memset(input->end, 0, INPUT_MARGIN);
}

static void settle_encoding(Input *input)
{
	while (input->end - input->next < SIGNATURE_BYTES && !input->drained)
		fill(input);

	Span start = span_between(input->next, input->end);

	input->encoding = encoding_detect(start, input->place.file);
	if (input->encoding != ENCODING_BYTES) {
		input->raw = NEW(char, READ_BYTES + SIGNATURE_BYTES);
		input->raw_size = start.size;
		memcpy(input->raw, start.bytes, start.size);
		input->end = input->next;
		convert_raw(input);
		memset(input->end, 0, INPUT_MARGIN);
	}
	if (span_starts(span_between(input->next, input->end), BYTE_ORDER_MARK))
		input->next += strlen(BYTE_ORDER_MARK);
}

Input *input_open(const char *path)
{
	Input *input = NEW_ZEROED(Input, 1);
	struct stat status;

	input->place.file = input_name(path);
	input->descriptor = strcmp(path, "-") == 0 ? STDIN_FILENO : open(path, O_RDONLY);
	if (input->descriptor < 0 || fstat(input->descriptor, &status) != 0)
		die_at(input->place, "cannot open: %s", strerror(errno));
	progress_start(&input->progress, "reading",
	               S_ISREG(status.st_mode) ? (uint64_t)status.st_size : 0, "bytes");
	input->capacity = 3 * (size_t)READ_BYTES;
	input->buffer = NEW(char, input->capacity);
	memset(input->buffer, 0, INPUT_MARGIN);
	input->next = input->end = input->buffer + INPUT_MARGIN;
	settle_encoding(input);
	/* A pipe's writer shows the progress, and two lines would fight over the terminal. */
	if (S_ISFIFO(status.st_mode) && span_starts(span_between(input->next, input->end), "#lazy"))
		input->progress.enabled = false;
	return input;
}

void input_close(Input *input)
{
	progress_finish(&input->progress);
	if (input->descriptor != STDIN_FILENO)
		close(input->descriptor);
	free(input->buffer);
	free(input->raw);
	free(input);
}

/* The size of the next line, or more than the limit. Whatever ends it is in the buffer. */
static size_t measure_line(Input *input, size_t limit)
{
	for (size_t size = 0;;) {
		const char *stop = input_scan(input->next + size);

		size = (size_t)(stop - input->next);
		if (size > limit || *stop == '\n')
			return size;
		if (stop + (*stop == '\r') == input->end && !input->drained)
			fill(input);
		else if (stop == input->end || *stop == '\r')
			return size;
		else if (*stop == '\0')
			die_at(input->place,
			       "a NUL byte: the input is binary; convert it with od -An -v -tu8 "
			       "-w8, "
			       "or with iconv if it is UTF-16 without a byte-order mark");
		else
			size++;
	}
}

static size_t fold_point(const Input *input)
{
	size_t size = FOLD_BYTES;

	if (!input->folds)
		die_at(input->place, "the line is over the limit of 1 MiB; if it holds many "
		                     "searches, read it with -w");
	while (size > 0 && !is_blank(input->next[size]))
		size--;
	if (size == 0)
		die_at(input->place, "a key is over the limit of %d bytes; shorten or hash it",
		       MAX_KEY_BYTES);
	return size;
}

bool input_line(Input *input, Span *line)
{
	bool sampling = input->sample.start != NULL;
	size_t limit = input->folds ? FOLD_BYTES : MAX_LINE_BYTES;

	if (sampling &&
	    (input->sample.lines_left == 0 || input->next - input->sample.start > SAMPLE_BYTES))
		return false;
	while (input->next == input->end) {
		if (input->drained)
			return false;
		fill(input);
	}
	input->place.line += input->ending != ' ';

	size_t size = measure_line(input, limit);
	bool folded = size > limit;

	if (folded)
		size = fold_point(input);
	*line = (Span){input->next, size};
	input->next += size;
	input->next += input->next[0] == '\r' && input->next[1] == '\n';
	input->ending = (char)(folded ? ' ' : *input->next);
	input->next += input->next < input->end;
	if (sampling && size > 0 && !span_starts(*line, "# "))
		input->sample.lines_left--;
	return true;
}

void input_sample(Input *input)
{
	input->sample.start = input->next;
	input->sample.line = input->place.line;
	input->sample.ending = input->ending;
	input->sample.lines_left = SAMPLE_LINES;
}

void input_rewind(Input *input)
{
	input->next = input->sample.start;
	input->place.line = input->sample.line;
	input->ending = input->sample.ending;
	input->sample.start = NULL;
}
