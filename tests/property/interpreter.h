/* Runs a plan as plan/plan.h defines it, with no compiler, and checks every index on the way. */
#ifndef PROPERTY_INTERPRETER_H
#define PROPERTY_INTERPRETER_H

#include "code/plan/plan.h"

/* A number's bits are in `high`. */
typedef struct {
	uint64_t high, low;
	Span text;
} AnyKey;

/* An all-zero one is new. */
typedef struct {
	uint64_t low, width, code;
} HeldRun;

/* The code of the key's value. The finger may be NULL. */
uint64_t plan_run(const Plan *plan, HeldRun *finger, AnyKey key);

#endif
