#include "base/io/output.h"

#include <errno.h>
#include <inttypes.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <unistd.h>

#include "base/bits.h"
#include "base/io/descriptor.h"
#include "base/io/replace.h"

enum { BUFFER_BYTES = 64 << 10, FORMATTED_BYTES = 4096, NUMBER_BYTES = 32 };

static char buffer[BUFFER_BYTES];
static size_t used;
static bool has_written;
static int descriptor = STDOUT_FILENO;
static Place place = {"stdout", 0};

static _Noreturn void die_of_write(void)
{
	die_at(place, "cannot write: %s", strerror(errno));
}

void output_open(const char *path)
{
	/* A parent may have left SIGPIPE ignored. A file size limit is just a failed write. */
	signal(SIGPIPE, SIG_DFL);
	signal(SIGXFSZ, SIG_IGN);
	if (path == NULL || strcmp(path, "-") == 0)
		return;
	place.file = path;
	descriptor = replace_begin(path);
	if (descriptor < 0)
		die_of_write();
}

void output_close(void)
{
	output_flush();
	if (!replace_commit(descriptor))
		die_of_write();
}

void output_abandon(void)
{
	replace_cancel();
}

bool output_is_terminal(void)
{
	return isatty(descriptor);
}

void output_flush(void)
{
	if (!descriptor_write(descriptor, (Span){buffer, used})) {
		if (errno == EPIPE) /* SIGPIPE is blocked */
			_exit(128 + SIGPIPE);
		die_of_write();
	}
	has_written |= used > 0;
	used = 0;
}

static void mark_failure(void)
{
	if (has_written && !output_is_terminal())
		(void)descriptor_write(descriptor, (Span)SPAN("\0" FAILURE_MARK "\n"));
}

void output_mark_failure(void)
{
	message_on_death(mark_failure);
}

void put_span(Span text)
{
	while (text.size > 0) {
		if (used == BUFFER_BYTES)
			output_flush();

		size_t size = MIN(text.size, BUFFER_BYTES - used);

		memcpy(buffer + used, text.bytes, size);
		used += size;
		text = span_after(text, size);
	}
}

void put_string(const char *text)
{
	put_span(span_of(text));
}

void put_char(char byte)
{
	if (used == BUFFER_BYTES)
		output_flush();
	buffer[used++] = byte;
}

void put_cell(Span text, char after)
{
	put_span(text);
	put_char(after);
}

void put_short_text(const ShortText *text)
{
	if (BUFFER_BYTES - used < sizeof *text)
		output_flush();
	memcpy(buffer + used, text, sizeof *text);
	used += text->size;
}

/*
 * The eight digits of a value below 10^8, each 0 to 9 in a byte, the first in the lowest. It is
 * split into two fours, four twos and eight ones. To divide all the parts at once, they are
 * multiplied by 10486 / 2^20 for a hundredth, and by 103 / 2^10 for a tenth.
 */
static inline uint64_t eight_digits(uint64_t value)
{
	uint64_t fours = (uint32_t)value / 10000 | (uint64_t)((uint32_t)value % 10000) << 32;
	uint64_t hundreds = (fours * 10486) >> 20 & UINT64_C(0x0000007f0000007f);
	uint64_t twos = hundreds | (fours - 100 * hundreds) << 16;
	uint64_t tens = (twos * 103) >> 10 & UINT64_C(0x000f000f000f000f);

	return tens | (twos - 10 * tens) << 8;
}

/* Eight digits of a number. The first group loses its leading zeros, but never its last digit. */
static inline char *write_group(char *text, uint64_t value, bool is_first)
{
	uint64_t digits = eight_digits(value);
	unsigned zeros = is_first ? lowest_bit(digits | UINT64_C(1) << 56) / 8 : 0;

	store_word(text, (digits | '0' * EACH_BYTE) >> 8 * zeros);
	return text + 8 - zeros;
}

/* Returns the end of the digits, and may write up to 8 bytes past it. */
static inline char *write_number(char *text, uint64_t number)
{
	const uint64_t group = 100000000;

	if (number < group)
		return write_group(text, number, true);
	if (number < group * group) {
		text = write_group(text, number / group, true);
	} else {
		text = write_group(text, number / (group * group), true);
		text = write_group(text, number / group % group, false);
	}
	return write_group(text, number % group, false);
}

void put_number(uint64_t number)
{
	put_number_cell(number, '\0');
	used--; /* takes the NUL back */
}

void put_number_lines(const uint32_t *numbers, size_t count)
{
	char *end = buffer + used;

	for (size_t i = 0; i < count; i++) {
		if (end > buffer + BUFFER_BYTES - NUMBER_BYTES) {
			used = (size_t)(end - buffer);
			output_flush();
			end = buffer;
		}
		end = write_number(end, numbers[i]);
		*end++ = '\n';
	}
	used = (size_t)(end - buffer);
}

void put_number_cell(uint64_t number, char after)
{
	if (BUFFER_BYTES - used < NUMBER_BYTES)
		output_flush();

	char *end = buffer + used;

	/* Most counts and depths have one digit. */
	if (number < 10)
		*end++ = (char)('0' + number);
	else
		end = write_number(end, number);
	*end = after;
	used = (size_t)(end + 1 - buffer);
}

void put_format(const char *format, ...)
{
	char text[FORMATTED_BYTES];
	va_list arguments;

	va_start(arguments, format);
	int size = vsnprintf(text, sizeof text, format, arguments);
	va_end(arguments);
	if (size < 0 || size >= FORMATTED_BYTES)
		die("internal error: a line of output is too long");
	put_span((Span){text, (size_t)size});
}

void put_mean(uint64_t total, uint64_t count)
{
	count = MAX(count, 1);

	/* The count is at most MAX_SEARCHES, so the remainder's product fits. */
	uint64_t scaled = total % count * 10000, fraction = scaled / count;
	uint64_t twice_left = 2 * (scaled % count);

	/* A half rounds to the even digit. */
	fraction += twice_left > count || (twice_left == count && fraction % 2 == 1);
	put_format("%" PRIu64 ".%04" PRIu64, total / count + fraction / 10000, fraction % 10000);
}
