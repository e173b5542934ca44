/*
 * What a trace costs a tree that may be rotated. No fast way to find the best such tree is known,
 * but sweeps over the trace bound it from both sides (Demaine, Harmon, Iacono, Kane and Pătraşcu,
 * "The Geometry of Binary Search Trees").
 *
 * A sweep keeps the time at which each key was last touched. Walk outward from the key that is
 * searched for, on one side. The keys that were touched later than it, and than all keys between,
 * are that side's staircase.
 */
#ifndef DYNAMIC_DYNAMIC_H
#define DYNAMIC_DYNAMIC_H

#include <stddef.h>
#include <stdint.h>

/* ---- greedy_sweep.c ---- */

/*
 * Greedy touches the key and both its staircases. That is a real tree with rotations, which picks
 * each shape by the searches to come, and so it costs at least as much as the best.
 */
typedef struct Greedy Greedy;

Greedy *greedy_new(uint32_t key_count);
void greedy_free(Greedy *greedy);

/* Each search costs the keys on its staircases, which is the edges that it walks. */
void greedy_search(Greedy *greedy, const uint32_t *keys, size_t count, uint32_t *costs);

/* ---- lower_bounds.c ---- */

/* Searches by rank. Each function that takes them returns a total over all. */
typedef struct {
	const uint32_t *ranks;
	size_t length;
	uint32_t key_count;
} Sequence;

/* Signed Greedy touches the staircase on one side alone. No tree walks fewer edges. */
uint64_t signed_bound(Sequence sequence, int side);

/*
 * Wilber's first bound, on the nodes that any tree visits. In the balanced tree, it counts for each
 * node how often the searches alternate between its sides, the node itself being on the left. The
 * bound is half that total less n, or 0.
 */
double alternation_bound(Sequence sequence);

/*
 * Wilber's second bound, which holds within a constant factor. A search touches only its own key,
 * and counts how often its two staircases take turns, in order of time.
 */
uint64_t funnel_bound(Sequence sequence);

/* ---- working_set.c ---- */

/*
 * A search counts lg of the distinct keys since the last search for its key, itself included.
 * Splaying costs no more, within a constant factor.
 */
double working_set_bound(Sequence sequence);

#endif
