#include "trees/replay/hands.h"

#include "base/memory.h"

Hands hands_new(Tree tree, unsigned size)
{
	return (Hands){.distances = distances_new(tree), .size = size};
}

void hands_free(Hands *hands)
{
	distances_free(&hands->distances);
	free(hands->fingers);
	free(hands->owners);
}

static void add_hand(Hands *hands)
{
	RESERVE(hands->fingers, hands->capacity, (hands->count + 1) * hands->size);
	for (size_t i = 0; i < hands->size; i++)
		hands->fingers[hands->count * hands->size + i].node = NONE;
	hands->count++;
}

static uint32_t number_finger(Hands *hands, uint32_t hand)
{
	if (hands->served == MAX_KEYS)
		die("more than the limit of 2^31 - 2 fingers; lower --fingers");
	RESERVE(hands->owners, hands->owner_capacity, hands->served + 1);
	hands->owners[hands->served] = hand;
	return (uint32_t)hands->served++;
}

uint32_t hands_search(Hands *hands, uint32_t hand, uint32_t node, uint32_t *mover)
{
	if (hand == hands->count)
		add_hand(hands);

	HandFinger *fingers = hands->fingers + (size_t)hand * hands->size;
	uint32_t least = UINT32_MAX;
	size_t nearest = 0;

	for (size_t i = 0; i < hands->size; i++) {
		uint32_t cost = distances_search_cost(&hands->distances, fingers[i].node, node);

		nearest = cost < least ? i : nearest;
		least = MIN(least, cost);
		if (fingers[i].node == NONE)
			break; /* the rest wait at the root too */
	}
	*mover = fingers[nearest].node == NONE ? number_finger(hands, hand)
	                                       : fingers[nearest].number;
	for (; nearest > 0; nearest--)
		fingers[nearest] = fingers[nearest - 1];
	fingers[0] = (HandFinger){node, *mover};
	return least;
}
