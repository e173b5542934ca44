/*
 * Several lazy fingers in place of one. A hand's fingers all start at the root. The one nearest the
 * key moves, and of equally near ones, the one that served a search last.
 */
#ifndef REPLAY_HANDS_H
#define REPLAY_HANDS_H

#include "core/distances.h"

enum { DEFAULT_FINGERS = 4, MOST_FINGERS = 64 };

typedef struct {
	uint32_t node;   /* or NONE, if it has not served yet */
	uint32_t number; /* among the fingers of all hands, in the order of their first searches */
} HandFinger;

typedef struct {
	Distances distances;
	unsigned size;       /* of each hand */
	HandFinger *fingers; /* hand after hand, and in each the latest to serve first */
	size_t count;        /* of hands */
	size_t capacity;
	uint32_t *owners; /* by a finger's number: its hand */
	size_t served;    /* the fingers that have numbers */
	size_t owner_capacity;
} Hands;

Hands hands_new(Tree tree, unsigned size);
void hands_free(Hands *hands);

/*
 * Moves a finger of the hand to the node. Returns the cost, and sets that finger's number. Hands
 * are numbered from 0 in the order of their first searches.
 */
uint32_t hands_search(Hands *hands, uint32_t hand, uint32_t node, uint32_t *mover);

#endif
