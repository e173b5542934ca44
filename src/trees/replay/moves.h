/* The moves of several lazy fingers, as counts from which a better tree for them can be built. */
#ifndef REPLAY_MOVES_H
#define REPLAY_MOVES_H

#include "base/sort.h"
#include "core/counter.h"
#include "core/forest.h"
#include "trees/replay/hands.h"

typedef struct {
	const Forest *forest;
	Hands hands;
	Counter counter;
	uint64_t misses;
} Moves;

/* The forest must outlive the moves. */
Moves moves_new(const Forest *forest, unsigned fingers);

/* A Receiver of Targets, for Moves. A miss is a move to the key at which it ends. */
Receiver moves_add;

/*
 * Writes their count table but for its first line, and frees them. `stream_of` names the stream of
 * each hand.
 */
void moves_write(Moves *moves, const Keys *keys, TextOf *stream_of, const void *streams);

#endif
