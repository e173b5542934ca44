/* From what a source reads to Counts. */
#ifndef TRACE_COUNTING_H
#define TRACE_COUNTING_H

#include "core/code_counter.h"
#include "core/tree.h"
#include "trace/source.h"

/* Adds all that a source reads to the counter. */
Sink counts_sink(CodeCounter *coded);

/* Ranks the counter's keys into `keys`, and empties it. */
Counts counts_finish(CodeCounter *coded, const Source *source, Keys *keys);

/* Reads a table, and its keys into an empty set. */
Counts counts_read(Table *table, Keys *keys);
Counts counts_read_file(const char *path, Keys *keys);

/*
 * Reads a table over keys that are known already. With a tree, a search for any other key counts
 * for the node where it ends. Without one it is an error, and `owner` names what lacks the key.
 */
Counts counts_read_over(const char *path, Keys *keys, const Tree *tree, const char *owner);

#endif
