/* One pass over some searches, priced under several models at once. */
#ifndef REPLAY_REPLAY_H
#define REPLAY_REPLAY_H

#include "core/forest.h"

/* Up to BATCH searches, in a structure that is not empty. */
typedef struct {
	size_t count;
	const Target *targets;
	const uint32_t *nodes;    /* where each ends in the given tree */
	const uint32_t *previous; /* where its finger was before that, or NONE */
	const uint32_t *fingers;  /* which one makes it; NULL for rows of a count table */
} Searches;

typedef struct {
	const Forest *forest; /* which must outlive all that is started with it */
	unsigned fingers;     /* of each hand, for hand_model */
} Setting;

/* A cost model prices searches, a batch at a time. */
typedef struct {
	const char *name;
	bool needs_order; /* so a count table cannot stand in for the trace */
	bool needs_forest;

	/* These two are NULL for a model that keeps nothing. */
	void *(*start)(Setting setting);
	void (*stop)(void *state);

	/* Sets each search's cost, and returns any charge that belongs to none of them. */
	uint64_t (*price)(void *state, const Forest *forest, const Searches *searches,
	                  uint32_t *costs);
} CostModel;

extern const CostModel lazy_model, root_model, splay_model, online_model, multi_model, greedy_model;

/* It takes the place of lazy_model, and its name, where each finger is a hand of several. */
extern const CostModel hand_model;

enum { COST_MODELS = 6 };

extern const CostModel *const cost_models[COST_MODELS];

typedef struct {
	const CostModel *model;
	void *state;
	uint64_t total;
	uint32_t most;
	uint32_t costs[BATCH]; /* of the last batch */
} Meter;

typedef struct {
	const Forest *forest;
	Meter meters[COST_MODELS];
	size_t meter_count;
	uint64_t searches, misses;
	uint32_t *at; /* each finger's node */
	size_t finger_count, finger_capacity;
} Replay;

/* What some searches cost under each of a replay's models. All zeros is none. */
typedef struct {
	uint64_t searches, misses;
	uint64_t totals[COST_MODELS];
	uint32_t most[COST_MODELS];
} Tally;

Replay *replay_new(Setting setting, const CostModel *const *models, size_t model_count);
void replay_free(Replay *replay);

/* Moves what the searches so far have cost to the tally. The trees and fingers stay as they are. */
void replay_settle(Replay *replay, Tally *tally);

/* Up to BATCH searches. Fingers are numbered from 0 in the order of their first searches. */
void replay_searches(Replay *replay, const Target *targets, const uint32_t *fingers, size_t count);

/* Rows of a count table, for models that need no order. `ends` holds from, to, from, to, ... */
void replay_pairs(Replay *replay, const Target *ends, const bool *is_from_root,
                  const uint64_t *times, size_t count);

/* A finger of a count table: it searches for its first key, and is then left at its last. */
void replay_finger(Replay *replay, uint32_t finger, const Target ends[2]);

#endif
