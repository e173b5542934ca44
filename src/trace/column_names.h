/* What the usual names of columns mean. */
#ifndef TRACE_COLUMN_NAMES_H
#define TRACE_COLUMN_NAMES_H

#include "base/span.h"

typedef enum {
	MEANS_NOTHING,
	MEANS_FROM,
	MEANS_TO,
	MEANS_COUNT,
	MEANS_TIME,
	MEANS_ROW_NUMBER,
	MEANS_IDENTIFIER, /* never a count, but perhaps a key or a row number */
} Meaning;

/* How well a name such as src fits: alone, as in src_ip, or as in src_port. */
typedef enum { FIT_LOOSE, FIT_HOST, FIT_EXACT } Fit;

typedef struct {
	Meaning meaning;
	Fit fit;
} ColumnName;

ColumnName column_name_parse(Span name);

/* Whether a word of the name, such as ip_from, is one of these blank-separated ones. */
bool name_has_word(Span name, const char *names);

/* Whether a cell looks like a Unix time, in seconds to nanoseconds, or like that or a date. */
bool is_unix_time(Span cell);
bool is_time(Span cell);

#endif
