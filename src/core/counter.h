/* Adds up searches and pairs into Counts. */
#ifndef CORE_COUNTER_H
#define CORE_COUNTER_H

#include "base/map.h"
#include "base/memory.h"
#include "base/message.h"
#include "core/counts.h"
#include "core/keys.h"
#include "core/kinds/codec.h"
#include "core/numbering.h"
#include "core/relay.h"

/* Readers hand on searches, or pairs, some hundreds at a time. */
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

typedef struct {
	uint32_t to, count; /* there is none while the latter is 0 */
} FirstSuccessor;

/*
 * Counts in the making, on keys known by any dense numbering. Most keys have one usual successor,
 * so the first that each has is counted beside it, with no hashing. An all-zero Counter is empty.
 */
typedef struct {
	FirstSuccessor *firsts; /* by key */
	size_t first_count, first_capacity;
	Map pairs; /* from (from, to) to any further count */
	Finger *fingers;
	size_t finger_count, finger_capacity;
} Counter;

/*
 * Counts up to BATCH searches, each by its own finger. Fingers are numbered from 0 in the order of
 * their first searches.
 */
void counter_add_searches(Counter *counter, const uint32_t *keys, const uint32_t *fingers,
                          size_t count);

/* Counts up to BATCH pairs. A pair from NONE stands for searches from the root. */
void counter_add_pairs(Counter *counter, const Pair *pairs, size_t count);

/* Counts a finger's search for `first`, and moves it on to `last` by searches counted as pairs. */
void counter_add_finger(Counter *counter, uint32_t finger, Finger ends);

/* The counts so far, of a counter whose numbers are ranks. */
Counts counter_snapshot(const Counter *counter, uint32_t key_count);

/* Empties the counter. `rank_of` gives the rank of each number, or is NULL if they are ranks. */
Counts counter_finish(Counter *counter, uint32_t key_count, const uint32_t *rank_of);

/* The same searches, with each key under a new number. Keys that get the same one become one. */
Counts counts_renumbered(const Counts *counts, uint32_t key_count, const uint32_t *number_of);

void counter_free(Counter *counter);

/* A Counter whose searches another thread adds up. An all-zero RelayedCounter is empty. */
typedef struct {
	_Alignas(CACHE_LINE) Counter counter; /* that thread's; reach it by relayed_drain */
	Relay *relay;
} RelayedCounter;

/* Like counter_add_searches, but the searches may be counted later. */
void relayed_add_searches(RelayedCounter *relayed, const uint32_t *keys, const uint32_t *fingers,
                          size_t count);

/* Waits until all the searches are counted, and returns the counter. */
Counter *relayed_drain(RelayedCounter *relayed);

/* A counter for keys that come as codes. An all-zero CodeCounter is empty. */
typedef struct {
	RelayedCounter relayed;
	Numbering numbering;
} CodeCounter;

#endif
