/* What the files hold, and how the user wants them read. */
#ifndef TEXT_TRACE_OPTIONS_H
#define TEXT_TRACE_OPTIONS_H

#include "text/part.h"

typedef enum {
	CONTENT_SEARCHES,
	CONTENT_PAIRS,
	CONTENT_FREQUENCIES,
	CONTENT_KEYS,        /* a list, to which no option applies */
	CONTENT_BARE_COUNTS, /* pairs likewise, where a count table is expected */
} Content;

/* An all-zero TraceOptions takes a key a line. */
typedef struct {
	Content content;
	KeyKind kind;
	Field fields[ROLES];
	uint64_t scale;                /* of the counts; 0 if they must be whole */
	char delimiter;                /* NUL to find it */
	bool takes_lines, takes_words; /* as they are */
	bool has_header, is_independent, skips_bad;
	bool has_ranges; /* from a file that an option names */
	Part part;       /* of a trace */
} TraceOptions;

static inline bool field_is_given(Field field)
{
	return field.number > 0 || field.name.size > 0;
}

/* The part of a request that the options decide. */
static inline ReadRequest request_of(const TraceOptions *options, KeyKind kind)
{
	ReadRequest request = {.delimiter = options->delimiter,
	                       .kind = kind,
	                       .has_header = options->has_header,
	                       .skips_bad = options->skips_bad,
	                       .takes_options = options->content < CONTENT_KEYS,
	                       .meets_ranges = options->has_ranges};

	memcpy(request.fields, options->fields, sizeof request.fields);
	return request;
}

#endif
