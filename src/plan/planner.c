/*
 * Each price of a byte gives a plan, and a sweep over the prices gives the curve of time against
 * bytes. The chosen plan's bytes are counted once it is built, so a budget is kept.
 */
#include "plan/planner.h"

#include <math.h>

#include "base/bits.h"
#include "base/memory.h"
#include "base/real.h"
#include "plan/customary.h"
#include "plan/cuts.h"
#include "plan/finger.h"
#include "plan/prices.h"
#include "plan/whole_keys.h"

/* The prices of the sweep, as powers of 2. At the first, time counts for nothing. */
#define PROHIBITIVE 24.0
#define DEAREST 0.0
#define CHEAPEST (-27.0)
#define PRICE_STEP 1.5

enum { REFINEMENTS = 6, SLACK_SHARE = 25 };

/* The sweep builds the least plan, and those of up to so many bytes. Larger ones get a few tries.
 */
enum { MOST_BUILT_IN_SWEEP = 40000, TRIES = 4 };

/* By default, twice the bytes must save 1 - 2^-this of the time. Fewer than so many hardly count.
 */
#define WORTH_OF_BYTES 0.25
#define FREE_BYTES 2048

/* A finger must leave at most this much of the time, and so must each bargain, of the one before.
 */
#define WORTHWHILE 0.85

/* How much lf_get_from counts, against lf_get. Code for text seldom has a place for a finger. */
#define FINGER_USE 0.9
#define FINGER_USE_IN_TEXT 0.2

/* A plan of the sweep, without its arrays. */
typedef struct {
	double price;             /* as a power of 2 */
	double time, search_time; /* in all; and of one search of the words */
	double sketched_time;     /* before it was built, which tells it from others */
	uint64_t bytes, inlined_bytes;
	bool moves_finger, is_counted; /* else the bytes are an estimate */
} Point;

typedef struct {
	Point *items;
	size_t count, capacity;
} Curve;

struct Planner {
	const Mapping *mapping;
	Traffic traffic, low_traffic;
	Traffic arriving; /* the same, of those searches that get past a finger's run */
	Cutter *words, *lows, *finger_words;
	FingerOffer fingers[MOST_FINGER_OFFERS + 1]; /* the first is no finger */
	unsigned finger_count;
	double tie_share;
	uint64_t most_by_default;
	Curve curve;
};

/* A point, and the finger in front of it. */
typedef struct {
	Point point;
	const FingerOffer *finger;
	double finger_time;
	double slowness; /* the logarithm of the time, over both functions */
	uint64_t bytes;
} Pick;

static void plan_searches(const Planner *planner, double price, bool moves_finger, bool builds,
                          Plan *plan)
{
	plan->words = cutter_search(moves_finger ? planner->finger_words : planner->words,
	                            real_exp2(price), builds);
	if (moves_finger)
		plan->words.time *= planner->traffic.total / planner->arriving.total;
	if (planner->lows != NULL) {
		plan->lows = cutter_search(planner->lows, real_exp2(price), builds);
		plan->inlined_bytes += 2 * BYTES_OF_BRANCH;
	}
	plan->time = plan->words.time + plan->lows.time +
	             planner->tie_share * plan_sorted_keys(plan, planner->mapping);
	plan->inlined_bytes += plan->words.inlined_bytes + plan->lows.inlined_bytes;
	plan->bytes += plan->words.bytes + plan->lows.bytes - plan->words.inlined_bytes -
	               plan->lows.inlined_bytes;
	if (plan->key_type == C_DOUBLE || plan->key_type == C_STRING)
		plan->inlined_bytes += BYTES_OF_WORD;
	else if (plan->origin != 0)
		plan->inlined_bytes += BYTES_OF_BASE + BYTES_OF_WIDE_CONSTANT;
}

static Plan plan_at(const Planner *planner, double price, bool moves_finger, bool builds)
{
	const Mapping *mapping = planner->mapping;
	Plan plan = {.origin = mapping->origin,
	             .crowded_high = mapping->crowded_high,
	             .tie = mapping->tie,
	             .elsewhere = mapping->elsewhere,
	             .key_type = mapping->typed.type,
	             .value_bits = mapping->value_type.bits,
	             .inlined_bytes = BYTES_OF_FUNCTION};

	if (planner->words != NULL)
		plan_searches(planner, price, moves_finger, builds, &plan);
	else if (price > DEAREST || mapping->whole.count == 0)
		plan.time = plan_sorted_keys(&plan, mapping);
	else
		plan.time = plan_hashed_keys(&plan, mapping);
	plan.bytes += plan.inlined_bytes;
	return plan;
}

static Point point_at(const Planner *planner, double price, bool moves_finger, bool builds)
{
	Plan plan = plan_at(planner, price, moves_finger, builds);
	Point point = {price,      plan.time,          plan.words.time, plan.time,
	               plan.bytes, plan.inlined_bytes, moves_finger,    builds};

	plan_free(&plan);
	return point;
}

static Point add_point(const Planner *planner, double price, bool moves_finger, Curve *curve)
{
	Point point = point_at(planner, price, moves_finger,
	                       price == PROHIBITIVE || planner->words == NULL);
	double sketched_time = point.time;

	/* Many prices give the same plan. */
	for (size_t i = 0; i < curve->count && !point.is_counted; i++) {
		Point old = curve->items[i];

		if (old.sketched_time == sketched_time && old.moves_finger == moves_finger &&
		    old.price < PROHIBITIVE)
			point = old;
	}
	if (!point.is_counted && point.bytes <= MOST_BUILT_IN_SWEEP)
		point = point_at(planner, price, moves_finger, true);
	point.price = price;
	point.sketched_time = sketched_time;
	RESERVE(curve->items, curve->capacity, curve->count + 1);
	return curve->items[curve->count++] = point;
}

static void sweep(Planner *planner, bool moves_finger)
{
	(void)add_point(planner, PROHIBITIVE, moves_finger, &planner->curve);
	for (int step = 0;
	     DEAREST - step * PRICE_STEP >= (planner->words != NULL ? CHEAPEST : DEAREST); step++)
		(void)add_point(planner, DEAREST - step * PRICE_STEP, moves_finger,
		                &planner->curve);
}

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

static Pick pick_of(const Planner *planner, Point point, const FingerOffer *finger)
{
	double time = point.time,
	       use = planner->mapping->has_code_points ? FINGER_USE_IN_TEXT : FINGER_USE;

	if (finger->kind != FINGER_NONE)
		time += finger->time -
		        point.search_time * (1 - finger->rest / planner->traffic.total);
	return (Pick){point, finger, time,
	              use * real_lg(time + TIME_OF_CALLER) +
	                      (1 - use) * real_lg(point.time + TIME_OF_CALLER),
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

/* The least wins. A tie goes to the smaller plan. */
static double badness(const Planner *planner, Pick pick, uint64_t budget)
{
	double size = real_lg((double)pick.bytes + FREE_BYTES);

	if (budget == BUDGET_LEAST)
		return pick.point.is_counted ? (double)pick.bytes + pick.slowness / 64 : HUGE_VAL;
	if (!fits(pick.point.bytes, pick.point.inlined_bytes, pick.finger,
	          limit_of(planner, budget)))
		return HUGE_VAL;
	return pick.slowness + size * (budget == BUDGET_DEFAULT ? WORTH_OF_BYTES : 0.001);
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
	Curve curve = {NEW(Point, planner->curve.count), planner->curve.count,
	               planner->curve.count};
	Pick best = best_pick(planner, &planner->curve, budget);
	uint64_t limit = limit_of(planner, budget);
	Point fitting = best.point;
	double step = PRICE_STEP;
	bool binds = false;

	memcpy(curve.items, planner->curve.items, curve.count * sizeof *curve.items);
	for (const Point *point = curve.items; point < curve.items + curve.count; point++) {
		if (point->moves_finger != fitting.moves_finger)
			continue;
		binds = !fits(point->bytes, point->inlined_bytes, best.finger, limit);
		fitting = binds ? fitting : *point;
	}
	for (int side = -1; side <= 1 && budget == BUDGET_DEFAULT; side += 2)
		(void)add_point(planner, best.point.price + side * step / 2, fitting.moves_finger,
		                &curve);
	for (unsigned i = 0; i < REFINEMENTS && binds; i++) {
		Point point =
			add_point(planner, MIN(fitting.price, DEAREST + PRICE_STEP) - (step /= 2),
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
	Plan plan = plan_at(planner, pick.point.price, pick.point.moves_finger, true);

	plan.finger = pick.finger->kind;
	plan.finger_time = pick.finger_time;
	plan.bytes = bytes_with(plan.bytes, plan.inlined_bytes, pick.finger);
	if (pick.finger->busy_count > 0)
		plan.busy = finger_busy_search(&planner->mapping->words, &planner->traffic,
		                               pick.finger->busy_count);
	return plan;
}

/* Where the estimate was off, it tries again with a budget that is off by as much. */
Plan planner_plan(const Planner *planner, uint64_t budget)
{
	Pick least = best_pick(planner, &planner->curve, BUDGET_LEAST);
	uint64_t limit = limit_of(planner, budget), asked = budget, last_bytes = 0;
	Plan found = {0};

	if (budget == BUDGET_LEAST || planner->words == NULL)
		return plan_for(planner, best_pick(planner, &planner->curve, budget));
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
	return best_pick(planner, &planner->curve, BUDGET_LEAST).bytes;
}

static uint64_t budget_for(Pick pick)
{
	uint64_t budget = pick.bytes;

	while (!fits(pick.point.bytes, pick.point.inlined_bytes, pick.finger, budget))
		budget++;
	return budget;
}

/* Each gains a fixed part of the way from the slowest to the fastest, or what is worthwhile. */
unsigned planner_bargains(const Planner *planner, Bargain *bargains)
{
	const Curve *curve = &planner->curve;
	Pick last = best_pick(planner, curve, BUDGET_LEAST),
	     fastest = best_pick(planner, curve, BUDGET_LEAST - 1);
	double gain =
		MAX((last.slowness - fastest.slowness) / (MOST_BARGAINS - 1), -real_lg(WORTHWHILE));
	unsigned count = 0;

	for (;;) {
		Pick next = fastest;

		bargains[count] = (Bargain){count == 0 ? last.bytes : budget_for(last),
		                            last.point.time, last.finger_time};
		count++;
		if (count == MOST_BARGAINS || last.slowness - fastest.slowness < gain / 4)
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

/* A finger that holds runs needs a search of another kind, so it must miss less than one for words.
 */
static void consider_fingers(Planner *planner)
{
	const WordRuns *runs = &planner->mapping->words;

	planner->finger_count += finger_offers(runs, &planner->traffic, planner->fingers + 1);

	const FingerOffer *of_words = &planner->fingers[1], *of_runs = &planner->fingers[2];

	if (planner->finger_count == 1 || of_runs->rest > WORTHWHILE * of_words->rest)
		return;
	planner->arriving = planner->traffic;
	planner->arriving.shares = planner->traffic.arrivals;
	planner->arriving.total = 0;
	for (size_t run = 0; run < runs->count; run++)
		planner->arriving.total += planner->traffic.arrivals[run];
	planner->finger_words = cutter_new(runs, &planner->arriving, true);
	sweep(planner, true);
}

Planner *planner_new(const Mapping *mapping, const Visits *visits)
{
	Planner *planner = NEW_ZEROED(Planner, 1);

	planner->mapping = mapping;
	planner->finger_count = 1;
	if (mapping->words.count > 0) {
		planner->traffic = traffic_of(mapping, &mapping->words, visits);
		planner->words = cutter_new(&mapping->words, &planner->traffic, false);
	}
	if (mapping->lows.count > 0) {
		planner->low_traffic = traffic_of(mapping, &mapping->lows, visits);
		planner->lows = cutter_new(&mapping->lows, &planner->low_traffic, false);
	}
	for (size_t run = 0; run < mapping->words.count && mapping->whole.count > 0; run++)
		planner->tie_share += mapping->words.items[run].value == mapping->tie
		                              ? planner->traffic.shares[run]
		                              : 0;
	sweep(planner, false);
	planner->most_by_default = !mapping->has_code_points
	                                   ? UINT64_MAX
	                                   : MAX(bytes_of_code_point_trie(&mapping->words),
	                                         planner_least_bytes(planner));
	if (planner->words != NULL)
		consider_fingers(planner);
	return planner;
}

void planner_free(Planner *planner)
{
	cutter_free(planner->words);
	cutter_free(planner->lows);
	cutter_free(planner->finger_words);
	traffic_free(&planner->traffic);
	traffic_free(&planner->low_traffic);
	free(planner->curve.items);
	free(planner);
}
