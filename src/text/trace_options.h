/* The options of every tool that reads traces. */
#ifndef TEXT_TRACE_OPTIONS_H
#define TEXT_TRACE_OPTIONS_H

#include "text/layout.h"
#include "text/options.h"

extern const Option trace_option_list[];

/* Takes the option that was just read, which must be one of that list. */
void trace_options_take(TraceOptions *options, const Arguments *arguments);

/* Dies if they contradict each other. */
void trace_options_check(const TraceOptions *options);

#endif
