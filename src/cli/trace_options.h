/* The options of every tool that reads traces. */
#ifndef CLI_TRACE_OPTIONS_H
#define CLI_TRACE_OPTIONS_H

#include "cli/options.h"
#include "text/layout.h"

extern const Option trace_option_list[];

/* Takes the option that was just read, which must be one of that list. */
void trace_options_take(TraceOptions *options, const Arguments *arguments);

/* Dies if they contradict each other. */
void trace_options_check(const TraceOptions *options);

#endif
