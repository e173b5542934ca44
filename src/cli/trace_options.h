/* The options of every tool that reads traces. */
#ifndef CLI_TRACE_OPTIONS_H
#define CLI_TRACE_OPTIONS_H

#include "cli/options.h"
#include "text/trace_options.h"

extern const Option trace_option_list[];

/* The options so far. What -f means is open until the last of them. */
typedef struct {
	TraceOptions options;
	const char *fields;
} TraceArguments;

/* Takes the option that was just read, and returns true, if it is one of that list. */
bool trace_options_take(TraceArguments *taken, const Arguments *arguments);

/* For -p and -F. It dies if both are given. */
void trace_options_set_content(TraceArguments *taken, Content content);

/* Dies if they contradict each other. */
TraceOptions trace_options_finish(const TraceArguments *taken);

/* The argument of -k. */
KeyKind options_key_kind(const Arguments *arguments);

/* A name, or a number from `least` up. */
Field parse_field(const char *option, Span text, uint64_t least);

#endif
