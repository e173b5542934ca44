#include "base/io/input.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/bits.h"
#include "base/io/descriptor.h"
#include "base/message.h"
#include "base/span.h"

#define NO_END UINT64_MAX

const char *input_name(const char *path)
{
	return is_standard_input(path) ? "stdin" : path;
}

static _Noreturn void die_of_read(const Input *input)
{
	die_at((Place){input->name, 0}, "cannot read: %s", strerror(errno));
}

static size_t read_file(const Input *input, char *bytes, size_t size)
{
	ssize_t got = descriptor_read(input->descriptor, bytes, size);

	if (got < 0)
		die_of_read(input);
	return (size_t)got;
}

static void read_start(Input *input)
{
	while (input->start_size < SIGNATURE_BYTES && !input->is_short) {
		size_t got = read_file(input, input->start + input->start_size,
		                       SIGNATURE_BYTES - input->start_size);

		input->start_size += got;
		input->is_short = got == 0;
	}
}

void input_open(Input *input, const char *path)
{
	struct stat status;

	*input = (Input){.name = input_name(path), .end = NO_END};
	input->descriptor =
		is_standard_input(path) ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
	if (input->descriptor < 0 || fstat(input->descriptor, &status) != 0)
		die_at((Place){input->name, 0}, "cannot open: %s", strerror(errno));
	read_start(input);

	Span start = {input->start, input->start_size};

	if (unpack_program(start) != NULL)
		input->unpacker = unpack_start(input->name, input->descriptor, start);
	input->is_pipe = S_ISFIFO(status.st_mode);
	input->is_plain = S_ISREG(status.st_mode) && input->unpacker == NULL;
	input->size = input->is_plain ? (uint64_t)status.st_size : 0;
	progress_start(&input->progress, "reading", input->size, "bytes");
}

void input_close(Input *input)
{
	if (input->unpacker != NULL)
		unpack_finish(input->unpacker);
	progress_finish(&input->progress);
	if (input->descriptor != STDIN_FILENO)
		close(input->descriptor);
}

static size_t read_some(Input *input, char *bytes, size_t size)
{
	if (input->unpacker != NULL)
		return unpack_read(input->unpacker, bytes, size);
	if (input->done < input->start_size) {
		size = MIN(size, input->start_size - (size_t)input->done);
		memcpy(bytes, input->start + input->done, size);
		return size;
	}
	/* A terminal would wait for a second end of file. */
	return input->is_short ? 0 : read_file(input, bytes, size);
}

size_t input_read(Input *input, char *bytes, size_t size)
{
	if (input->done == input->end)
		return 0;

	size_t got = read_some(input, bytes, (size_t)MIN(size, input->end - input->done));

	if (got == 0 && input->end != NO_END)
		die_at((Place){input->name, 0}, "the file shrank while it was read; try again");
	input->done += got;
	progress_add(&input->progress, got);
	return got;
}

size_t input_read_at(const Input *input, char *bytes, size_t size, uint64_t offset)
{
	uint64_t left = offset < input->size ? input->size - offset : 0;
	size_t wanted = (size_t)MIN(size, left), done = 0;

	while (done < wanted) {
		ssize_t got = pread(input->descriptor, bytes + done, wanted - done,
		                    (off_t)(offset + done));

		if (got == 0)
			break;
		if (got > 0)
			done += (size_t)got;
		else if (errno != EINTR)
			die_of_read(input);
	}
	return done;
}

void input_keep(Input *input, uint64_t start, uint64_t end)
{
	if (lseek(input->descriptor, (off_t)start, SEEK_SET) < 0)
		die_of_read(input);
	input->done = start;
	input->start_size = 0;
	input->is_short = false;
	input->end = end;
	progress_start(&input->progress, "reading", end - start, "bytes");
}

Input input_duplicate(const Input *input)
{
	Input copy = {
		.name = input->name, .descriptor = dup(input->descriptor), .size = input->size};

	if (copy.descriptor < 0)
		die_of_read(input);
	return copy;
}

bool input_is_named_pipe(const char *path)
{
	struct stat status;

	return !is_standard_input(path) && !span_starts(span_of(path), "/dev/") &&
	       !span_starts(span_of(path), "/proc/") && stat(path, &status) == 0 &&
	       S_ISFIFO(status.st_mode);
}

bool input_file_starts(const char *path, const char *start)
{
	char bytes[64];
	struct stat status;

	if (is_standard_input(path) || stat(path, &status) != 0 || !S_ISREG(status.st_mode))
		return false;

	int descriptor = open(path, O_RDONLY);
	ssize_t got = descriptor < 0 ? 0 : pread(descriptor, bytes, sizeof bytes, 0);

	if (descriptor >= 0)
		close(descriptor);
	return got > 0 && span_starts((Span){bytes, (size_t)got}, start);
}
