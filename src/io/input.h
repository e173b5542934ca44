/* A file or standard input, as bytes. Faults are fatal. */
#ifndef IO_INPUT_H
#define IO_INPUT_H

#include "base/progress.h"
#include "base/span.h"

typedef struct {
	const char *name;
	int descriptor;
	bool is_pipe;
	Progress progress;
} Input;

/* "-" is standard input. */
void input_open(Input *input, const char *path);
void input_close(Input *input);

/* Waits for at least one byte, and returns how many came; 0 at the end. */
size_t input_read(Input *input, char *bytes, size_t size);

/* The name of a path in messages. */
const char *input_name(const char *path);

/* Whether opening it waits for a writer, as opening the pipes of a shell does not. */
bool input_is_named_pipe(const char *path);

/* Whether it is a plain file, which can be looked at unharmed, and starts with these few bytes. */
bool input_file_starts(const char *path, const char *start);

#endif
