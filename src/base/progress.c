#include "base/progress.h"

#include <stdio.h>
#include <time.h>

#include "base/message.h"

enum { FIRST_SHOWING_MS = 1000, BETWEEN_SHOWINGS_MS = 250 };

static uint64_t milliseconds(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return (uint64_t)now.tv_sec * 1000 + (uint64_t)now.tv_nsec / 1000000;
}

void progress_start(Progress *progress, const char *label, uint64_t total, const char *unit)
{
	progress->label = label;
	progress->total = total;
	progress->unit = unit;
	progress->enabled = message_is_watched();
	progress->started = milliseconds();
	atomic_init(&progress->next_showing, progress->started + FIRST_SHOWING_MS);
	atomic_init(&progress->done, 0);
}

static void show(const Progress *progress, uint64_t done, uint64_t now)
{
	char text[128];

	if (done == 0 || done > progress->total) {
		snprintf(text, sizeof text, "%s: %.1f million %s", progress->label,
		         (double)done / 1e6, progress->unit);
	} else {
		double share = (double)done / (double)progress->total;
		double elapsed = (double)(now - progress->started) / 1000;

		snprintf(text, sizeof text, "%s: %.0f%%, %.0f s left", progress->label, 100 * share,
		         elapsed / share - elapsed);
	}
	message_status(text);
}

void progress_add(Progress *progress, uint64_t work)
{
	if (progress == NULL || !progress->enabled)
		return;

	uint64_t done = atomic_fetch_add(&progress->done, work) + work;
	uint64_t now = milliseconds(), due = atomic_load(&progress->next_showing);

	if (now >= due && atomic_compare_exchange_strong(&progress->next_showing, &due,
	                                                 now + BETWEEN_SHOWINGS_MS))
		show(progress, done, now);
}

void progress_finish(Progress *progress)
{
	if (atomic_load(&progress->next_showing) > progress->started + FIRST_SHOWING_MS)
		message_status(NULL);
}
