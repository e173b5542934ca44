/*
 * The form forest: the last hit, then its likeliest successors in turn, then a binary search.
 * Every key has equally many, so that they lie at a fixed place, and are tried without a loop.
 */
#include "base/bits.h"
#include "base/memory.h"
#include "code/emit/forms/forms.h"

/* With counts, each key gets one more successor only if that serves one search in 50. */
enum { MOST_PLACES = 3, WORTHWHILE_SHARE = 50 };

typedef struct {
	uint32_t rank, depth;
	uint64_t count;
} Successor;

typedef struct {
	Successor best[MOST_PLACES + 1]; /* the last is spare */
	unsigned count;
} Choice;

/* Keeps the best in order: by count, and then by depth in their owner's tree. */
static void offer(Choice *choice, Successor new)
{
	unsigned place = choice->count;

	for (; place > 0; place--) {
		Successor old = choice->best[place - 1];

		if (old.count != new.count ? old.count > new.count : old.depth <= new.depth)
			break;
		choice->best[place] = old;
	}
	choice->best[place] = new;
	choice->count = MIN(choice->count + 1, MOST_PLACES);
}

/* Owners must come in order, since `next_pair` only moves on. */
static Choice choose(const Words *words, FormInput input, uint32_t owner, size_t *next_pair)
{
	const Forest *forest = input.forest;
	size_t pair_count = input.counts != NULL ? input.counts->pair_count : 0;
	Choice choice = {.count = 0};

	for (size_t i = forest->starts[owner]; i < forest->starts[owner + 1]; i++) {
		Successor successor = {forest->members[i], forest->depths[i], 0};

		for (; *next_pair < pair_count; ++*next_pair) {
			Pair pair = input.counts->pairs[*next_pair];

			if (pair.from != owner ? pair.from > owner : pair.to > successor.rank)
				break;
			if (pair.from == owner && pair.to == successor.rank)
				successor.count = pair.count;
		}
		if (successor.rank != owner && successor.rank < words->count)
			offer(&choice, successor);
	}
	return choice;
}

static unsigned count_places(const Words *words, FormInput input)
{
	uint64_t served[MOST_PLACES] = {0};
	uint64_t least =
		input.counts != NULL ? counts_searches(input.counts) / WORTHWHILE_SHARE : 0;
	unsigned places = 1;
	size_t next_pair = 0;

	for (uint32_t owner = 0; owner < words->count; owner++) {
		Choice choice = choose(words, input, owner, &next_pair);

		/* A pair's first sighting could not have been foreseen. */
		for (unsigned i = 0; i < choice.count; i++)
			served[i] += input.counts != NULL ? MAX(choice.best[i].count, 1) - 1 : 1;
	}
	while (places < MOST_PLACES && served[places] > least)
		places++;
	return places;
}

static void put_successors(Renderer *renderer, const Words *words, FormInput input, unsigned places)
{
	size_t count = 0, next_pair = 0;
	uint64_t *ranks = NEW(uint64_t, (size_t)words->count * places);
	bool words_may_tie = c_type_is_wide(renderer->typed.type);

	for (uint32_t owner = 0; owner < words->count; owner++) {
		Choice choice = choose(words, input, owner, &next_pair);

		/* Where the trace tells no more, a scan is the best guess. */
		for (unsigned i = 0; i < places; i++) {
			uint32_t rank = i < choice.count ? choice.best[i].rank
			                                 : MIN(owner + 1, words->count - 1);

			ranks[count++] = words_may_tie ? last_with_word(words, rank) : rank;
		}
	}
	put_code(renderer, FORMAT("/* For each rank, the %u that most often follow%s it. */\n",
	                          places, places == 1 ? "s" : ""));
	put_array(renderer, "lf_successors", (Numbers){ranks, count, AS_UNSIGNED});
	free(ranks);
}

void put_forest_form(Renderer *renderer, const Words *words, FormInput input)
{
	unsigned places = count_places(words, input);

	put_halving_search(renderer, words, true);
	put_last_hit_finger(renderer, words);
	put_successors(renderer, words, input, places);
	PUT_PART(renderer, "start of successors");
	for (unsigned i = 0; i < places; i++)
		PUT_PART(renderer, "successor", "PLACES", DECIMAL(places), "PLACE", DECIMAL(i));
	PUT_PART(renderer, "end of successors");
}
