/* The part of a plan that compares whole keys: text, and IPv6 addresses that share a word. */
#ifndef PLAN_WHOLE_KEYS_H
#define PLAN_WHOLE_KEYS_H

#include "plan/mapping.h"
#include "plan/plan.h"

/* Each adds to the plan's bytes, and apart from those to its inlined ones. It returns the time of a
 * search there. */
double plan_sorted_keys(Plan *plan, const Mapping *mapping);

/* For plain text keys, of which there must be one. */
double plan_hashed_keys(Plan *plan, const Mapping *mapping);

uint64_t hash_of_text(const Hash *hash, Span text);
size_t hash_slot(uint64_t hash, uint64_t pilot, size_t slots);

#endif
