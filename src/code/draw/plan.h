/* A plan for people to read: in words, or as a picture. */
#ifndef DRAW_PLAN_H
#define DRAW_PLAN_H

#include "code/values/codebook.h"

typedef struct {
	const Plan *plan;
	const Mapping *mapping;
	const Codebook *book;
	const char *file;
	uint64_t searches, budget;
	Tradeoff tradeoffs[MOST_TRADEOFFS];
	unsigned tradeoff_count;
} PlanView;

void draw_plan_text(const PlanView *view);
void draw_plan_svg(const PlanView *view);

/* One line of the plan: a piece, or what else takes bytes. */
typedef struct {
	Phrase from, what; /* `from` is the first of its keys, if it has one */
	uint64_t bytes;
	double share;        /* of the searches; negative if that says nothing */
	unsigned width_bits; /* that its count of words needs; 0 if it is no piece */
} PlanRow;

/* The caller frees the array. The bytes add up to the plan's. */
PlanRow *plan_rows(const PlanView *view, size_t *count);

/* Words on the table and its searches, on the longest way to an answer, and on the finger. */
Phrase plan_subject(const PlanView *view);
Phrase plan_worst_case(const PlanView *view);
Phrase plan_finger(const PlanView *view);

/* The plan, after the smaller and slower tradeoffs and before the others. Returns how many. */
size_t plan_curve(const PlanView *view, Tradeoff *points);

/* How many times as long as by this plan a call takes, by the estimates. */
double plan_relative_time(const PlanView *view, double time);

#endif
