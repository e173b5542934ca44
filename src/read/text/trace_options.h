/* What the files hold, and how the user wants them read. */
#ifndef TEXT_TRACE_OPTIONS_H
#define TEXT_TRACE_OPTIONS_H

#include "read/text/part.h"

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
	bool takes_characters;
	bool has_header, is_independent, skips_bad;
	bool has_ranges;     /* from a file that an option names */
	bool needs_integers; /* since that file's ranges start just past integers */
	Part part;           /* of a trace */
} TraceOptions;

static inline LineUse line_use_of(const TraceOptions *options)
{
	return options->content != CONTENT_SEARCHES ? LINES_OF_ROWS
	       : options->takes_characters          ? LINES_OF_CHARACTERS
	       : options->takes_words               ? LINES_OF_WORDS
	                                            : LINES_OF_SEARCHES;
}

/* The part of a request that the options decide. */
static inline ReadRequest request_of(const TraceOptions *options, KeyKind kind)
{
	ReadRequest request = {.delimiter = options->delimiter,
	                       .kind = kind,
	                       .has_header = options->has_header,
	                       .skips_bad = options->skips_bad,
	                       .takes_options = options->content < CONTENT_KEYS,
	                       .meets_ranges = options->has_ranges,
	                       .needs_integers = options->needs_integers};

	memcpy(request.fields, options->fields, sizeof request.fields);
	return request;
}

#endif
