/* The options of every tool that reads a table of keys or ranges. */

#include "cmd/cli/input_options.h"

enum {
	OPTION_RANGE_FIELDS = SHARED_LONG_ONLY,
	OPTION_STARTS,
	OPTION_ENDS,
	OPTION_LONE,
	OPTION_OVERLAPS,
	OPTION_PROPERTY,
};

const Option table_option_list[] = {
	{'R', "ranges", "FILE", "search for the range in FILE that holds each key"},
	{OPTION_RANGE_FIELDS, "range-fields", "F,F",
         "the table's columns START[,END or +SIZE[,VALUE[-]]]"},
	{OPTION_STARTS, "starts", "HOW", "its STARTs are included or excluded (default: found)"},
	{OPTION_ENDS, "ends", "HOW", "its ENDs are included or excluded (default: found)"},
	{OPTION_LONE, "lone", "WHAT", "a row with no END is a key or a start (default: found)"},
	{OPTION_OVERLAPS, "overlaps", "WHICH", "of ranges that overlap, inner, first or last wins"},
	{OPTION_PROPERTY, "property", "NAME", "keep only the rows whose second cell is NAME"},
	{0},
};

static void take_fields(TableOptions *options, const char *list)
{
	Span rest = span_of(list), texts[3] = {{"", 0}, {"", 0}, {"", 0}};
	Field *const fields[] = {&options->start, &options->end, &options->value};
	size_t count = span_count(rest, ',') + 1;

	for (size_t i = 0; i < count && i < 3; i++) {
		size_t size = strcspn(rest.bytes, ",");

		texts[i] = span_trim((Span){rest.bytes, size});
		rest = span_after(rest, size + (i + 1 < count));
	}
	options->end_is_size = texts[1].size > 1 && texts[1].bytes[0] == '+';
	texts[1] = span_after(texts[1], options->end_is_size);
	options->value_runs_on = texts[2].size > 1 && span_end(texts[2])[-1] == '-';
	texts[2].size -= options->value_runs_on;
	if (count > 3 || (texts[0].size == 0 && (texts[1].size == 0 || options->end_is_size)))
		die_usage(
			"--range-fields takes START,END,VALUE, of which the first two cannot both be "
			"empty, and +SIZE for END beside a START, not \"%s\"",
			list);
	for (size_t i = 0; i < 3; i++)
		*fields[i] =
			texts[i].size > 0 ? parse_field("--range-fields", texts[i], 1) : (Field){0};
}

bool table_options_take(TableOptions *options, const Arguments *arguments)
{
	static const char *const bounds[] = {"included", "excluded", NULL};
	static const char *const lone[] = {"key", "start", NULL};
	static const char *const overlaps[] = {"inner", "first", "last", NULL};

	switch (arguments->option->id) {
	case 'R':
		if (options->path != NULL)
			die_usage("-R (--ranges) takes one table; join them with cat");
		options->path = arguments->value;
		return true;
	case OPTION_RANGE_FIELDS:
		take_fields(options, arguments->value);
		return true;
	case OPTION_STARTS:
		options->starts = (Bound)(BOUND_INCLUDED + options_choice(arguments, bounds));
		return true;
	case OPTION_ENDS:
		options->ends = (Bound)(BOUND_INCLUDED + options_choice(arguments, bounds));
		return true;
	case OPTION_LONE:
		options->lone = (Lone)(LONE_KEY + options_choice(arguments, lone));
		return true;
	case OPTION_OVERLAPS:
		options->overlaps =
			(Overlaps)(OVERLAPS_INNER + options_choice(arguments, overlaps));
		return true;
	case OPTION_PROPERTY:
		options->property = arguments->value;
		return true;
	}
	return false;
}

const char *table_options_any(const TableOptions *options)
{
	return table_has_fields(options)                 ? "--range-fields"
	       : options->starts != BOUND_UNSETTLED      ? "--starts"
	       : options->ends != BOUND_UNSETTLED        ? "--ends"
	       : options->lone != LONE_UNSETTLED         ? "--lone"
	       : options->overlaps != OVERLAPS_UNSETTLED ? "--overlaps"
	       : options->property != NULL               ? "--property"
	                                                 : NULL;
}

void table_options_check(const TableOptions *options, const Arguments *arguments)
{
	if (options->path != NULL)
		options_check_apart(arguments, options->path,
		                    "name the trace or the ranges by file");
	else if (table_options_any(options) != NULL)
		die_usage("%s describes a table of ranges; add -R, or leave it out",
		          table_options_any(options));
}
