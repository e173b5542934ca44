/*
 * Replaces a file all at once, by writing beside it and renaming, or by copying where that would
 * change its owner or who may read it. One file at a time.
 */
#ifndef IO_REPLACE_H
#define IO_REPLACE_H

#include <stdbool.h>

/*
 * Returns a descriptor to write to, or -1 with errno set. Descriptors, devices and FIFOs are
 * written in place. The temporary file goes away if this process dies or is ended by a signal that
 * it can catch.
 */
int replace_begin(const char *path);

/* Closes the descriptor and puts any temporary file in place. False with errno set on failure. */
bool replace_commit(int descriptor);

/* Removes any temporary file. Safe in a signal handler. */
void replace_cancel(void);

#endif
