#include "code/values/choice.h"

#include "base/bits.h"
#include "base/memory.h"

Choice choice_new(const Member *members, const Lookup *lookup, const TypedKeys *typed,
                  const Visits *visits)
{
	Codebook *books = NEW(Codebook, MOST_CODEBOOKS);
	unsigned count = codebooks_for(members, lookup, typed, books);
	Choice choice = {NEW(Candidate, count), count};

	for (unsigned i = 0; i < count; i++) {
		Candidate *candidate = &choice.candidates[i];

		candidate->book = books[i];
		candidate->mapping = mapping_of(typed, &candidate->book.codes, lookup->is_caseless);
		candidate->planner = planner_new(&candidate->mapping, visits);
	}
	free(books);
	return choice;
}

void choice_free(Choice *choice)
{
	for (unsigned i = 0; i < choice->count; i++) {
		planner_free(choice->candidates[i].planner);
		mapping_free(&choice->candidates[i].mapping);
		codebook_free(&choice->candidates[i].book);
	}
	free(choice->candidates);
}

uint64_t choice_least_bytes(const Choice *choice)
{
	uint64_t least = UINT64_MAX;

	for (unsigned i = 0; i < choice->count; i++)
		least = MIN(least, planner_least_bytes(choice->candidates[i].planner));
	return least;
}

Chosen choice_plan(const Choice *choice, uint64_t budget)
{
	Chosen best = {0};
	double least = 0;

	for (const Candidate *next = choice->candidates; next < choice->candidates + choice->count;
	     next++) {
		if (budget != BUDGET_DEFAULT && planner_least_bytes(next->planner) > budget)
			continue;

		Plan plan = planner_plan(next->planner, budget);
		double badness = planner_badness(next->planner, &plan, budget);

		if (best.candidate != NULL && badness >= least) {
			plan_free(&plan);
			continue;
		}
		plan_free(&best.plan);
		best = (Chosen){plan, next};
		least = badness;
	}
	return best;
}

static double mean_time(Tradeoff tradeoff)
{
	return (tradeoff.time + tradeoff.finger_time) / 2;
}

unsigned choice_tradeoffs(const Choice *choice, Tradeoff *tradeoffs)
{
	Tradeoff all[MOST_CODEBOOKS * MOST_TRADEOFFS];
	Item by_bytes[COUNT_OF(all)];
	unsigned count = 0, kept = 0;

	if (choice->count == 1)
		return planner_tradeoffs(choice->candidates->planner, tradeoffs);
	for (unsigned i = 0; i < choice->count; i++)
		count += planner_tradeoffs(choice->candidates[i].planner, all + count);
	for (unsigned i = 0; i < count; i++)
		by_bytes[i] = (Item){all[i].bytes, i};
	sort_items(by_bytes, count);
	for (unsigned i = 0; i < count; i++)
		if (kept == 0 ||
		    mean_time(all[by_bytes[i].value]) < mean_time(all[by_bytes[kept - 1].value]))
			by_bytes[kept++] = by_bytes[i];
	/* If too many are left, the smallest and the fastest stay, and some between. */
	count = MIN(kept, MOST_TRADEOFFS);
	for (unsigned i = 0; i < count; i++)
		tradeoffs[i] = all[by_bytes[i == 0 ? 0 : i * (kept - 1) / (count - 1)].value];
	return count;
}
