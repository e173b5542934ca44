/*
 * Single words that lie far apart, with one code for all the words between, get a perfect hash.
 * Each slot has its word, in one array or in two narrower ones, to turn the others away.
 */
#include "base/bits.h"
#include "base/memory.h"
#include "base/random.h"
#include "code/plan/prices.h"
#include "code/plan/structures/structures.h"

enum { FEWEST_RUNS = 32 };

typedef struct {
	uint64_t background; /* the code of the widest run */
	size_t count;        /* of the words that have another; 0 if they outnumber the runs */
	uint64_t last;       /* of those */
} Scatter;

static Scatter scatter_of(const WordRuns *runs)
{
	Scatter scatter = {0};
	size_t widest = 0;

	for (size_t run = 1; run < runs->count; run++)
		widest = run_width(runs, run) > run_width(runs, widest) ? run : widest;
	scatter.background = runs->items[widest].value;
	for (size_t run = 0; run < runs->count; run++) {
		if (runs->items[run].value == scatter.background)
			continue;
		if ((double)scatter.count + run_width(runs, run) > (double)runs->count)
			return (Scatter){0};
		scatter.count += (size_t)run_width(runs, run);
		scatter.last = run_last(runs, run);
	}
	return scatter;
}

/* The widths of the two arrays that hold the words. `high` is 0 if one array has all their bits. */
typedef struct {
	unsigned low, high;
} Widths;

static Widths widths_for(uint64_t last_word)
{
	unsigned whole = whole_bits(last_word), half = whole / 2;
	unsigned rest = whole_bits(last_word >> half);

	return whole > 16 && rest < half ? (Widths){half, rest} : (Widths){whole, 0};
}

void scattered_offer(const Stretch *stretch, Offers *offers)
{
	Scatter scatter = scatter_of(stretch->survey->runs);

	if (stretch->survey->runs->count < FEWEST_RUNS || scatter.count == 0)
		return;

	CodingOffer codings[MOST_CODINGS];
	unsigned coding_count = codings_for(stretch, false, codings);
	Widths widths = widths_for(scatter.last);
	Placing placing = placing_for(scatter.count);
	double pilots = 2.0 * (double)(UINT64_C(1) << (64 - placing.shift));

	for (const CodingOffer *coding = codings; coding < codings + coding_count; coding++) {
		double slots =
			(double)placing.slots * (widths.low + widths.high + coding->bits) / 8;

		offers_add(offers, (Offer){coding->time + TIME_OF_HASHING +
		                                   stretch_load_time(stretch, pilots, 0) +
		                                   stretch_load_time(stretch, slots, 0),
		                           coding->bytes + pilots + slots + BYTES_OF_HASHING +
		                                   BYTES_OF_CLAMP +
		                                   (widths.high > 0 ? 3 : 2) *
		                                           (BYTES_OF_LOOK + BYTES_OF_SLICE),
		                           .structure = PIECE_SCATTERED, .coding = coding->coding});
	}
}

/* Each word, and its run. */
static Item *list_words(const WordRuns *runs, Scatter scatter)
{
	Item *words = NEW(Item, scatter.count), *next = words;

	for (size_t run = 0; run < runs->count; run++)
		for (size_t i = 0; runs->items[run].value != scatter.background &&
		                   i < (size_t)run_width(runs, run);
		     i++)
			*next++ = (Item){run_first(runs, run) + i, run};
	return words;
}

/* An odd multiplier leaves the words distinct. */
static Placing place_words(const Item *words, size_t count, uint64_t *multiplier)
{
	Item *hashes = NEW(Item, count);
	Random random = random_sequence(0, 0);
	Placing placing;

	do {
		*multiplier = random_next(&random) | 1;
		for (size_t i = 0; i < count; i++)
			hashes[i] = (Item){words[i].key * *multiplier, i};
		sort_items(hashes, count);
	} while (!place_by_pilots(hashes, count, &placing));
	free(hashes);
	return placing;
}

/* An empty slot has the first word, which never gets there. */
static Item word_at(const Item *words, const Placing *placing, size_t slot)
{
	return words[placing->key_at[slot] != NONE ? placing->key_at[slot] : 0];
}

static void add_check(Piece *piece, const Item *words, const Placing *placing, Slice slice,
                      unsigned bits)
{
	Array checks = array_new(slice.shift == 0 ? "lows" : "highs", placing->slots, bits);

	for (size_t slot = 0; slot < placing->slots; slot++)
		checks.items[slot] =
			word_at(words, placing, slot).key >> slice.shift & low_bits(slice.bits);
	piece_add(piece, (Step){checks, .slice = slice, .kind = STEP_CHECK});
}

void scattered_build(Draft *draft)
{
	Piece *piece = draft->piece;
	Scatter scatter = scatter_of(draft->runs);
	Item *words = list_words(draft->runs, scatter);
	uint64_t multiplier;
	Placing placing = place_words(words, scatter.count, &multiplier);
	Widths widths = widths_for(scatter.last);
	Array values = array_new("values", placing.slots, draft->stored_bits);

	piece->code = scatter.background;
	piece_add(
		piece,
		(Step){placing.pilots, multiplier, {placing.shift, WORD_BITS}, .kind = STEP_HASH});
	if (widths.high > 0) {
		add_check(piece, words, &placing, (Slice){0, widths.low}, widths.low);
		add_check(piece, words, &placing, (Slice){widths.low, WORD_BITS}, widths.high);
	} else {
		add_check(piece, words, &placing, (Slice){0, WORD_BITS}, widths.low);
	}
	for (size_t slot = 0; slot < placing.slots; slot++)
		values.items[slot] = draft->stored[word_at(words, &placing, slot).value];
	piece_add(piece, (Step){values, .kind = STEP_LOOK});
	free(placing.key_at);
	free(words);
}
