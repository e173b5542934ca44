/* The fast path for the commonest trace: a plain integer, decimal or hex, on each line. */
#ifndef TEXT_INTEGER_LINES_H
#define TEXT_INTEGER_LINES_H

#include "kinds/codec.h"
#include "text/lines.h"

/* Reads such lines from the buffer, and stops before any other. Returns how many. */
size_t integer_lines_read(Lines *lines, KeyKind kind, KeyCode *keys, size_t most);

#endif
