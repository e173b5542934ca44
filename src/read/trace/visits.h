/* The searches in a table, from traces or counts of any kind. */
#ifndef TRACE_VISITS_H
#define TRACE_VISITS_H

#include "core/lookup.h"
#include "read/text/trace_options.h"

/* Searches in their order, as far as the files tell it. */
typedef struct {
	KeyCode *codes;
	uint32_t *fingers;
	size_t count, capacity;
} SearchLog;

/* Reads the files. If there is a log, it gets the searches of the traces. */
Visits visits_read(char *const *paths, size_t count, TraceOptions options, Keys *keys,
                   SearchLog *log);

void visits_free(Visits *visits);

#endif
