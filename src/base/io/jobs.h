/*
 * Jobs that each run in a process of their own, so that a bad one cannot stop the others. They run
 * side by side, but their messages come in their order.
 */
#ifndef IO_JOBS_H
#define IO_JOBS_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
	size_t count;
	const char *const *names; /* for a job that is ended before it can say why */
	unsigned threads;         /* for all of them together */

	/* Fills in the result, which starts as zeros and must hold no pointers. It may die. */
	void (*work)(const void *context, size_t job, void *result);
	const void *context;
	size_t result_size;
} Jobs;

/* Returns the results, and sets whether each job succeeded. */
void *jobs_run(const Jobs *jobs, bool *succeeded);
void jobs_free_results(const Jobs *jobs, void *results);

/* A job may take this much memory while others run. */
enum { SHARED_JOB_BYTES = 1 << 30 };

/* For a job that may need more: waits until no other is at work. Outside a job it does nothing. */
void job_go_alone(void);

/* The threads that the current job may use. */
unsigned job_threads(void);

#endif
