/* The multiple-trees structure: a tree of all keys, and for each key a tree of its successors. */
#ifndef CORE_FOREST_H
#define CORE_FOREST_H

#include "core/tree.h"

/* A plain tree is a Forest with only `tree` set. */
typedef struct {
	Tree tree;      /* of all keys */
	size_t *starts; /* an owner's members are those from starts[owner] to starts[owner + 1] */
	uint32_t *members; /* ranks, rising within each owner's tree */
	uint32_t *depths;  /* of each member in its owner's tree */
	bool has_ranges;   /* so a search below all keys costs what one for the least does */
	uint32_t *places; /* by rank, if a plain tree is in free order, and so on places; or NULL */
} Forest;

static inline bool forest_has_successors(const Forest *forest)
{
	return forest->starts != NULL;
}

/* A key's node in the complete tree. */
static inline uint32_t forest_place(const Forest *forest, uint32_t rank)
{
	return forest->places == NULL ? rank : forest->places[rank];
}

/* An owner's tree, on the positions of its members. It shares the forest's memory. */
static inline Tree forest_tree_of(const Forest *forest, uint32_t owner)
{
	size_t start = forest->starts[owner];

	return (Tree){(uint32_t)(forest->starts[owner + 1] - start), forest->depths + start};
}

/* The nodes that a search visits after the one for `previous`, which is NONE at the start. */
uint32_t forest_visits(const Forest *forest, uint32_t previous, Target target);

void forest_free(Forest *forest);

#endif
