/* A progress line for work that lasts over a second, when standard error is a terminal. */
#ifndef BASE_PROGRESS_H
#define BASE_PROGRESS_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct {
	const char *label;
	uint64_t total; /* 0 if unknown: the work done is then shown in millions of the unit */
	const char *unit;
	bool enabled;
	uint64_t started; /* milliseconds */
	_Atomic uint64_t next_showing;
	_Atomic uint64_t done;
} Progress;

void progress_start(Progress *progress, const char *label, uint64_t total, const char *unit);

/* Any thread may call this. A NULL progress is ignored. */
void progress_add(Progress *progress, uint64_t work);

void progress_finish(Progress *progress);

#endif
