/* The small text files in which Linux tells of the machine. Elsewhere they all seem absent. */
#ifndef BASE_STATUS_FILE_H
#define BASE_STATUS_FILE_H

#include <stdint.h>
#include <stdio.h>

enum { STATUS_LINE_BYTES = 4096 };

/* NULL if it cannot be read. */
FILE *status_open(const char *folder, const char *name);

/*
 * The number after the label, on the first line that starts with it. Where there is none, as in a
 * limit of "max" or -1, it returns `otherwise`. A label of " " asks for the line's second word.
 */
uint64_t status_number(const char *folder, const char *name, const char *label, uint64_t otherwise);

#endif
