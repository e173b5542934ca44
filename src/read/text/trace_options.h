/* What the files hold, and how the user wants them read. */
#ifndef TEXT_TRACE_OPTIONS_H
#define TEXT_TRACE_OPTIONS_H

#include "read/text/part.h"

/* An all-zero TraceOptions is for searches, and leaves the rest to be found. */
typedef struct {
	Content content;
	Reading stated;
	uint64_t scale; /* of the counts; 0 if they must be whole */
	bool takes_characters;
	bool is_independent, skips_bad;
	bool has_ranges;     /* from a file that an option names */
	bool needs_integers; /* since that file's ranges start just past integers */
	Part part;           /* of a trace */
} TraceOptions;

/* Whether it is a trace whose format names its columns, and so has picked the key's. */
static inline bool trace_has_named_columns(const TraceOptions *options)
{
	const KnownFormat *format = options->stated.format;

	return options->content == CONTENT_SEARCHES && format != NULL &&
	       format->reading.names != NULL;
}

static inline LineUse line_use_of(const TraceOptions *options)
{
	return options->content != CONTENT_SEARCHES    ? LINES_OF_ROWS
	       : options->takes_characters             ? LINES_OF_CHARACTERS
	       : reading_has_records(&options->stated) ? LINES_OF_RECORDS
	       : options->stated.style == STYLE_WORDS  ? LINES_OF_WORDS
	                                               : LINES_OF_SEARCHES;
}

/* `kind` is that of the keys that were read before, if any were. */
static inline ReadRequest request_of(const TraceOptions *options, KeyKind kind)
{
	ReadRequest request = {options->content,
	                       options->stated,
	                       options->stated,
	                       options->skips_bad,
	                       .meets_ranges = options->has_ranges,
	                       .needs_integers = options->needs_integers};

	request.reading.kind = kind;
	return request;
}

#endif
