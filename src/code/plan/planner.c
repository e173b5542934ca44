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

struct Planner {
	Sweep sweep;
	FingerOffer fingers[MOST_FINGER_OFFERS + 1]; /* the first is no finger */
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
	bool is_allowed = budget == BUDGET_LEAST ? pick.point.is_counted
	                                         : fits(pick.point.bytes, pick.point.inlined_bytes,
	                                                pick.finger, limit_of(planner, budget));

	return is_allowed ? badness_of(pick.slowness, pick.bytes, budget) : HUGE_VAL;
}

double planner_badness(const Planner *planner, const Plan *plan, uint64_t budget)
{
	return badness_of(slowness_of(planner, plan->time, plan->finger_time), plan->bytes, budget);
}

/* If none fits, it is the least. */
static Pick best_pick(const Planner *planner, const Curve *curve, uint64_t budget)
{
	Pick best = budget == BUDGET_LEAST ? pick_of(planner, curve->items[0], planner->fingers)
	                                   : best_pick(planner, curve, BUDGET_LEAST);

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

/* Looks between the sweep's prices: on both sides of the best, and then for the last that fits. */
static Pick refine(const Planner *planner, uint64_t budget)
{
	Curve curve = {NEW(Point, planner->sweep.curve.count), planner->sweep.curve.count,
	               planner->sweep.curve.count};
	Pick best = best_pick(planner, &planner->sweep.curve, budget);
	uint64_t limit = limit_of(planner, budget);
	Point fitting = best.point;
	double step = PRICE_STEP;
	bool binds = false;

	memcpy(curve.items, planner->sweep.curve.items, curve.count * sizeof *curve.items);
	for (const Point *point = curve.items; point < curve.items + curve.count; point++) {
		if (point->moves_finger != fitting.moves_finger)
			continue;
		binds = !fits(point->bytes, point->inlined_bytes, best.finger, limit);
		fitting = binds ? fitting : *point;
	}
	for (int side = -1; side <= 1 && budget == BUDGET_DEFAULT; side += 2)
		(void)sweep_add(&planner->sweep, best.point.price + side * step / 2,
		                fitting.moves_finger, &curve);
	for (unsigned i = 0; i < REFINEMENTS && binds; i++) {
		Point point = sweep_add(&planner->sweep,
		                        MIN(fitting.price, DEAREST + PRICE_STEP) - (step /= 2),
		                        fitting.moves_finger, &curve);

		fitting = fits(point.bytes, point.inlined_bytes, best.finger, limit) ? point
		                                                                     : fitting;
	}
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

/* Where the estimate was off, it tries again with a budget that is off by as much. */
Plan planner_plan(const Planner *planner, uint64_t budget)
{
	Pick least = best_pick(planner, &planner->sweep.curve, BUDGET_LEAST);
	uint64_t limit = limit_of(planner, budget), asked = budget, last_bytes = 0;
	Plan found = {0};

	if (budget == BUDGET_LEAST || planner->sweep.words == NULL)
		return plan_for(planner, best_pick(planner, &planner->sweep.curve, budget));
	for (unsigned i = 0; i < TRIES; i++) {
		Pick pick = refine(planner, asked);

		if (pick.bytes == last_bytes)
			break;

		Plan plan = plan_for(planner, pick);
		bool is_final = plan.bytes <= limit &&
		                (plan.bytes >= pick.bytes || budget == BUDGET_DEFAULT);

		asked = (uint64_t)(MIN((double)limit, 0x1p50) * (double)pick.bytes /
		                   (double)plan.bytes * (1 - 0.01 * i));
		asked = plan.bytes > limit ? MIN(asked, pick.bytes - 1) : asked;
		last_bytes = pick.bytes;
		if (plan.bytes <= limit && (found.bytes == 0 || plan.time < found.time)) {
			plan_free(&found);
			found = plan;
		} else {
			plan_free(&plan);
		}
		if (is_final || asked < least.bytes)
			break;
	}
	return found.bytes > 0 ? found : plan_for(planner, least);
}

uint64_t planner_least_bytes(const Planner *planner)
{
	return best_pick(planner, &planner->sweep.curve, BUDGET_LEAST).bytes;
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
	return least_budget(plan->bytes, plan->inlined_bytes, planner->fingers);
}

/*
 * Each step gains a fixed part of the way from the slowest plan to the fastest, and at least what
 * is worthwhile.
 */
unsigned planner_tradeoffs(const Planner *planner, Tradeoff *tradeoffs)
{
	const Curve *curve = &planner->sweep.curve;
	Pick last = best_pick(planner, curve, BUDGET_LEAST),
	     fastest = best_pick(planner, curve, BUDGET_LEAST - 1);
	double gain = MAX((last.slowness - fastest.slowness) / (MOST_TRADEOFFS - 1),
	                  -real_lg(WORTHWHILE));
	unsigned count = 0;

	for (;;) {
		Pick next = fastest;

		tradeoffs[count] =
			(Tradeoff){count == 0 ? last.bytes
		                              : least_budget(last.point.bytes,
		                                             last.point.inlined_bytes, last.finger),
		                   last.point.time, last.finger_time};
		count++;
		if (count == MOST_TRADEOFFS || last.slowness - fastest.slowness < gain / 4)
			return count;
		for (const Point *point = curve->items; point < curve->items + curve->count;
		     point++) {
			for (unsigned i = 0; i < planner->finger_count; i++) {
				Pick pick = pick_of(planner, *point, &planner->fingers[i]);

				if (is_sound(pick) && pick.bytes < next.bytes &&
				    pick.slowness <= last.slowness - gain)
					next = pick;
			}
		}
		last = next;
	}
}

Planner *planner_new(const Mapping *mapping, const Visits *visits)
{
	Planner *planner = NEW_ZEROED(Planner, 1);
	const FingerOffer *of_words = &planner->fingers[1], *of_runs = &planner->fingers[2];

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
		                                       planner->fingers + 1);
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
