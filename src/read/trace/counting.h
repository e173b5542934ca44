/* From what a source reads to Counts: over the keys that it meets, or over keys that are known. */
#ifndef TRACE_COUNTING_H
#define TRACE_COUNTING_H

#include "base/memory.h"
#include "core/counter.h"
#include "core/relay.h"
#include "core/tree.h"
#include "read/trace/source.h"

/* The options where a count table is expected, which may have lost its # lines. */
#define READ_AS_COUNTS ((TraceOptions){.content = CONTENT_BARE_COUNTS})

/* ---- counting.c ---- */

/* Adds all that a source reads to the counter. */
Sink counts_sink(CodeCounter *coded);

/* Ranks the counter's keys into `keys`, and empties it. */
Counts counts_finish(CodeCounter *coded, const Source *source, Keys *keys);

/* Each reads one file, and its keys into an empty set. */
Counts counts_read(FramedFile *file, TraceOptions options, Keys *keys);
Counts counts_read_file(const char *path, Keys *keys);

/* Counts a batch whose ends have these numbers. */
void count_pair_batch(Counter *counter, const PairBatch *batch, const uint32_t *ends);

/* Marks the counts as frequencies if the source read any, even if all of those were 0. */
void counts_mark_frequencies(Counts *counts, const Source *source);

/* ---- overlay.c ---- */

/*
 * Set the first three members, and leave the rest zero. A miss counts for the least range, or for
 * the node of the tree where it ends. With neither it is an error.
 */
typedef struct {
	Keys *keys;
	const Tree *tree;  /* or NULL */
	const char *owner; /* of the keys, for a message */

	uint64_t misses;
	RelayedCounter relayed;
} Overlay;

/* A source that adds all that it reads to the overlay. */
Source overlay_source(Overlay *overlay, TraceOptions options);

/* Empties the overlay. */
Counts overlay_finish(Overlay *overlay, const Source *source);

/* Counts one open file over the keys of an empty overlay. */
Counts overlay_read(Overlay *overlay, FramedFile *file, TraceOptions options);

/* Reads a count table over these keys. The arguments after the path are as in Overlay. */
Counts counts_read_over(const char *path, Keys *keys, const Tree *tree, const char *owner);

/* ---- key_list.c ---- */

/*
 * Reads a file of keys, one a line, and numbers them, though no search is for them. `option` is the
 * one that named the file.
 */
void key_list_read(const char *path, const char *option, Codec *codec, Numbering *numbering);

/*
 * Reads the file of --only, and replaces the keys with its keys: a closed set, outside which
 * searches miss. The codec is kept, so codes that it gave stay valid.
 */
void closed_set_read(const char *path, Keys *keys);

/*
 * Turns counts over the `searched` keys into counts over the closed set and its gaps. Both sets
 * must share one codec.
 */
void closed_set_apply(Keys *closed, const KeyCode *searched, Counts *counts);

/* Notes if all the searches miss, which suggests that the wrong keys were read. */
void closed_set_check_misses(uint64_t misses, uint64_t searches);

/* Reads the closed set in place of the counts' keys, and turns the counts into counts over it. */
void closed_set_impose(const char *path, Keys *keys, Counts *counts);

#endif
