/* The options that tools share: how to read a trace, and how to read a table. */
#ifndef CLI_INPUT_OPTIONS_H
#define CLI_INPUT_OPTIONS_H

#include "cmd/cli/options.h"
#include "read/table/options.h"
#include "read/text/trace_options.h"

/* ---- trace_options.c ---- */

extern const Option trace_option_list[];

/* The tools that take -p, -F or --scale list those themselves, each with its own help. */
enum { OPTION_SCALE = SHARED_LONG_ONLY - 1 };

/* The options so far. What -f means is open until the last of them. */
typedef struct {
	TraceOptions options;
	const char *fields;
} TraceArguments;

/* Takes the option that was just read, and returns true, if it is one of that list. */
bool trace_options_take(TraceArguments *taken, const Arguments *arguments);

/* Dies if they contradict each other. */
TraceOptions trace_options_finish(const TraceArguments *taken);

/* A name, or a number from `least` up. */
Field parse_field(const char *option, Span text, uint64_t least);

/* ---- table_options.c ---- */

extern const Option table_option_list[];

/* The options of that list but -R, for a tool that names the table in another way. */
#define TABLE_LAYOUT_OPTION_LIST (table_option_list + 1)

/* Takes the option that was just read, and returns true, if it is one of that list. */
bool table_options_take(TableOptions *options, const Arguments *arguments);

/* The name of one of the options that were given to say how a table is read; else NULL. */
const char *table_options_any(const TableOptions *options);

/* Dies if they describe a table and name none, or it is standard input and so is an operand. */
void table_options_check(const TableOptions *options, const Arguments *arguments);

#endif
