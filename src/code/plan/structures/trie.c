/*
 * An array by the word, or an index of blocks, or more levels of those. Equal blocks are stored
 * once, and blocks that end as another begins are overlaid. No branch depends on the word.
 */
#include <math.h>

#include "base/bits.h"
#include "base/memory.h"
#include "code/plan/prices.h"
#include "code/plan/structures/structures.h"

enum { MOST_ITEMS = 1 << 24 };

/* About what is left of blocks that are overlaid at any place, unless a trial of so many tells. */
enum { MOST_TRIED_ITEMS = 1 << 17, MOST_TRIED_RUNS = 50000 };
#define OVERLAID_SHARE 0.85

static unsigned index_bits(BlockLayout layout, uint64_t greatest)
{
	return layout == BLOCKS_TIGHT ? packed_bits(greatest) : whole_bits(greatest);
}

/* Some levels of blocks, and the width of the items that would point into the highest. */
typedef struct {
	Offer offer;
	unsigned bits;
} Stack;

/* Adds the price of an array of so many items of the stack, each for 2^shift words. */
static Offer with_array(const Stretch *stretch, Stack stack, double items, unsigned shift)
{
	Offer offer = stack.offer;
	double bytes = items * stack.bits / 8;
	bool is_index = offer.levels > 0;

	offer.bytes += bytes + BYTES_OF_LOOK + (shift > 0 ? BYTES_OF_SLICE : 0);
	offer.time += stretch_load_time(stretch, bytes,
	                                stack.bits / 8.0 / (double)(UINT64_C(1) << shift));
	offer.time += shift > 0 ? TIME_OF_OPERATION : 0;
	if (!is_index && stack.bits < 8 && items == stretch_span(stretch, shift) &&
	    bytes <= sizeof(uint64_t))
		offer.bytes -= BYTES_OF_UNPACKING; /* it is a constant */
	if (is_index) {
		offer.bytes += BYTES_OF_SLICE + (stack.bits < 8 ? BYTES_OF_UNPACKING : 0);
		offer.time += (offer.layout == BLOCKS_OVERLAID ? 2 : 3) * TIME_OF_OPERATION;
		offer.time += stack.bits < 8 ? TIME_OF_UNPACKING : 0;
	}
	return offer;
}

/* Of the stacks with one more level, keeps the smallest for each size of block. */
static void add_level(const Stretch *stretch, const Stack *below, unsigned end, Stack *stacks)
{
	for (unsigned shift = stretch->grain; shift < end; shift++) {
		double blocks = stretch_blocks(stretch, shift), least = HUGE_VAL, items = 0;
		unsigned best = shift;

		for (unsigned under = MAX(shift, stretch->grain + MOST_STRIDE) - MOST_STRIDE;
		     under < shift; under++) {
			double count = blocks * (1 << (shift - under));

			if (below[under].offer.layout == BLOCKS_OVERLAID)
				count *= under == stretch->survey->grain &&
				                         stretch->survey->overlaid[shift] > 0
				                 ? stretch->survey->overlaid[shift]
				                 : OVERLAID_SHARE;
			if (below[under].bits > 0 && count < MOST_ITEMS &&
			    below[under].offer.bytes + count * below[under].bits / 8 < least) {
				least = below[under].offer.bytes + count * below[under].bits / 8;
				items = count;
				best = under;
			}
		}
		stacks[shift].bits = 0;
		if (best == shift)
			continue;

		Offer offer = with_array(stretch, below[best], items, best);

		offer.shifts[offer.levels++] = (uint8_t)shift;
		stacks[shift] = (Stack){
			offer,
			index_bits(offer.layout,
		                   (uint64_t)(offer.layout == BLOCKS_OVERLAID ? items : blocks) -
		                           1)};
	}
}

static void offer_levels(const Stretch *stretch, Stack bottom, Offers *offers)
{
	unsigned end = MIN(stretch->survey->grain + BLOCK_SHIFTS,
	                   bit_length(stretch->last - stretch->first));
	Stack stacks[2][WORD_BITS];

	end = MAX(end, stretch->grain + 1);
	for (unsigned shift = stretch->grain; shift < end; shift++)
		stacks[0][shift] = (Stack){0};
	stacks[0][stretch->grain] = bottom;
	for (unsigned levels = 0; levels <= MOST_LEVELS; levels++) {
		const Stack *stack = stacks[levels % 2];
		unsigned best = end;
		double least = HUGE_VAL;

		for (unsigned shift = stretch->grain; shift < end; shift++) {
			double items = stretch_span(stretch, shift);

			if (stack[shift].bits > 0 && items < MOST_ITEMS &&
			    stack[shift].offer.bytes + items * stack[shift].bits / 8 < least) {
				least = stack[shift].offer.bytes + items * stack[shift].bits / 8;
				best = shift;
			}
		}
		if (best < end)
			offers_add(offers, with_array(stretch, stack[best],
			                              stretch_span(stretch, best), best));
		if (levels < MOST_LEVELS)
			add_level(stretch, stack, end, stacks[(levels + 1) % 2]);
	}
}

void trie_offer(const Stretch *stretch, Offers *offers)
{
	CodingOffer codings[MOST_CODINGS];
	unsigned count = codings_for(stretch, false, codings);

	for (const CodingOffer *coding = codings; coding < codings + count; coding++) {
		for (unsigned layout = 0; layout < BLOCK_LAYOUTS; layout++) {
			Offer offer = {coding->time, coding->bytes, .structure = PIECE_TRIE,
			               .coding = coding->coding, .layout = (uint8_t)layout};

			offer_levels(stretch, (Stack){offer, coding->bits}, offers);
		}
	}
}

/* Level 0 is what is stored for the codes. The items of a block are numbers of the level below. */
typedef struct {
	const Draft *draft;
	unsigned shifts[MOST_LEVELS + 1];
	Pool blocks[MOST_LEVELS + 1];
	uint64_t *room[MOST_LEVELS + 1];
	/* The latest run with a block to itself, plus 1; and that block. */
	Item plain[MOST_LEVELS + 1];
	size_t run;
} Trie;

/* Words must not fall from call to call. */
static uint64_t number_of_block(Trie *trie, unsigned level, uint64_t word)
{
	const Draft *draft = trie->draft;

	while (trie->run + 1 < draft->end_run && run_first(draft->runs, trie->run + 1) <= word)
		trie->run++;
	if (level == 0)
		return draft->stored[trie->run - draft->first_run];

	size_t run = trie->run, size = (size_t)1 << (trie->shifts[level] - trie->shifts[level - 1]);
	bool is_plain = run + 1 == draft->end_run ||
	                run_last(draft->runs, run) - word >= low_bits(trie->shifts[level]);

	if (is_plain && trie->plain[level].key == run + 1)
		return trie->plain[level].value;
	for (size_t i = 0; i < size; i++)
		trie->room[level][i] = number_of_block(
			trie, level - 1, word + ((uint64_t)i << trie->shifts[level - 1]));

	uint64_t number = pool_intern(&trie->blocks[level], (Span){(const char *)trie->room[level],
	                                                           size * sizeof(uint64_t)});

	if (is_plain)
		trie->plain[level] = (Item){run + 1, number};
	return number;
}

/* The items of all the blocks, one block after another. */
static Array items_of(const Pool *blocks, const char *name, unsigned bits)
{
	Array all = array_new(name, blocks->size / sizeof(uint64_t), bits);

	if (blocks->bytes != NULL)
		memcpy(all.items, blocks->bytes, blocks->size);
	return all;
}

/* Turns the numbers of blocks into their places, and gives the array the width that those need. */
static void point_at(Array *array, const uint64_t *places, BlockLayout layout)
{
	uint64_t greatest = 0;

	for (size_t i = 0; i < array->count; i++)
		greatest |= array->items[i] = places[array->items[i]];
	array->bits = index_bits(layout, greatest);
}

/* The blocks of a level as one array, and the step into it. It sets `places` anew, for these. */
static Step lay_out(const Trie *trie, unsigned level, uint64_t **places)
{
	BlockLayout layout = trie->draft->offer->layout;
	const Pool *pool = &trie->blocks[level];
	unsigned stride = trie->shifts[level] - trie->shifts[level - 1];
	unsigned spare = index_bits(layout, pool->count - 1) - bit_length(pool->count - 1);
	unsigned scale = layout == BLOCKS_OVERLAID ? 0
	                 : layout == BLOCKS_APART  ? stride
	                                           : stride - MIN(spare, stride);
	Array all = items_of(pool, level == 1 ? "values" : "blocks", trie->draft->stored_bits);

	if (level > 1)
		point_at(&all, *places, layout);
	*places = memory_resize(*places, pool->count, sizeof **places);

	Array array = overlay_blocks(all.items, pool->count, (size_t)1 << stride, scale, *places);

	array.name = all.name;
	array.bits = all.bits;
	free(all.items);
	return (Step){array, scale, {trie->shifts[level - 1], stride}, STEP_LOOK, false};
}

void trie_build(Draft *draft)
{
	Piece *piece = draft->piece;
	unsigned levels = draft->offer->levels;
	Trie trie = {draft, {draft->grain}, .run = draft->first_run};
	uint64_t *places = NULL;
	Step steps[MOST_LEVELS + 1];

	for (unsigned level = 1; level <= levels; level++) {
		trie.shifts[level] = draft->offer->shifts[level - 1];
		trie.room[level] = NEW(uint64_t, 1 << MOST_STRIDE);
	}

	unsigned shift = trie.shifts[levels];

	piece->base = piece->low & ~low_bits(shift);

	Array top =
		array_new(levels > 0 ? "index" : "values",
	                  (size_t)((piece->high - piece->base) >> shift) + 1, draft->stored_bits);

	for (size_t i = 0; i < top.count; i++)
		top.items[i] = number_of_block(&trie, levels, piece->base + ((uint64_t)i << shift));
	for (unsigned level = 1; level <= levels; level++) {
		steps[level] = lay_out(&trie, level, &places);
		pool_free(&trie.blocks[level]);
		free(trie.room[level]);
	}
	if (levels > 0)
		point_at(&top, places, draft->offer->layout);
	piece_add(piece, (Step){top, .slice = {shift, WORD_BITS}, .kind = STEP_LOOK});
	for (unsigned level = levels; level > 0; level--)
		piece_add(piece, steps[level]);
	free(places);
}

void trie_try_overlays(Survey *survey)
{
	const WordRuns *runs = survey->runs;
	Draft draft = {.runs = runs,
	               .end_run = MIN(runs->count, MOST_TRIED_RUNS),
	               .stored = NEW(uint64_t, MIN(runs->count, MOST_TRIED_RUNS))};
	uint64_t room[1 << MOST_STRIDE];

	for (size_t run = 0; run < draft.end_run; run++)
		draft.stored[run] = runs->items[run].value;
	for (unsigned stride = 2; stride <= MOST_STRIDE - 2 && survey->grain + stride < WORD_BITS;
	     stride++) {
		unsigned shift = survey->grain + stride;
		Trie trie = {&draft, {survey->grain, shift}, .room = {NULL, room}};
		const Pool *pool = &trie.blocks[1];

		/* Each block in which a run starts. */
		for (size_t run = 0;
		     run < draft.end_run && pool->count << stride < MOST_TRIED_ITEMS;
		     run = trie.run + 1)
			(void)number_of_block(&trie, 1, run_first(runs, run) & ~low_bits(shift));

		Array items = items_of(pool, NULL, 0), places = array_new(NULL, pool->count, 0);
		Array overlaid = overlay_blocks(items.items, pool->count, (size_t)1 << stride, 0,
		                                places.items);

		survey->overlaid[shift] = (double)overlaid.count / (double)items.count;
		free(overlaid.items);
		free(places.items);
		free(items.items);
		pool_free(&trie.blocks[1]);
	}
	free(draft.stored);
}
