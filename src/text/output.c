#include "text/output.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <poll.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <unistd.h>

#include "base/bits.h"
#include "core/codec.h"
#include "text/replace.h"

enum { BUFFER_BYTES = 64 << 10, FORMATTED_BYTES = 4096, NUMBER_BYTES = 24 };

static char buffer[BUFFER_BYTES];
static size_t used;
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

bool output_is_terminal(void)
{
	return isatty(descriptor);
}

void output_flush(void)
{
	for (size_t done = 0; done < used;) {
		ssize_t written = write(descriptor, buffer + done, used - done);

		if (written >= 0)
			done += (size_t)written;
		else if (errno == EAGAIN)
			(void)poll(&(struct pollfd){descriptor, POLLOUT, 0}, 1, -1);
		else if (errno == EPIPE) /* SIGPIPE is blocked */
			_exit(128 + SIGPIPE);
		else if (errno != EINTR)
			die_of_write();
	}
	used = 0;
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

void put_number(uint64_t number)
{
	char digits[2 * NUMBER_BYTES] = {0};
	const char *start = spell_unsigned(number, digits + NUMBER_BYTES);

	if (BUFFER_BYTES - used < NUMBER_BYTES)
		output_flush();
	/* A copy of fixed size is several times faster. */
	memcpy(buffer + used, start, NUMBER_BYTES);
	used += (size_t)(digits + NUMBER_BYTES - start);
}

void put_number_cell(uint64_t number, char after)
{
	put_number(number);
	put_char(after);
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

	fraction += twice_left > count || (twice_left == count && fraction % 2 == 1);
	put_format("%" PRIu64 ".%04" PRIu64, total / count + fraction / 10000, fraction % 10000);
}
