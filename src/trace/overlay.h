/* From what a source reads to Counts, over keys or ranges that are known already. */
#ifndef TRACE_OVERLAY_H
#define TRACE_OVERLAY_H

#include "base/memory.h"
#include "core/counter.h"
#include "core/relay.h"
#include "core/tree.h"
#include "trace/source.h"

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

#endif
