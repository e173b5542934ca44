/* The options of every tool that reads a table of keys or ranges. */
#ifndef CLI_TABLE_OPTIONS_H
#define CLI_TABLE_OPTIONS_H

#include "cli/options.h"
#include "table/options.h"

extern const Option table_option_list[];

/* All of them but -R, for a tool that names the table otherwise. */
#define TABLE_LAYOUT_OPTION_LIST (table_option_list + 1)

/* Takes the option that was just read, and returns true, if it is one of that list. */
bool table_options_take(TableOptions *options, const Arguments *arguments);

/* The name of one of the options that were given to say how a table is read; else NULL. */
const char *table_options_any(const TableOptions *options);

/* Dies if they describe a table and name none, or it is standard input and so is an operand. */
void table_options_check(const TableOptions *options, const Arguments *arguments);

#endif
