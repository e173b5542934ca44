/* What readers hand on, some hundreds at a time. */
#ifndef CORE_BATCH_H
#define CORE_BATCH_H

#include "base/message.h"
#include "kinds/codec.h"

typedef struct {
	size_t count;
	KeyCode keys[BATCH];
	uint32_t streams[BATCH]; /* in a pool of names; set only if a column has them */
	uint64_t lines[BATCH];   /* set only if the reader is asked for them */
} SearchBatch;

typedef struct {
	size_t count;
	KeyCode ends[2 * BATCH]; /* from, to, from, to, ... */
	uint64_t counts[BATCH];
	Place places[BATCH];
	bool is_from_root[BATCH]; /* then both ends are the key that is searched for */
} PairBatch;

#endif
