#include "cli/range_options.h"

#include "cli/trace_options.h"

enum { OPTION_RANGE_FIELDS = SHARED_LONG_ONLY, OPTION_ENDS };

const Option range_option_list[] = {
	{'R', "ranges", "FILE", "search for the range in FILE that holds each key"},
	{OPTION_RANGE_FIELDS, "range-fields", "F,F",
         "its columns START[,END[,VALUE]] (default: found)"},
	{OPTION_ENDS, "ends", "HOW", "its ENDs are included or excluded (default: found)"},
	{0},
};

static void take_fields(RangeOptions *options, const char *list)
{
	Field fields[3] = {0};

	if (parse_fields("--range-fields", list, fields, 3) > 3 || !field_is_given(fields[0]))
		die_usage(
			"--range-fields takes START,END,VALUE, of which the last two may be empty, not \"%s\"",
			list);
	options->start = fields[0];
	options->end = fields[1];
	options->value = fields[2];
}

bool range_options_take(RangeOptions *options, const Arguments *arguments)
{
	static const char *const ends_names[] = {"included", "excluded", NULL};

	switch (arguments->option->id) {
	case 'R':
		if (options->path != NULL)
			die_usage("-R (--ranges) takes one table; join them with cat");
		options->path = arguments->value;
		return true;
	case OPTION_RANGE_FIELDS:
		take_fields(options, arguments->value);
		return true;
	case OPTION_ENDS:
		options->ends = (Ends)(ENDS_INCLUDED + options_choice(arguments, ends_names));
		return true;
	}
	return false;
}

bool range_options_describe(const RangeOptions *options)
{
	return field_is_given(options->start) || options->ends != ENDS_UNSETTLED;
}

void range_options_check(const RangeOptions *options, const Arguments *arguments)
{
	if (options->path != NULL)
		options_check_apart(arguments, options->path,
		                    "name the trace or the ranges by file");
	else if (range_options_describe(options))
		die_usage(
			"--range-fields and --ends describe a table of ranges; add -R, or leave them out");
}
