/* The plain two-level table that most generators write, as a plan, for a race to beat. */
#include "base/bits.h"
#include "base/memory.h"
#include "plan/planner.h"
#include "plan/prices.h"
#include "plan/structures/structures.h"

enum { LEAST_SHIFT = 3, MOST_SHIFT = 10, MOST_ITEMS = 1 << 22 };

/* One trie for all but the last run, and the first if that is wide. */
static Search two_levels(const WordRuns *runs, unsigned shift)
{
	Offer offer = {.structure = PIECE_TRIE, .shifts = {(uint8_t)shift}, .levels = 1, .layout = BLOCKS_NUMBERED};
	Search search = {NEW_ZEROED(Piece, 3), .count = 0};
	size_t first = run_first(runs, 1) > 1U << MOST_SHIFT, end = runs->count - 1;
	size_t bounds[] = {0, first, end, runs->count};

	for (unsigned i = !first; i < 3; i++) {
		Piece *piece = &search.pieces[search.count++];

		piece->first = piece->low = run_first(runs, bounds[i]);
		piece->last = piece->high = run_last(runs, bounds[i + 1] - 1);
		piece->depth = 2 - i;
		piece->share = i == 1;
		piece_build((Draft){piece, i == 1 ? &offer : &(Offer){0}, runs, NULL, bounds[i], bounds[i + 1], .grain = 0});
		search.bytes += piece->bytes + BYTES_OF_BRANCH;
	}
	return search;
}

bool plan_two_levels(const Mapping *mapping, Plan *plan)
{
	const WordRuns *runs = &mapping->words;

	*plan = (Plan){.origin = mapping->origin, .key_type = mapping->typed.type};
	if (!c_type_is_integer(plan->key_type) || runs->count < 3)
		return false;

	uint64_t reach = run_first(runs, runs->count - 1) - run_first(runs, 1);

	for (unsigned shift = LEAST_SHIFT; shift <= MOST_SHIFT; shift++) {
		if (reach >> shift > MOST_ITEMS || MIN((uint64_t)runs->count << shift, reach) > MOST_ITEMS)
			continue;

		Search search = two_levels(runs, shift);

		if (plan->words.count > 0 && plan->words.bytes <= search.bytes) {
			search_free(&search);
			continue;
		}
		search_free(&plan->words);
		plan->words = search;
	}
	plan->bytes = plan->words.bytes + BYTES_OF_FUNCTION;
	return plan->words.count > 0;
}
