/* The options of every tool that reads a table of ranges. */
#ifndef CLI_RANGE_OPTIONS_H
#define CLI_RANGE_OPTIONS_H

#include "cli/options.h"
#include "trace/ranges.h"

extern const Option range_option_list[];

/* Takes the option that was just read, and returns true, if it is one of that list. */
bool range_options_take(RangeOptions *options, const Arguments *arguments);

/* Dies if they describe a table and name none, or it is standard input and so is an operand. */
void range_options_check(const RangeOptions *options, const Arguments *arguments);

#endif
