/* The options that tools share: how to read a trace, and how to read a table. */
#ifndef CLI_INPUT_OPTIONS_H
#define CLI_INPUT_OPTIONS_H

#include "cmd/cli/options.h"
#include "read/table/sheet.h"
#include "read/text/trace_options.h"

/* The ids of the options that have no letter. A tool that takes --scale lists it itself. */
enum {
	OPTION_SCALE = SHARED_LONG_ONLY,
	OPTION_FORMAT,
	OPTION_SKIP,
	OPTION_COMMENT,
	OPTION_SOFT_COMMENT,
	OPTION_END_COMMENTS,
	OPTION_QUOTES,
	OPTION_RANGE_FIELDS,
	OPTION_STARTS,
	OPTION_ENDS,
	OPTION_LONE,
	OPTION_OVERLAPS,
	OPTION_PROPERTY,
	OPTION_VALUE_TYPES,
	OPTION_SIZE,
	OPTION_UNIT,
	OPTION_PAGE,
	OPTION_DEVICE,
	OPTION_WHERE,
};

/* ---- reading_options.c ---- */

extern const Option reading_option_list[];

/* The words for each choice, in the order of its values that are settled. Each ends with NULL. */
extern const char *const quotes_names[], *const end_comments_names[];

/*
 * Takes the option that was just read, and returns true, if it is -d, -H, -k, or of that list but
 * --format.
 */
bool reading_options_take(Reading *stated, const Arguments *arguments);

/* The name of an option of that list, but --format, that was given; else NULL. */
const char *reading_options_any(const Reading *stated);

/* A name, or a number from `least` up. */
Field parse_field(const char *option, Span text, uint64_t least);

const KnownFormat *parse_format(const Arguments *arguments);

/* Refuses a second format, since a user may think that each is for the file after it. */
void take_format(Reading *stated, const Arguments *arguments);

/* For a --format that is for another sort of input, which that tool would read. */
_Noreturn void die_of_foreign_format(const Arguments *arguments, const char *tool);

/* ---- trace_options.c ---- */

extern const Option trace_option_list[];

/* The options so far. What -f means is open until the last of them. */
typedef struct {
	TraceOptions options;
	const char *fields;
} TraceArguments;

/* Takes the option that was just read, and returns true, if it is for a trace. */
bool trace_options_take(TraceArguments *taken, const Arguments *arguments);

/* Dies if they contradict each other. */
TraceOptions trace_options_finish(const TraceArguments *taken);

/* ---- request_options.c ---- */

/* Takes the option that was just read, and returns true, if it is --where or is about pages. */
bool request_options_take(Reading *stated, const Arguments *arguments);

/* Dies if they cannot apply to a trace that is read so. */
void request_options_check(const TraceOptions *options);

/* ---- table_options.c ---- */

extern const Option table_option_list[];

/* The options of that list but -R, for a tool that names the table in another way. */
#define TABLE_LAYOUT_OPTION_LIST (table_option_list + 1)

extern const char *const bound_names[], *const lone_names[], *const overlaps_names[],
								     *const value_kind_names[];

/* Takes the option that was just read, and returns true, if it is for a table and no trace. */
bool table_options_take(TableOptions *options, const Arguments *arguments);

/* The same in a tool that reads no trace, so that any --format is the table's. */
void table_options_take_own(TableOptions *options, const Arguments *arguments);

/* Gives the table the trace's kind of key. */
void table_options_finish(TableOptions *options, const TraceArguments *taken,
                          const TraceOptions *trace);

void table_options_free(TableOptions *options);

/* Adds the argument of --default. Release the items with free(3). */
void defaults_take(Defaults *defaults, const Arguments *arguments);

/* The name of one of the options that were given to say how a table is read; else NULL. */
const char *table_options_any(const TableOptions *options);

/* Dies if they describe a table and name none, or it is standard input and so is an operand. */
void table_options_check(const TableOptions *options, const Arguments *arguments);

#endif
