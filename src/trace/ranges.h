/* A table of ranges, as it is published, to the keys at which they start. */
#ifndef TRACE_RANGES_H
#define TRACE_RANGES_H

#include "core/keys.h"
#include "text/request.h"

typedef enum { ENDS_UNSETTLED, ENDS_INCLUDED, ENDS_EXCLUDED } Ends;

/* An all-zero RangeOptions names no table. */
typedef struct {
	const char *path;
	Field start, end, value; /* all or none by the user's choice */
	Ends ends;
} RangeOptions;

/* Reads the starts, of the holes too, into an empty set, whose kind may be settled already. */
void ranges_read(const RangeOptions *options, Keys *keys);

#endif
