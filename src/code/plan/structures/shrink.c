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

/* The change with this number: to the layout, the packing, or the size of some blocks. */
static Offer changed(Offer offer, unsigned change)
{
	unsigned level = change / 8, kind = change % 8;

	if (kind < 4) {
		/* One level's blocks, or those and all above it, get half or twice as large. */
		for (unsigned i = level; i < (kind < 2 ? level + 1 : offer.levels); i++)
			offer.shifts[i] = (uint8_t)(kind % 2 == 0 ? offer.shifts[i] + 1
			                                          : offer.shifts[i] - 1);
	} else if (kind == 4) {
		memmove(offer.shifts + level, offer.shifts + level + 1, --offer.levels - level);
	} else if (level == 0 && kind == 5) {
		offer.coding.is_packed = !offer.coding.is_packed;
	} else if (level == 0) {
		offer.layout = (uint8_t)((offer.layout + kind - 5) % BLOCK_LAYOUTS);
	}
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

Offer trie_shrink(Draft draft)
{
	Offer best = *draft.offer;
	uint64_t least = bytes_when_built(draft, best), before = UINT64_MAX;

	while (least < before) {
		before = least;
		for (unsigned change = 0; change < 8U * best.levels; change++) {
			Offer offer = changed(best, change);
			bool is_new = (change < 8 || change % 8 <= 4) && is_possible(&draft, offer);
			uint64_t bytes = is_new ? bytes_when_built(draft, offer) : UINT64_MAX;

			best = bytes < least ? offer : best;
			least = MIN(bytes, least);
		}
	}
	return best;
}
