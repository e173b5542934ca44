#include "trees/replay/moves.h"

#include "read/format/files.h"

Moves moves_new(const Forest *forest, unsigned fingers)
{
	return (Moves){.forest = forest, .hands = hands_new(forest->tree, fingers)};
}

void moves_add(void *context, const Target *targets, const uint32_t *hands, size_t count)
{
	Moves *moves = context;
	Tree tree = moves->forest->tree;
	uint32_t nodes[BATCH], movers[BATCH];

	if (tree.size == 0 || count == 0)
		return;
	for (size_t i = 0; i < count; i++) {
		nodes[i] = tree_landing(tree, targets[i]);
		(void)hands_search(&moves->hands, hands[i], nodes[i], &movers[i]);
		moves->misses += !target_is_hit(targets[i]);
	}
	counter_add_searches(&moves->counter, nodes, movers, count);
}

typedef struct {
	const uint32_t *owners;
	TextOf *stream_of;
	const void *streams;
} Naming;

static Span stream_of_finger(const void *context, uint64_t finger)
{
	const Naming *naming = context;

	return naming->stream_of(naming->streams, naming->owners[finger]);
}

void moves_write(Moves *moves, const Keys *keys, TextOf *stream_of, const void *streams)
{
	uint32_t *rank_of = NEW(uint32_t, keys->count);

	for (uint32_t rank = 0; rank < keys->count; rank++)
		rank_of[forest_place(moves->forest, rank)] = rank;

	Counts counts = counter_finish(&moves->counter, keys->count, rank_of);

	/* Only a table of ranges tells of its misses. */
	counts.misses = keys->are_ranges ? moves->misses : 0;
	counts_write(&counts, keys, stream_of_finger,
	             &(Naming){moves->hands.owners, stream_of, streams});
	counts_free(&counts);
	free(rank_of);
	hands_free(&moves->hands);
}
