/* The tables that other generators write, as yardsticks. */
#include "code/plan/planner.h"

#include "base/bits.h"
#include "base/memory.h"
#include "base/utf8.h"
#include "code/plan/prices.h"
#include "code/plan/structures/structures.h"

enum { LEAST_SHIFT = 3, MOST_SHIFT = 10, MOST_ITEMS = 1 << 22 };

static void add_piece(Search *search, const WordRuns *runs, size_t first, size_t end, Offer offer,
                      uint32_t depth)
{
	Piece *piece = &search->pieces[search->count++];

	piece->first = piece->low = run_first(runs, first);
	piece->last = piece->high = run_last(runs, end - 1);
	piece->depth = depth;
	piece->share = offer.structure == PIECE_TRIE ? 1 : 0;
	piece_build((Draft){piece, &offer, runs, NULL, first, end, .grain = 0});
	search->bytes += piece->bytes + BYTES_OF_BRANCH;
}

/* The last run is a constant, and so is the first if it is wide. One trie has all the others. */
static Search two_levels(const WordRuns *runs, unsigned shift)
{
	Offer constant = {.structure = PIECE_CONSTANT};
	Offer trie = {.structure = PIECE_TRIE,
	              .shifts = {(uint8_t)shift},
	              .levels = 1,
	              .layout = BLOCKS_APART};
	Search search = {NEW_ZEROED(Piece, 3), .count = 0};
	bool is_first_wide = run_first(runs, 1) > 1U << MOST_SHIFT;
	size_t last = runs->count - 1;

	if (is_first_wide)
		add_piece(&search, runs, 0, 1, constant, 2);
	add_piece(&search, runs, is_first_wide ? 1 : 0, last, trie, 1);
	add_piece(&search, runs, last, last + 1, constant, 0);
	return search;
}

bool plan_two_levels(const Mapping *mapping, Plan *plan)
{
	const WordRuns *runs = &mapping->words;

	*plan = (Plan){.origin = mapping->origin,
	               .key_type = mapping->typed.type,
	               .code_bits = mapping->codes->bits};
	if (!c_type_is_integer(plan->key_type) || runs->count < 3)
		return false;

	uint64_t reach = run_first(runs, runs->count - 1) - run_first(runs, 1);

	for (unsigned shift = LEAST_SHIFT; shift <= MOST_SHIFT; shift++) {
		if (reach >> shift > MOST_ITEMS ||
		    MIN((uint64_t)runs->count << shift, reach) > MOST_ITEMS)
			continue;

		Search search = two_levels(runs, shift);

		if (plan->words.count > 0 && plan->words.bytes <= search.bytes) {
			search_free(&search);
			continue;
		}
		search_free(&plan->words);
		plan->words = search;
	}
	plan->bytes = plan->words.bytes + BYTES_OF_FUNCTION + mapping->codes->array_bytes +
	              mapping->codes->inlined_bytes;
	return plan->words.count > 0;
}

/* The bytes of one such trie, whose indexes have 16 bits. */
static uint64_t bytes_of_trie(const WordRuns *runs, Offer offer, uint64_t first, uint64_t last)
{
	Piece piece = {first, last, .low = first, .high = last};
	uint64_t bytes = 0;

	offer.structure = PIECE_TRIE;
	piece_build((Draft){&piece, &offer, runs, NULL, run_at(runs, 0, runs->count, first),
	                    run_at(runs, 0, runs->count, last) + 1, .grain = 0});
	for (unsigned i = 0; i < piece.step_count; i++)
		bytes += i < offer.levels ? 2 * piece.steps[i].array.count
		                          : array_bytes(piece.steps[i].array);
	piece_free(&piece);
	return bytes;
}

uint64_t bytes_of_code_point_trie(const WordRuns *runs)
{
	uint64_t end = run_first(runs, run_at(runs, 0, runs->count, LAST_CODE_POINT));
	uint64_t bytes = bytes_of_trie(runs, (Offer){.shifts = {6}, .levels = 1}, 0, PLANE - 1);

	if (end > PLANE)
		bytes += bytes_of_trie(runs, (Offer){.shifts = {4, 9, 14}, .levels = 3}, PLANE,
		                       end - 1);
	return bytes;
}
