/* A file or standard input, as bytes, decompressed if need be. Faults are fatal. */
#ifndef IO_INPUT_H
#define IO_INPUT_H

#include <string.h>

#include "base/io/unpack.h"
#include "base/progress.h"

typedef struct {
	const char *name;
	int descriptor;
	bool is_pipe, is_plain; /* a compressed file is not plain */
	Unpacker *unpacker;     /* or NULL */
	uint64_t size;          /* of a plain file */
	uint64_t done, end; /* the offset of the next byte, and where input_keep stops reading */
	Progress progress;

	/* The first bytes, which were read to see whether the file is compressed. */
	char start[SIGNATURE_BYTES];
	size_t start_size;
	bool is_short; /* so the file has ended among them */
} Input;

/* The path may be NULL, as that of an option which was not given. */
static inline bool is_standard_input(const char *path)
{
	return path != NULL && strcmp(path, "-") == 0;
}

void input_open(Input *input, const char *path);
void input_close(Input *input);

/* Waits for at least one byte, and returns how many came; 0 at the end. */
size_t input_read(Input *input, char *bytes, size_t size);

/* The next three are for a plain file. This one reads at an offset, and disturbs no other read. */
size_t input_read_at(const Input *input, char *bytes, size_t size, uint64_t offset);

/* From now on, reads just the bytes from `start` to before `end`. */
void input_keep(Input *input, uint64_t start, uint64_t end);

/* A second handle on the file, for input_read_at alone. It is never closed. */
Input input_duplicate(const Input *input);

/* The name of a path in messages. */
const char *input_name(const char *path);

/* Whether it is a FIFO, so that opening it waits for a writer. A shell's <(...) does not count. */
bool input_is_named_pipe(const char *path);

/* Whether it is a plain file, which can be looked at unharmed, and starts with these few bytes. */
bool input_file_starts(const char *path, const char *start);

#endif
