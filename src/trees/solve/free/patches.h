/*
 * A tree cut into connected patches. However a patch is rearranged, the edges outside it carry the
 * same traffic, so all can be improved at once.
 */
#ifndef SOLVE_FREE_PATCHES_H
#define SOLVE_FREE_PATCHES_H

#include "trees/solve/free/layout.h"

enum { MOST_PATCH_KEYS = 600 };

typedef struct {
	const uint32_t *places; /* rising */
	uint32_t size;
	uint32_t top;     /* its highest place */
	uint32_t new_top; /* the key that is highest after it has been rearranged */
} Patch;

typedef struct {
	Layout layout;     /* borrowed */
	LinkedTree linked; /* on places */
	uint64_t *sizes;   /* of each place's subtree */
	Patch *list;       /* the largest first */
	uint32_t count;
	uint32_t *places; /* of all patches */

	/* As they are rearranged: the parent of each key, and of each patch by its old top. */
	uint32_t *new_parents, *new_hooks;
} Patches;

Patches patches_cut(Layout layout, const Demand *demand, Random *random);

/* Once every patch has been rearranged, gives the new tree, and frees them. */
Layout patches_join(Patches *patches, Random *random);

#endif
