/* How far blocks overlap is hard to foresee, so the smallest trie is found by building several. */
#include "base/bits.h"
#include "code/plan/structures/structures.h"

static uint64_t bytes_when_built(Draft draft, Offer offer)
{
	Piece piece = *draft.piece;

	draft.piece = &piece;
	draft.offer = &offer;
	piece_build(draft);
	piece_free(&piece);
	return piece.bytes;
}

/* The blocks of the levels from `first` to before `end` get 2^change times as large. */
static Offer with_blocks_resized(Offer offer, unsigned first, unsigned end, int change)
{
	for (unsigned level = first; level < end; level++)
		offer.shifts[level] = (uint8_t)(offer.shifts[level] + change);
	return offer;
}

static Offer without_level(Offer offer, unsigned level)
{
	offer.levels--;
	memmove(offer.shifts + level, offer.shifts + level + 1, offer.levels - level);
	return offer;
}

static Offer with_other_packing(Offer offer)
{
	offer.coding.is_packed = !offer.coding.is_packed;
	return offer;
}

static Offer with_later_layout(Offer offer, unsigned distance)
{
	offer.layout = (uint8_t)((offer.layout + distance) % BLOCK_LAYOUTS);
	return offer;
}

static bool is_possible(const Draft *draft, Offer offer)
{
	unsigned shift = draft->grain;

	for (unsigned i = 0; i < offer.levels; shift = offer.shifts[i++])
		if (offer.shifts[i] <= shift ||
		    offer.shifts[i] > MIN(shift + MOST_STRIDE, WORD_BITS - 1))
			return false;
	return (draft->piece->high - draft->piece->low) >> shift < 1 << MOST_STRIDE;
}

/* The offer that has built the smallest piece so far. */
typedef struct {
	Offer offer;
	uint64_t bytes;
} Smallest;

static void try_offer(const Draft *draft, Offer offer, Smallest *best)
{
	if (!is_possible(draft, offer))
		return;

	uint64_t bytes = bytes_when_built(*draft, offer);

	if (bytes < best->bytes)
		*best = (Smallest){offer, bytes};
}

/* Doubles and halves the blocks of this level, then those of all from it up, and then drops it. */
static void try_changes_of_level(const Draft *draft, unsigned level, Smallest *best)
{
	unsigned levels = best->offer.levels;

	try_offer(draft, with_blocks_resized(best->offer, level, level + 1, 1), best);
	try_offer(draft, with_blocks_resized(best->offer, level, level + 1, -1), best);
	try_offer(draft, with_blocks_resized(best->offer, level, levels, 1), best);
	try_offer(draft, with_blocks_resized(best->offer, level, levels, -1), best);
	try_offer(draft, without_level(best->offer, level), best);
}

static void try_changes_of_storage(const Draft *draft, Smallest *best)
{
	try_offer(draft, with_other_packing(best->offer), best);
	for (unsigned distance = 1; distance < BLOCK_LAYOUTS; distance++)
		try_offer(draft, with_later_layout(best->offer, distance), best);
}

Offer trie_shrink(Draft draft)
{
	Smallest best = {*draft.offer, bytes_when_built(draft, *draft.offer)};
	uint64_t bytes_before;

	do {
		bytes_before = best.bytes;
		for (unsigned level = 0; level < best.offer.levels; level++) {
			try_changes_of_level(&draft, level, &best);
			if (level == 0 && best.offer.levels > 0)
				try_changes_of_storage(&draft, &best);
		}
	} while (best.bytes < bytes_before);
	return best.offer;
}
