/*
 * The best tree under a cap on height. With D and w as in exact/exact.h, a subtree that may have h
 * levels costs
 *
 *         D_h(a,b) = w(a,b) + min over a < r < b of D_(h-1)(a,r) + D_(h-1)(r,b),
 *
 * and D_0 exists only for a range with no keys. So there is a table for each depth, which follows
 * from that of the next alone: levels.c. The exact method fills the tables whole. The approximate
 * one takes a tree that fits, and lets only keys that lie near a depth stand at it: passes.c.
 */
#ifndef SOLVE_CAPPED_CAPPED_H
#define SOLVE_CAPPED_CAPPED_H

#include "base/bits.h"
#include "core/tree.h"
#include "trees/solve/problem.h"

/* The most keys that so many levels hold. */
static inline uint64_t keys_in_levels(uint32_t levels)
{
	return (UINT64_C(1) << MIN(levels, 32)) - 1;
}

static inline uint32_t least_height(uint32_t keys)
{
	return bit_length(keys / 2);
}

/* The subtree of the keys strictly between a and b, which count from 1. */
typedef struct {
	uint32_t a, b;
	uint32_t depth, levels; /* of its root, and the most that it may have */
} Slot;

static inline Slot slot_of_whole(uint32_t keys, uint32_t height)
{
	return (Slot){0, keys + 1, 0, height + 1};
}

static inline uint32_t slot_keys(Slot slot)
{
	return slot.b - slot.a - 1;
}

/* What lies on one side of the slot's root, which counts from 1 too. */
static inline Slot slot_side(Slot slot, uint32_t root, int side)
{
	return (Slot){side == LEFT ? slot.a : root, side == LEFT ? root : slot.b, slot.depth + 1,
	              slot.levels - 1};
}

/* ---- start.c ---- */

/* A tree that fits, and keeps as high as it can the keys that are high in the guide. */
Tree capped_start(const Problem *problem, Tree guide, uint32_t height);

/* ---- levels.c ---- */

typedef struct {
	Slot *slots;
	size_t count, capacity;
} SlotList;

void slot_list_add(SlotList *list, Slot slot);

/* Which trees are compared. If both arrays are NULL, all trees are. */
typedef struct {
	/* By key: the least depth at which it may stand. */
	const uint32_t *least_depths;
	/* By depth: a subtree there holds fewer than so many keys that may also stand above it. */
	const uint32_t *bands;
} Scope;

/* Work is counted as in exact/meter.h. The memory must be no less than levels_least_memory. */
typedef struct {
	unsigned threads;
	uint64_t memory, work;
} Means;

/*
 * Gives these disjoint parts of a tree their best shapes within the scope, which must include the
 * shapes that they have, and frees the list. Work may be limited only for one slot. If near ties
 * make that run out, it returns false, and the tree is as it was.
 */
bool levels_solve(const Problem *problem, Tree tree, SlotList slots, Scope scope, Means means);

/* What it takes to compare all trees for the whole of this one, if few splits nearly tie. */
uint64_t levels_least_memory(const Problem *problem, Tree tree, uint32_t height, unsigned threads);
uint64_t levels_usual_work(uint32_t keys, uint32_t height);

/* ---- passes.c ---- */

/* Improves a tree that fits, and never makes it worse. The guide is a good tree of any height. */
void capped_improve(Tree tree, const Problem *problem, Tree guide, uint32_t height, unsigned effort,
                    unsigned threads);

#endif
