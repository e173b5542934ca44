/* The tables that other generators write, as yardsticks. */
#ifndef PLAN_CUSTOMARY_H
#define PLAN_CUSTOMARY_H

#include "plan/mapping.h"
#include "plan/plan.h"

/* One plain table of two levels. Returns false if the keys are no integers, or lie far apart. */
bool plan_two_levels(const Mapping *mapping, Plan *plan);

/* Of the usual trie for Unicode, as in ICU: two levels for the first plane, and four past it. */
uint64_t bytes_of_code_point_trie(const WordRuns *runs);

#endif
