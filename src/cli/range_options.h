/* The options of every tool that reads a table of ranges. */
#ifndef CLI_RANGE_OPTIONS_H
#define CLI_RANGE_OPTIONS_H

#include "cli/options.h"
#include "table/ranges.h"

extern const Option range_option_list[];

/* All of them but -R, for a tool that names the table otherwise. */
#define RANGE_LAYOUT_OPTION_LIST (range_option_list + 1)

/* Takes the option that was just read, and returns true, if it is one of that list. */
bool range_options_take(RangeOptions *options, const Arguments *arguments);

/* Whether they say how a table is laid out. */
bool range_options_describe(const RangeOptions *options);

/* Dies if they describe a table and name none, or it is standard input and so is an operand. */
void range_options_check(const RangeOptions *options, const Arguments *arguments);

#endif
