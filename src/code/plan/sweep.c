#include "code/plan/sweep.h"

#include "base/memory.h"
#include "base/real.h"
#include "code/plan/prices.h"

/* The least plan is built, to count its bytes, and so are those that seem to have at most these. */
enum { MOST_BUILT_IN_SWEEP = 40000 };

static void plan_searches(const Sweep *sweep, double price, bool moves_finger, bool builds,
                          Plan *plan)
{
	plan->words = cutter_search(moves_finger ? sweep->finger_words : sweep->words,
	                            real_exp2(price), builds);
	if (moves_finger)
		plan->words.time *= sweep->traffic.total / sweep->arriving.total;
	if (sweep->lows != NULL) {
		plan->lows = cutter_search(sweep->lows, real_exp2(price), builds);
		plan->inlined_bytes += 2 * BYTES_OF_BRANCH;
	}
	plan->time = plan->words.time + plan->lows.time +
	             sweep->tie_share * plan_sorted_keys(plan, sweep->mapping);
	plan->inlined_bytes += plan->words.inlined_bytes + plan->lows.inlined_bytes;
	plan->bytes += plan->words.bytes + plan->lows.bytes - plan->words.inlined_bytes -
	               plan->lows.inlined_bytes;
	if (plan->key_type == C_DOUBLE || plan->key_type == C_STRING)
		plan->inlined_bytes +=
			plan->key_type == C_DOUBLE ? BYTES_OF_WORD : BYTES_OF_TEXT_WORD;
	else if (plan->origin != 0)
		plan->inlined_bytes += BYTES_OF_BASE + BYTES_OF_WIDE_CONSTANT;
}

static Plan plan_at(const Sweep *sweep, double price, bool moves_finger, bool builds)
{
	const Mapping *mapping = sweep->mapping;
	Plan plan = {.origin = mapping->origin,
	             .crowded_high = mapping->crowded_high,
	             .tie = mapping->tie,
	             .elsewhere = mapping->elsewhere,
	             .key_type = mapping->typed.type,
	             .code_bits = mapping->codes->bits,
	             .is_caseless = mapping->is_caseless,
	             .bytes = mapping->codes->array_bytes,
	             .inlined_bytes = BYTES_OF_FUNCTION + mapping->codes->inlined_bytes};

	if (sweep->words != NULL)
		plan_searches(sweep, price, moves_finger, builds, &plan);
	else if (price > DEAREST || mapping->whole.count == 0)
		plan.time = plan_sorted_keys(&plan, mapping);
	else
		plan.time = plan_hashed_keys(&plan, mapping);
	plan.time += mapping->codes->time;
	plan.bytes += plan.inlined_bytes;
	return plan;
}

static Point point_at(const Sweep *sweep, double price, bool moves_finger, bool builds)
{
	Plan plan = plan_at(sweep, price, moves_finger, builds);
	Point point = {price,      plan.time,          plan.words.time, plan.time,
	               plan.bytes, plan.inlined_bytes, moves_finger,    builds};

	plan_free(&plan);
	return point;
}

Point sweep_add(const Sweep *sweep, double price, bool moves_finger, Curve *curve)
{
	Point point =
		point_at(sweep, price, moves_finger, price == PROHIBITIVE || sweep->words == NULL);
	double sketched_time = point.time;

	/* Many prices give the same plan. */
	for (size_t i = 0; i < curve->count && !point.is_counted; i++) {
		Point old = curve->items[i];

		if (old.sketched_time == sketched_time && old.moves_finger == moves_finger &&
		    old.price < PROHIBITIVE)
			point = old;
	}
	if (!point.is_counted && point.bytes <= MOST_BUILT_IN_SWEEP)
		point = point_at(sweep, price, moves_finger, true);
	point.price = price;
	point.sketched_time = sketched_time;
	RESERVE(curve->items, curve->capacity, curve->count + 1);
	return curve->items[curve->count++] = point;
}

static void add_all_prices(Sweep *sweep, bool moves_finger)
{
	(void)sweep_add(sweep, PROHIBITIVE, moves_finger, &sweep->curve);
	for (int step = 0;
	     DEAREST - step * PRICE_STEP >= (sweep->words != NULL ? CHEAPEST : DEAREST); step++)
		(void)sweep_add(sweep, DEAREST - step * PRICE_STEP, moves_finger, &sweep->curve);
}

Plan sweep_build(const Sweep *sweep, Point point)
{
	return plan_at(sweep, point.price, point.moves_finger, true);
}

void sweep_start(Sweep *sweep, const Mapping *mapping, const Visits *visits)
{
	sweep->mapping = mapping;
	if (mapping->words.count > 0) {
		sweep->traffic = traffic_of(mapping, &mapping->words, visits);
		sweep->words = cutter_new(&mapping->words, &sweep->traffic, false);
	}
	if (mapping->lows.count > 0) {
		sweep->low_traffic = traffic_of(mapping, &mapping->lows, visits);
		sweep->lows = cutter_new(&mapping->lows, &sweep->low_traffic, false);
	}
	for (size_t run = 0; run < mapping->words.count && mapping->whole.count > 0; run++)
		if (mapping->words.items[run].value == mapping->tie)
			sweep->tie_share += sweep->traffic.shares[run];
	add_all_prices(sweep, false);
}

void sweep_for_finger(Sweep *sweep)
{
	const WordRuns *runs = &sweep->mapping->words;

	sweep->arriving = sweep->traffic;
	sweep->arriving.shares = sweep->traffic.arrivals;
	sweep->arriving.total = sweep->traffic.total_arrivals;
	sweep->finger_words = cutter_new(runs, &sweep->arriving, true);
	add_all_prices(sweep, true);
}

void sweep_free(Sweep *sweep)
{
	cutter_free(sweep->words);
	cutter_free(sweep->lows);
	cutter_free(sweep->finger_words);
	traffic_free(&sweep->traffic);
	traffic_free(&sweep->low_traffic);
	free(sweep->curve.items);
}
