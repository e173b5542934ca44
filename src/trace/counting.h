/* From what a source reads to Counts: over the keys that it meets, or over keys that are known. */
#ifndef TRACE_COUNTING_H
#define TRACE_COUNTING_H

#include "base/memory.h"
#include "core/counter.h"
#include "core/relay.h"
#include "core/tree.h"
#include "trace/source.h"

/* ---- counting.c ---- */

/* Adds all that a source reads to the counter. */
Sink counts_sink(CodeCounter *coded);

/* Ranks the counter's keys into `keys`, and empties it. */
Counts counts_finish(CodeCounter *coded, const Source *source, Keys *keys);

/* Reads a table, and its keys into an empty set. */
Counts counts_read(Table *table, Keys *keys);
Counts counts_read_file(const char *path, Keys *keys);

/* Counts a batch whose ends have these numbers. */
void count_pair_batch(Counter *counter, const PairBatch *batch, const uint32_t *ends);

/* Frequencies stay such, even if all are 0. */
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
	Relay *relay;
	_Alignas(CACHE_LINE) Counter counter; /* the relay's, while there is one */
} Overlay;

/* A source that adds all that it reads to the overlay. */
Source overlay_source(Overlay *overlay, TraceOptions options);

/* Empties the overlay. */
Counts overlay_finish(Overlay *overlay, const Source *source);

/* All of that, for one table. */
Counts counts_read_over(const char *path, Keys *keys, const Tree *tree, const char *owner);

/* ---- key_list.c ---- */

/* Numbers the keys. `option` named the file. */
void key_list_read(const char *path, const char *option, Codec *codec, CodeCounter *coded);

/* Makes the keys of --only's file the set, in place of any it had. Its codec keeps all it knew. */
void closed_set_read(const char *path, Keys *keys);

/* Makes counts over these searched keys into counts with gaps, over a closed set of their codec. */
void closed_set_apply(Keys *closed, const KeyCode *searched, Counts *counts);

/* Both, for the keys of these counts. */
void closed_set_impose(const char *path, Keys *keys, Counts *counts);

#endif
