/* A table of ranges, and how the user wants it read. */
#ifndef TABLE_RANGE_OPTIONS_H
#define TABLE_RANGE_OPTIONS_H

#include "text/request.h"

typedef enum { ENDS_UNSETTLED, ENDS_INCLUDED, ENDS_EXCLUDED } Ends;

/* An all-zero RangeOptions names no table. */
typedef struct {
	const char *path;
	Field start, end, value; /* all or none by the user's choice */
	Ends ends;
	bool keeps_values;
	bool has_plain_keys; /* so a row is KEY VALUE */
} RangeOptions;

#endif
