/* Plans for one table and its searches, at any budget. */
#ifndef PLAN_PLANNER_H
#define PLAN_PLANNER_H

#include "code/plan/mapping.h"
#include "code/plan/plan.h"
#include "core/lookup.h"

/* ---- planner.c ---- */

typedef struct Planner Planner;

/* Budgets that are no number of bytes: where more stop paying, and the smallest plan. */
enum { BUDGET_DEFAULT = 0 };
#define BUDGET_LEAST UINT64_MAX

/* The mapping must outlive the planner. */
Planner *planner_new(const Mapping *mapping, const Visits *visits);
void planner_free(Planner *planner);

uint64_t planner_least_bytes(const Planner *planner);

/* The fastest plan that fits, which depends on no earlier call. The budget must allow the least. */
Plan planner_plan(const Planner *planner, uint64_t budget);

/*
 * The least budget that allows the plan. It leaves room for a second call, so it may exceed the
 * plan's bytes.
 */
uint64_t planner_budget_for(const Planner *planner, const Plan *plan);

/* Of plans for one table and budget, even by different planners, the one with the least wins. */
double planner_badness(const Planner *planner, const Plan *plan, uint64_t budget);

/* What a budget buys: no smaller one gets a plan that is nearly as fast. */
typedef struct {
	uint64_t bytes;
	double time, finger_time;
} Tradeoff;

enum { MOST_TRADEOFFS = 8 };

/* From the smallest to the fastest. Returns how many there are. */
unsigned planner_tradeoffs(const Planner *planner, Tradeoff *tradeoffs);

/* ---- customary.c ---- */

/* One plain table of two levels. Returns false if the keys are no integers, or lie far apart. */
bool plan_two_levels(const Mapping *mapping, Plan *plan);

/* The bytes of a trie like ICU's: two levels for the first plane, and four past it. */
uint64_t bytes_of_code_point_trie(const WordRuns *runs);

#endif
