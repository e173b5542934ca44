/* Adds up searches and pairs into Counts. */
#ifndef CORE_COUNTER_H
#define CORE_COUNTER_H

#include "base/map.h"
#include "core/counts.h"

/* Counts in the making, on keys known by any dense numbering. An all-zero Counter is empty. */
typedef struct {
	Map pairs; /* from (from, to) to its count */
	Finger *fingers;
	size_t finger_count, finger_capacity;
} Counter;

/*
 * Counts up to BATCH searches, each by its own finger. Fingers are numbered from 0 in the order of
 * their first searches.
 */
void counter_add_searches(Counter *counter, const uint32_t *keys, const uint32_t *fingers,
                          size_t count);

/* Up to BATCH pairs. One from NONE counts searches from the root. */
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

#endif
