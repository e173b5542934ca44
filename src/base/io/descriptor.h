/* Reads and writes that wait, even on a descriptor that another program has set not to. */
#ifndef IO_DESCRIPTOR_H
#define IO_DESCRIPTOR_H

#include <sys/types.h>

#include "base/span.h"

/* Like read(2). No signal interrupts it. */
ssize_t descriptor_read(int descriptor, char *bytes, size_t size);

/* Writes all the bytes, or returns false with errno set. */
bool descriptor_write(int descriptor, Span bytes);

#endif
