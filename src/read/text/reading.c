#include "read/text/reading.h"

Syntax request_syntax(const ReadRequest *request)
{
	const Reading *reading = &request->reading;
	Syntax syntax = {.style = reading->style,
	                 .delimiter = reading->delimiter,
	                 .quotes = reading->quotes,
	                 .end_comments = reading->end_comments,
	                 .tail = reading->format->tail,
	                 .mend = reading->mend,
	                 .is_printed = reading->is_printed,
	                 .keeps_blanks = reading->is_printed,
	                 .is_numeric = reading->kind != KEYS_TEXT};

	memcpy(syntax.more_delimiters, reading->more_delimiters, MOST_DELIMITERS);
	if (syntax.delimiter == NO_DELIMITER) {
		syntax.style = syntax.style == STYLE_COLUMNS ? STYLE_LINE : syntax.style;
		syntax.delimiter = BLANKS;
	}
	/* Names of functions, and the keys that we print, may have a quote that closes nowhere. */
	syntax.keeps_lines = syntax.delimiter == BLANKS &&
	                     (request_may_be_printed(request) || request_has_ranges(request));
	return syntax;
}

const Mark *request_mark_of(const ReadRequest *request, Span line)
{
	const Comments *comments = &request->reading.comments;
	Span start = span_trim(line);

	/* A spreadsheet may put quotes around the lines of a frame. */
	if (request->has_frame && span_starts(start, "\"#"))
		return &comments->marks[0];
	for (const Mark *mark = comments->marks; mark < comments->marks + comments->count; mark++)
		if (span_starts(start, mark->text) || span_starts(line, mark->text))
			return mark;
	return NULL;
}

bool mark_stands_alone(const Mark *mark, Span line)
{
	line = span_trim(line);
	while (span_starts(line, mark->text))
		line = span_after(line, strlen(mark->text));
	return line.size == 0 || line.bytes[0] == ' ';
}

Phrase advice_to_give(const ReadRequest *request, const char *option, const char *last_resort)
{
	Phrase advice = {""};

	if (request_takes_trace_options(request) || request->is_own_input)
		APPEND(advice.text, "give %s", option);
	else if (request->content == CONTENT_TABLE)
		APPEND(advice.text, "pass the table through lftable %s%s", option,
		       request_has_columns(request) || request->stated.properties != NULL ||
		                       request->stated.lone != LONE_UNSETTLED
		               ? ", and move its other options there"
		               : "");
	else
		APPEND(advice.text, "%s", last_resort);
	return advice;
}

const char *advice_on_columns(const ReadRequest *request)
{
	if (request_has_columns(request))
		return "";
	switch (request->content) {
	case CONTENT_PAIRS:
	case CONTENT_BARE_COUNTS:
		return ", or pick the columns with lfreq -p -f FROM,TO[,COUNT]";
	case CONTENT_FREQUENCIES:
		return ", or pick the columns with -f KEY,COUNT";
	case CONTENT_TABLE:
		return ", or pick the columns with --range-fields";
	default:
		return "";
	}
}

void request_ignore_case(ReadRequest *request, Place place)
{
	request->reading.ignores_case = request->policy->is_function;
	if (!request->policy->is_function)
		note_at(place,
		        "only lfcode can ignore case, so here keys match as they are written");
}
