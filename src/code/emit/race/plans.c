/* The entrants of lfcode's race: the plans of several budgets, as their commands write them. */
#include <inttypes.h>

#include "base/bits.h"
#include "base/memory.h"
#include "base/random.h"
#include "code/emit/lookup.h"
#include "code/emit/race/race.h"
#include "code/plan/traffic.h"

enum { DRAWN_SEARCHES = 500000 };

/* A walk along the pairs starts afresh this often, lest it be trapped among a few keys. */
enum { SEARCHES_IN_A_WALK = 1000 };

/* The first place from `first` on whose sum is above the point. */
static size_t place_above(const double *sums, size_t first, size_t end, double point)
{
	for (size_t count = end - first; count > 1; count -= count / 2)
		first += sums[first + count / 2 - 1] <= point ? count / 2 : 0;
	return first;
}

/* By Target: how busy it and those before it are, by the counts or else by the guess. */
static double *sum_targets(const Mapping *mapping, const Counts *counts, size_t count)
{
	uint64_t *searches = counts_searches(counts) > 0 ? counts_frequencies(counts) : NULL;
	double *sums = NEW(double, count), sum = 0;

	for (Target i = 0; i < count; i++) {
		sum += searches != NULL ? (double)searches[i] + 0x1p-30 : traffic_guess(mapping, i);
		sums[i] = sum;
	}
	free(searches);
	return sums;
}

/* Each search follows the last as the pairs do, if there are any, and else falls as all do. */
static void draw_targets(const Mapping *mapping, const Counts *counts, Target *targets)
{
	size_t count = 2 * (size_t)mapping->typed.reachable + 1;
	size_t *firsts = NEW_ZEROED(size_t, count + 3); /* by Target: the first pair from it */
	double *sums = sum_targets(mapping, counts, count);
	double *pair_sums =
		NEW_ZEROED(double, counts->pair_count + 1); /* of the counts before each */
	Random random = random_sequence(0, 0);
	Target target = 0;

	for (size_t i = 0; i < counts->pair_count; i++) {
		pair_sums[i + 1] = pair_sums[i] + (double)counts->pairs[i].count;
		firsts[counts->pairs[i].from + 1]++;
	}
	for (size_t i = 0; i < count + 2; i++)
		firsts[i + 1] += firsts[i];
	for (size_t i = 0; i < DRAWN_SEARCHES; i++) {
		size_t first = firsts[target], end = firsts[target + 1];
		double unit = random_unit(&random);

		if (first == end || i % SEARCHES_IN_A_WALK == 0) {
			target = (Target)place_above(sums, 0, count, unit * sums[count - 1]);
		} else {
			double point =
				pair_sums[first] + unit * (pair_sums[end] - pair_sums[first]);

			target = counts->pairs[place_above(pair_sums + 1, first, end, point)].to;
		}
		targets[i] = target;
	}
	free(sums);
	free(pair_sums);
	free(firsts);
}

/* Counts have lost the keys within a range or a gap, so each search is for a key of the table. */
static void open_with_drawn(Race *race, const Mapping *mapping, const Counts *counts)
{
	Target *targets = NEW(Target, DRAWN_SEARCHES);
	KeyCode *codes = NEW(KeyCode, DRAWN_SEARCHES);

	draw_targets(mapping, counts, targets);
	for (size_t i = 0; i < DRAWN_SEARCHES; i++)
		codes[i] =
			race->keys
				->codes[MIN(rank_of_target(targets[i]), race->typed.reachable - 1)];
	race_open(race, codes, NULL, DRAWN_SEARCHES);
	free(targets);
	free(codes);
}

/* A rival has no operands. */
static void enter_plan(Race *race, Plan *plan, const Codebook *book, const char *name,
                       const char *operands)
{
	char *command =
		operands != NULL ? memory_format("lfcode -b %s -o lf.h %s", name, operands) : NULL;
	Entrant entrant = {command, plan->bytes, snippet_of("plan%zu", race->count),
	                   snippet_of("%s", name)};
	Renderer renderer = race_renderer(race, entrant.prefix.text);
	Snippet call = snippet_of("lf_get_from(finger, key%s)",
	                          plan->key_type == C_STRING ? ", LENGTH_OF(key)" : "");

	put_lookup(&renderer, plan, book, command != NULL ? command : name);
	if (race->digests != NULL)
		put_digest(&renderer, book);
	race_enter(race, entrant,
	           race->digests != NULL
	                   ? FORMAT("lf_digest(%s, %s)", call.text,
	                            c_type_is_integer(plan->key_type) ? "(uint64_t)key" : "0")
	                   : FORMAT("(long long)%s", call.text));
	plan_free(plan);
}

static void enter_budget(Race *race, const Choice *choice, uint64_t budget, const char *operands)
{
	Chosen chosen = choice_plan(choice, budget);
	Snippet name = budget == BUDGET_LEAST ? snippet_of("min") : literal_of(budget, AS_UNSIGNED);

	if (chosen.plan.bytes == race->entrants[race->count - 1].bytes && budget != BUDGET_LEAST)
		plan_free(&chosen.plan);
	else
		enter_plan(race, &chosen.plan, &chosen.candidate->book, name.text, operands);
}

/* The tradeoffs, and among them the bytes of the default. */
static void enter_budgets(Race *race, const Choice *choice, const char *operands)
{
	Tradeoff tradeoffs[MOST_TRADEOFFS];
	unsigned count = choice_tradeoffs(choice, tradeoffs);
	Plan usual = choice_plan(choice, BUDGET_DEFAULT).plan;
	uint64_t usual_budget = usual.bytes + usual.inlined_bytes;

	for (unsigned i = 0; i < count; i++) {
		enter_budget(race, choice, i == 0 ? BUDGET_LEAST : tradeoffs[i].bytes, operands);
		if (usual_budget > tradeoffs[i].bytes &&
		    (i + 1 == count || usual_budget < tradeoffs[i + 1].bytes))
			enter_budget(race, choice, usual_budget, operands);
	}
	plan_free(&usual);
}

void put_race_of_plans(Race *race, const Choice *choice, const Visits *visits, const SearchLog *log,
                       const char *operands)
{
	const Keys *keys = race->keys;
	uint64_t searches = counts_searches(&visits->counts);
	size_t half = log->count / 2;
	const Candidate *first = choice->candidates;
	const Mapping *mapping = &first->mapping;
	uint64_t *digests = digests_for(race, &first->book);
	Plan plain;

	/* The rivals know only one case. */
	for (size_t i = half; i < log->count && mapping->is_caseless; i++)
		log->codes[i] = key_in_lower_case(&race->keys->codec, log->codes[i]);
	if (log->count > 0)
		race_open(race, log->codes + half, log->fingers + half, log->count - half);
	else
		open_with_drawn(race, mapping, &visits->counts);
	if (plan_two_levels(mapping, &plain))
		enter_plan(race, &plain, &first->book, "two-level", NULL);
	enter_budgets(race, choice, operands);
	race_close(race,
	           FORMAT("%" PRIu32 " %s%s, and plans for %s.%s", keys->count,
	                  keys->are_ranges ? "run" : "key", PLURAL(keys->count),
	                  searches > 0 ? FORMAT("%" PRIu64 " searches", searches) : "no trace",
	                  log->count > 0 ? ""
	                  : searches > 0 ? " The race draws its own from their counts."
	                                 : " The race draws its searches from a guess."),
	           log->count > 0 ? "the later" : "the first");
	free(digests);
}
