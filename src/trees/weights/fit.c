/*
 * The bound is convex in the logarithms of the weights. Each link pulls all the keys in its range
 * down (pull.h), and lifts its lighter end by its count. Two ends that weigh the same may share the
 * count in any way. At the minimum the two forces cancel at every key:
 *
 *         weight = lift / pull.
 *
 * A step finds the pulls and holds them fixed. It moves each link's count toward whichever end that
 * formula makes the lighter, until the two are level or that end has it all. The formula then gives
 * the next weights. Most tables settle in a few tens of steps, and long scans in a hundred or two.
 * A step carries a change only from key to key, so where cursors meet, descent.h takes over.
 */
#include "trees/weights/weights.h"

#include <math.h>

#include "base/bits.h"
#include "base/memory.h"
#include "base/progress.h"
#include "base/real.h"
#include "trees/weights/descent.h"
#include "trees/weights/pull.h"

enum { STEPS_PER_ROUND = 4, LEAST_ROUNDS = 3 };

/*
 * The second stage is called for if the nests hold this part of the bound, or if the bound drifts
 * by as much after all the rounds. Scans drift by half of it, and have little more to gain.
 */
#define WORTH_MORE 0.002

/* Until its steps have looked at so many links in all, the fit is too quick to stop early. */
enum { LEAST_WORK = 1 << 21 };

/* Moving a count past the level point carries it along a scan in fewer steps. */
#define OVERSHOOT 1.25

/* A key at no link's end only adds to the bound, so it is made lighter than any by 10^this. */
enum { UNLINKED_DIGITS = 12 };

/* The keys are those at the ends of links, numbered afresh. */
typedef struct {
	Pair *links;
	size_t link_count;
	uint32_t *numbers; /* by rank, or NONE */
	Parts parts;
	double *shares; /* by link: the part of its count that lifts `from` */
	double *lifts;  /* by key: the sum of its shares */
	double *aims;   /* by key: the last lift / pull */
	double *best;   /* by key: the weights with the lowest bound so far */
	Record record;
} Fit;

/* Returns how many keys are at the ends of links. */
static uint32_t number_linked_keys(Fit *fit, uint32_t key_count)
{
	bool *is_linked = NEW_ZEROED(bool, key_count);
	uint32_t count = 0;

	for (size_t i = 0; i < fit->link_count; i++) {
		is_linked[fit->links[i].from] = true;
		is_linked[fit->links[i].to] = true;
	}
	fit->numbers = NEW(uint32_t, key_count);
	for (uint32_t rank = 0; rank < key_count; rank++)
		fit->numbers[rank] = is_linked[rank] ? count++ : NONE;
	free(is_linked);
	return count;
}

static Fit fit_new(const Counts *counts)
{
	Fit fit = {.record.least = INFINITY};

	fit.links = counts_links(counts, &fit.link_count);

	uint32_t size = number_linked_keys(&fit, counts->key_count);

	fit.parts = parts_new(size);
	fit.shares = NEW(double, fit.link_count);
	fit.lifts = NEW_ZEROED(double, size);
	fit.aims = NEW(double, size);
	fit.best = NEW(double, size);
	for (size_t i = 0; i < fit.link_count; i++) {
		Pair *link = &fit.links[i];

		*link = (Pair){fit.numbers[link->from], fit.numbers[link->to], link->count};
		fit.shares[i] = (double)link->count / 2;
		fit.lifts[link->from] += fit.shares[i];
		fit.lifts[link->to] += fit.shares[i];
	}
	return fit;
}

/* Returns the bound of the weights as they are. */
static double keep_if_best(Fit *fit)
{
	double bound = parts_bound(&fit->parts, fit->links, fit->link_count);

	if (bound < fit->record.least) {
		fit->record.least = bound;
		for (size_t key = 0; key < fit->parts.size; key++)
			fit->best[key] = fit->parts.keys[key].weight;
	}
	return bound;
}

/* The frequencies are only a candidate. Uniform weights are also the start. */
static void try_simple_weights(Fit *fit, const Counts *counts)
{
	uint64_t *frequencies = counts_frequencies(counts);

	for (uint32_t rank = 0; rank < counts->key_count; rank++)
		if (fit->numbers[rank] != NONE)
			fit->parts.keys[fit->numbers[rank]].weight =
				(double)MAX(frequencies[rank], 1);
	free(frequencies);
	keep_if_best(fit);
	for (size_t key = 0; key < fit->parts.size; key++)
		fit->aims[key] = fit->parts.keys[key].weight = 1;
	keep_if_best(fit);
}

/* In this form it compiles to no branch. */
static inline double clamp(double value, double least, double most)
{
	value = value > least ? value : least;
	return value < most ? value : most;
}

/*
 * Moves some of link i's count to its lighter end, and prefetches for the link `soon`. No end loses
 * more than half its lift at once, so no weight becomes 0.
 */
ALWAYS_INLINE void level_link(const Fit *fit, size_t i, size_t soon)
{
	__builtin_prefetch(&fit->parts.keys[fit->links[soon].to]);
	__builtin_prefetch(&fit->lifts[fit->links[soon].to]);

	Pair link = fit->links[i];
	double from_pull = fit->parts.keys[link.from].pull, to_pull = fit->parts.keys[link.to].pull;
	double from_lift = fit->lifts[link.from], to_lift = fit->lifts[link.to];
	double move =
		(to_lift * from_pull - from_lift * to_pull) * (OVERSHOOT / (from_pull + to_pull));

	move = clamp(move, -MIN(fit->shares[i], from_lift / 2),
	             MIN((double)(int64_t)link.count - fit->shares[i], to_lift / 2));
	fit->shares[i] += move;
	fit->lifts[link.from] = from_lift + move;
	fit->lifts[link.to] = to_lift - move;
}

static void step(Fit *fit)
{
	parts_pull(&fit->parts, fit->links, fit->link_count);

	/* In one direction alone, the weights would swing for ever. */
	for (size_t i = 0; i < fit->link_count; i++)
		level_link(fit, i, MIN(i + LINKS_AHEAD, fit->link_count - 1));
	for (size_t i = fit->link_count; i-- > 0;)
		level_link(fit, i, i - MIN(i, LINKS_AHEAD));

	/* Each weight goes on by half of its last change, as momentum. */
	for (size_t key = 0; key < fit->parts.size; key++) {
		Part *part = &fit->parts.keys[key];
		double aim = clamp(fit->lifts[key] / part->pull, 1 / MOST_WEIGHT, MOST_WEIGHT);

		part->weight =
			clamp(aim * sqrt(aim / fit->aims[key]), 1 / MOST_WEIGHT, MOST_WEIGHT);
		fit->aims[key] = aim;
	}
}

static bool has_settled(const Fit *fit)
{
	return (uint64_t)fit->record.rounds * STEPS_PER_ROUND * fit->link_count >= LEAST_WORK &&
	       record_drift(&fit->record) <= SETTLED;
}

static void run_round(Fit *fit, Progress *progress)
{
	for (int i = 0; i < STEPS_PER_ROUND; i++)
		step(fit);
	fit->record.bounds[fit->record.rounds++] = keep_if_best(fit);
	progress_add(progress, (uint64_t)STEPS_PER_ROUND * fit->link_count);
}

static Counts links_of(const Fit *fit)
{
	return (Counts){(uint32_t)fit->parts.size, fit->links, fit->link_count, .fingers = NULL};
}

/* Returns whether that was enough. */
static bool run_first_stage(Fit *fit)
{
	Counts links = links_of(fit);
	Progress progress;

	progress_start(&progress, "fitting", 0, "links");
	while (fit->record.rounds < LEAST_ROUNDS)
		run_round(fit, &progress);

	bool has_nests = nests_hold(&links, WORTH_MORE * fit->record.least);

	while (!has_nests && fit->record.rounds < MOST_ROUNDS && !has_settled(fit))
		run_round(fit, &progress);
	progress_finish(&progress);
	return !has_nests && record_drift(&fit->record) <= WORTH_MORE;
}

/* Leaves logarithms in place of the best weights, and leans in place of the shares. */
static void run_second_stage(Fit *fit)
{
	Counts links = links_of(fit);
	double *leans = fit->shares, *logs = fit->best;

	for (size_t i = 0; i < fit->link_count; i++)
		leans[i] = 0.5 - fit->shares[i] / (double)fit->links[i].count;
	for (size_t key = 0; key < links.key_count; key++)
		logs[key] = real_lg(fit->best[key]);
	descend(&links, leans, logs, &fit->record);
}

static Weight *weights_by_rank(const Fit *fit, bool has_logs, uint32_t key_count)
{
	Weight *weights = NEW(Weight, key_count), lightest = {1, 0};

	for (uint32_t rank = 0; rank < key_count; rank++) {
		if (fit->numbers[rank] == NONE)
			continue;

		double best = fit->best[fit->numbers[rank]];

		weights[rank] = has_logs ? weight_of_lg(best) : weight_of(best, 0);
		lightest = weight_less(weights[rank], lightest) ? weights[rank] : lightest;
	}
	for (uint32_t rank = 0; rank < key_count; rank++)
		if (fit->numbers[rank] == NONE)
			weights[rank] = (Weight){1, lightest.exponent - UNLINKED_DIGITS};
	return weights;
}

Fitted weights_fit(const Counts *counts)
{
	Fit fit = fit_new(counts);

	try_simple_weights(&fit, counts);

	bool needs_second_stage = !run_first_stage(&fit);

	free(fit.lifts);
	free(fit.aims);
	parts_free(&fit.parts);
	if (needs_second_stage)
		run_second_stage(&fit);
	free(fit.links);
	free(fit.shares);

	Fitted fitted = {.bound = fit.record.least,
	                 .is_short = record_drift(&fit.record) > WORTH_MORE};

	if (fit.link_count > 0)
		fitted.weights = weights_by_rank(&fit, needs_second_stage, counts->key_count);
	else
		fitted.weights = weights_uniform(counts);
	free(fit.numbers);
	free(fit.best);
	return fitted;
}

Weight *weights_fitted(const Counts *counts)
{
	Fitted fitted = weights_fit(counts);

	if (fitted.is_short)
		note("the fit stopped while the bound was still falling, so its minimum is lower than %.0f",
		     fitted.bound);
	return fitted.weights;
}
