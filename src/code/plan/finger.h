/*
 * What a finger would save. It first tries what it found last. Then it may try the busiest runs, by
 * branches on constants: the predictor learns which of those follows which, and a search that it
 * guesses rightly waits for no load.
 */
#ifndef PLAN_FINGER_H
#define PLAN_FINGER_H

#include "code/plan/plan.h"
#include "code/plan/traffic.h"

/* A search by the finger takes `time`, and for the share `rest`, a search of the words too. */
typedef struct {
	double time, rest;
	uint64_t bytes;
	uint32_t busy_count;
	FingerKind kind;
} FingerOffer;

enum { MOST_FINGER_OFFERS = 24 };

/*
 * Lists the offers, and returns how many there are: none, unless many searches repeat. The first
 * two are for a word and for a run, with no busy runs.
 */
unsigned finger_offers(const WordRuns *runs, const Traffic *traffic, FingerOffer *offers);

/* The branches to so many of the busiest runs. */
Search finger_busy_search(const WordRuns *runs, const Traffic *traffic, uint32_t count);

#endif
