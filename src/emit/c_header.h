/* A tree as a self-contained header for C and C++. */
#ifndef EMIT_C_HEADER_H
#define EMIT_C_HEADER_H

#include "core/tree.h"

/* Whether every name made from it is an ordinary identifier. */
bool c_header_takes_prefix(const char *prefix);

/* `traffic` may be NULL. `file` names the tree in a message. */
void c_header_write(Tree tree, const Keys *keys, const uint64_t *traffic, const char *prefix,
                    const char *file);

#endif
