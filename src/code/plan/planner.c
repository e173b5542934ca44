/* From the sweep's points and the finger's offers, to the plan for a budget. */
#include "code/plan/planner.h"

#include <math.h>

#include "base/bits.h"
#include "base/memory.h"
#include "base/real.h"
#include "code/plan/finger.h"
#include "code/plan/prices.h"
#include "code/plan/sweep.h"

/* Further prices to try near a budget; and plans to build, where their bytes were estimates. */
enum { REFINEMENTS = 6, TRIES = 4 };

/* The compiler's part may exceed a budget by one byte in so many. */
enum { SLACK_SHARE = 25 };

/* The default has the least time * (bytes + FREE_BYTES)^WORTH_OF_BYTES. */
#define WORTH_OF_BYTES 0.25
#define FREE_BYTES 2048

/* A finger, or a larger budget, is worthwhile if it leaves at most this much of the time. */
#define WORTHWHILE 0.85

/* How much lf_get_from counts, against lf_get. Code for text seldom has a place for a finger. */
#define FINGER_USE 0.9
#define FINGER_USE_IN_TEXT 0.2

/* A budget that any plan fits. */
#define BUDGET_AMPLE (BUDGET_LEAST - 1)

/* The first of a planner's fingers. The last two are there only if a finger has any offer. */
enum { NO_FINGER, FINGER_OF_WORDS, FINGER_OF_RUNS };

struct Planner {
	Sweep sweep;
	FingerOffer fingers[MOST_FINGER_OFFERS + 1];
	unsigned finger_count;
	uint64_t most_by_default;
};

/* A point, and the finger in front of it. */
typedef struct {
	Point point;
	const FingerOffer *finger;
	double finger_time;
	double slowness; /* the logarithm of the time, over both functions */
	uint64_t bytes;
} Pick;

/* A finger's function has a copy of the code. */
static uint64_t bytes_with(uint64_t bytes, uint64_t inlined_bytes, const FingerOffer *finger)
{
	return finger->kind == FINGER_NONE ? bytes : bytes + inlined_bytes + finger->bytes;
}

/*
 * Without a finger too, a program may call both functions, and so have the code twice. That must
 * stay within what a budget allows for the compiler's part.
 */
static bool fits(uint64_t bytes, uint64_t inlined_bytes, const FingerOffer *finger, uint64_t limit)
{
	uint64_t copy = finger->kind == FINGER_NONE && inlined_bytes > limit / SLACK_SHARE
	                        ? inlined_bytes - limit / SLACK_SHARE
	                        : 0;

	return bytes_with(bytes, inlined_bytes, finger) + copy <= limit;
}

static bool point_fits(Point point, const FingerOffer *finger, uint64_t limit)
{
	return fits(point.bytes, point.inlined_bytes, finger, limit);
}

static double slowness_of(const Planner *planner, double time, double finger_time)
{
	double use = planner->sweep.mapping->has_code_points ? FINGER_USE_IN_TEXT : FINGER_USE;

	return use * real_lg(finger_time + TIME_OF_CALLER) +
	       (1 - use) * real_lg(time + TIME_OF_CALLER);
}

static Pick pick_of(const Planner *planner, Point point, const FingerOffer *finger)
{
	double time = point.time;

	if (finger->kind != FINGER_NONE)
		time += finger->time -
		        point.search_time * (1 - finger->rest / planner->sweep.traffic.total);
	return (Pick){point, finger, time, slowness_of(planner, point.time, time),
	              bytes_with(point.bytes, point.inlined_bytes, finger)};
}

/* A finger that holds runs needs a search that finds them, and any finger must be worthwhile. */
static bool is_sound(Pick pick)
{
	if (pick.point.moves_finger != (pick.finger->kind == FINGER_RUN))
		return false;
	return pick.finger->kind == FINGER_NONE ||
	       pick.finger_time + TIME_OF_CALLER + TIME_OF_BRANCH <
	               WORTHWHILE * (pick.point.time + TIME_OF_CALLER);
}

static uint64_t limit_of(const Planner *planner, uint64_t budget)
{
	return budget == BUDGET_DEFAULT ? planner->most_by_default : budget;
}

/* A tie goes to the smaller plan, or for the least budget to the faster. */
static double badness_of(double slowness, uint64_t bytes, uint64_t budget)
{
	if (budget == BUDGET_LEAST)
		return (double)bytes + slowness / 64;
	return slowness + real_lg((double)bytes + FREE_BYTES) *
	                          (budget == BUDGET_DEFAULT ? WORTH_OF_BYTES : 0.001);
}

static double badness(const Planner *planner, Pick pick, uint64_t budget)
{
	/* The least bytes are promised to the user, so they must be no estimate. */
	bool is_allowed = budget == BUDGET_LEAST
	                          ? pick.point.is_counted
	                          : point_fits(pick.point, pick.finger, limit_of(planner, budget));

	return is_allowed ? badness_of(pick.slowness, pick.bytes, budget) : HUGE_VAL;
}

double planner_badness(const Planner *planner, const Plan *plan, uint64_t budget)
{
	return badness_of(slowness_of(planner, plan->time, plan->finger_time), plan->bytes, budget);
}

/* The best of `best` and of each point of the curve with each finger. */
static Pick improve_pick(const Planner *planner, const Curve *curve, uint64_t budget, Pick best)
{
	for (const Point *point = curve->items; point < curve->items + curve->count; point++) {
		for (unsigned i = 0; i < planner->finger_count; i++) {
			Pick pick = pick_of(planner, *point, &planner->fingers[i]);

			if (is_sound(pick) &&
			    badness(planner, pick, budget) < badness(planner, best, budget))
				best = pick;
		}
	}
	return best;
}

static Pick least_pick(const Planner *planner, const Curve *curve)
{
	return improve_pick(planner, curve, BUDGET_LEAST,
	                    pick_of(planner, curve->items[0], &planner->fingers[NO_FINGER]));
}

/* If none fits, it is the least. */
static Pick best_pick(const Planner *planner, const Curve *curve, uint64_t budget)
{
	return improve_pick(planner, curve, budget, least_pick(planner, curve));
}

/*
 * If the limit rules out the fastest of the points that could stand behind the pick's finger, adds
 * points to the curve that close in on the cheapest price whose plan still fits.
 */
static void add_points_near_limit(const Sweep *sweep, Pick pick, uint64_t limit, Curve *curve)
{
	Point fitting = pick.point;
	bool fastest_fits = true;
	double step = PRICE_STEP;

	/* The sweep's points go from the smallest to the fastest. */
	for (size_t i = 0; i < sweep->curve.count; i++) {
		Point point = sweep->curve.items[i];

		if (point.moves_finger != pick.point.moves_finger)
			continue;
		fastest_fits = point_fits(point, pick.finger, limit);
		if (fastest_fits)
			fitting = point;
	}
	if (fastest_fits)
		return;
	for (unsigned i = 0; i < REFINEMENTS; i++) {
		step /= 2;

		double price = MIN(fitting.price, DEAREST + PRICE_STEP) - step;
		Point point = sweep_add(sweep, price, fitting.moves_finger, curve);

		if (point_fits(point, pick.finger, limit))
			fitting = point;
	}
}

/* The best pick, after a look between the sweep's prices. It leaves the sweep as it was. */
static Pick refined_pick(const Planner *planner, uint64_t budget)
{
	const Sweep *sweep = &planner->sweep;
	size_t count = sweep->curve.count;
	Curve curve = {NEW(Point, count), count, count};
	Pick best = best_pick(planner, &sweep->curve, budget);

	memcpy(curve.items, sweep->curve.items, count * sizeof *curve.items);
	if (budget == BUDGET_DEFAULT) {
		(void)sweep_add(sweep, best.point.price - PRICE_STEP / 2, best.point.moves_finger,
		                &curve);
		(void)sweep_add(sweep, best.point.price + PRICE_STEP / 2, best.point.moves_finger,
		                &curve);
	}
	add_points_near_limit(sweep, best, limit_of(planner, budget), &curve);
	best = best_pick(planner, &curve, budget);
	free(curve.items);
	return best;
}

static Plan plan_for(const Planner *planner, Pick pick)
{
	Plan plan = sweep_build(&planner->sweep, pick.point);

	plan.finger = pick.finger->kind;
	plan.finger_time = pick.finger_time;
	plan.bytes = bytes_with(plan.bytes, plan.inlined_bytes, pick.finger);
	if (pick.finger->busy_count > 0)
		plan.busy = finger_busy_search(&planner->sweep.mapping->words,
		                               &planner->sweep.traffic, pick.finger->busy_count);
	return plan;
}

/*
 * The budget to ask for next, after a plan was built with other bytes than its estimate. It is off
 * from the limit by as much as the estimate was, and is 1% lower for each earlier try.
 */
static uint64_t corrected_budget(uint64_t limit, uint64_t estimated, uint64_t built, unsigned tries)
{
	double scaled = MIN((double)limit, 0x1p50) * (double)estimated / (double)built;
	uint64_t budget = (uint64_t)(scaled * (1 - 0.01 * tries));

	/* A pick that proved too large must not come again. */
	return built > limit ? MIN(budget, estimated - 1) : budget;
}

/* A pick's bytes may be an estimate, so this builds a few, and keeps the fastest that fits. */
Plan planner_plan(const Planner *planner, uint64_t budget)
{
	if (budget == BUDGET_LEAST || planner->sweep.words == NULL)
		return plan_for(planner, best_pick(planner, &planner->sweep.curve, budget));

	Pick least = least_pick(planner, &planner->sweep.curve);
	uint64_t limit = limit_of(planner, budget), asked = budget, last_estimate = 0;
	Plan found = {0};

	for (unsigned tries = 0; tries < TRIES; tries++) {
		Pick pick = refined_pick(planner, asked);

		if (pick.bytes == last_estimate)
			break;
		last_estimate = pick.bytes;

		Plan plan = plan_for(planner, pick);
		uint64_t built = plan.bytes;

		if (built <= limit && (found.bytes == 0 || plan.time < found.time)) {
			plan_free(&found);
			found = plan;
		} else {
			plan_free(&plan);
		}

		bool has_bytes_to_spend = built < pick.bytes && budget != BUDGET_DEFAULT;

		if (built <= limit && !has_bytes_to_spend)
			break;
		asked = corrected_budget(limit, pick.bytes, built, tries);
		if (asked < least.bytes)
			break;
	}
	return found.bytes > 0 ? found : plan_for(planner, least);
}

uint64_t planner_least_bytes(const Planner *planner)
{
	return least_pick(planner, &planner->sweep.curve).bytes;
}

static uint64_t least_budget(uint64_t bytes, uint64_t inlined_bytes, const FingerOffer *finger)
{
	uint64_t budget = bytes;

	while (!fits(bytes, inlined_bytes, finger, budget))
		budget++;
	return budget;
}

uint64_t planner_budget_for(const Planner *planner, const Plan *plan)
{
	if (plan->finger != FINGER_NONE || plan->bytes == planner_least_bytes(planner))
		return plan->bytes;
	return least_budget(plan->bytes, plan->inlined_bytes, &planner->fingers[NO_FINGER]);
}

/* The smallest pick that is at most so slow, if there is one that is smaller than the fastest. */
static Pick smallest_as_fast(const Planner *planner, double slowness, Pick fastest)
{
	const Curve *curve = &planner->sweep.curve;
	Pick smallest = fastest;

	for (const Point *point = curve->items; point < curve->items + curve->count; point++) {
		for (unsigned i = 0; i < planner->finger_count; i++) {
			Pick pick = pick_of(planner, *point, &planner->fingers[i]);

			if (is_sound(pick) && pick.bytes < smallest.bytes &&
			    pick.slowness <= slowness)
				smallest = pick;
		}
	}
	return smallest;
}

/*
 * Each step gains a fixed part of the way from the slowest plan to the fastest, and at least what
 * is worthwhile.
 */
unsigned planner_tradeoffs(const Planner *planner, Tradeoff *tradeoffs)
{
	Pick pick = least_pick(planner, &planner->sweep.curve);
	Pick fastest = best_pick(planner, &planner->sweep.curve, BUDGET_AMPLE);
	double gain = MAX((pick.slowness - fastest.slowness) / (MOST_TRADEOFFS - 1),
	                  -real_lg(WORTHWHILE));
	unsigned count = 0;

	tradeoffs[count++] = (Tradeoff){pick.bytes, pick.point.time, pick.finger_time};
	while (count < MOST_TRADEOFFS && pick.slowness - fastest.slowness >= gain / 4) {
		pick = smallest_as_fast(planner, pick.slowness - gain, fastest);

		uint64_t budget =
			least_budget(pick.point.bytes, pick.point.inlined_bytes, pick.finger);

		tradeoffs[count++] = (Tradeoff){budget, pick.point.time, pick.finger_time};
	}
	return count;
}

Planner *planner_new(const Mapping *mapping, const Visits *visits)
{
	Planner *planner = NEW_ZEROED(Planner, 1);
	const FingerOffer *of_words = &planner->fingers[FINGER_OF_WORDS];
	const FingerOffer *of_runs = &planner->fingers[FINGER_OF_RUNS];

	sweep_start(&planner->sweep, mapping, visits);
	planner->finger_count = 1;
	planner->most_by_default = UINT64_MAX;
	if (mapping->has_code_points) {
		uint64_t usual =
			bytes_of_code_point_trie(&mapping->words) + mapping->codes->array_bytes;

		planner->most_by_default = MAX(usual, planner_least_bytes(planner));
	}
	if (mapping->words.count > 0)
		planner->finger_count += finger_offers(&mapping->words, &planner->sweep.traffic,
		                                       &planner->fingers[FINGER_OF_WORDS]);
	/* A finger that holds runs needs a sweep of its own, so it must catch clearly more. */
	if (planner->finger_count > 1 && of_runs->rest <= WORTHWHILE * of_words->rest)
		sweep_for_finger(&planner->sweep);
	return planner;
}

void planner_free(Planner *planner)
{
	sweep_free(&planner->sweep);
	free(planner);
}
