/* A cost model: it prices searches, a batch at a time. One file holds each. */
#ifndef REPLAY_MODEL_H
#define REPLAY_MODEL_H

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
	const char *name;
	bool needs_order; /* so a count table cannot stand in for the trace */
	bool needs_forest;

	/* These two are NULL for a model that keeps nothing. The forest outlives the state. */
	void *(*start)(const Forest *forest);
	void (*stop)(void *state);

	/* Sets each search's cost, and returns any charge that belongs to none of them. */
	uint64_t (*price)(void *state, const Forest *forest, const Searches *searches,
	                  uint32_t *costs);
} CostModel;

extern const CostModel lazy_model, root_model, splay_model, online_model, multi_model;

#endif
