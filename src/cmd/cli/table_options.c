/* The options of every tool that reads a table of keys or ranges. */

#include "cmd/cli/input_options.h"

#include "read/known/formats.h"

const Option table_option_list[] = {
	{'R', "ranges", "FILE", "search for the range in FILE that holds each key"},
	{OPTION_RANGE_FIELDS, "range-fields", "F,F",
         "its columns START[,END or +SIZE[,[NAME=]VALUE...]]"},
	{OPTION_STARTS, "starts", "HOW", "its STARTs are included or excluded (default: found)"},
	{OPTION_ENDS, "ends", "HOW", "its ENDs are included or excluded (default: found)"},
	{OPTION_LONE, "lone", "WHAT", "a row with no END is a key or a start (default: found)"},
	{OPTION_OVERLAPS, "overlaps", "WHICH", "of ranges that overlap, inner, first or last wins"},
	{OPTION_PROPERTY, "property", "NAME",
         "keep the rows whose second cell is NAME; repeatable"},
	{OPTION_VALUE_TYPES, "value-types", "TYPE", "dec, hex, name or sequence, for each column"},
	{0},
};

const char *const bound_names[] = {"included", "excluded", NULL};
const char *const lone_names[] = {"key", "start", NULL};
const char *const overlaps_names[] = {"inner", "first", "last", NULL};
const char *const value_kind_names[] = {"dec", "hex", "name", "sequence", NULL};

/* Takes the sign off the end of a field's text, if it stands there after a name or a number. */
static bool take_sign(Span *text, char sign)
{
	bool has_sign = text->size > 1 && span_end(*text)[-1] == sign;

	text->size -= has_sign;
	return has_sign;
}

static Field take_field(Span text, bool is_optional)
{
	Field field = text.size > 0 ? parse_field("--range-fields", text, 1) : (Field){0};

	field.is_optional = is_optional;
	return field;
}

/* Each is [NAME=]FIELD, and the rightmost may have a - after it. A lone one may be empty, or *. */
static void take_values(Reading *stated, const char *list)
{
	size_t count = 0, running = 0;

	stated->value_reach =
		span_is(span_trim(span_of(list)), "*") ? VALUE_IS_REST : VALUE_UNSETTLED;
	memset(stated->value_names, 0, sizeof stated->value_names);
	for (Span text; stated->value_reach != VALUE_IS_REST && take_listed(&list, &text);
	     count++) {
		text = span_trim(text);

		const char *equals = memchr(text.bytes, '=', text.size);
		bool runs_on = take_sign(&text, '-');

		if (count == MOST_COLUMNS)
			die_usage("--range-fields takes at most %d values", MOST_COLUMNS);
		if (text.size == 0 && (count > 0 || list != NULL))
			die_usage(
				"--range-fields has an empty VALUE among several; take its comma out");
		if (equals != NULL && equals > text.bytes && equals + 1 < span_end(text)) {
			stated->value_names[count] = span_between(text.bytes, equals);
			text = span_between(equals + 1, span_end(text));
		}

		Field field = stated->fields[field_of_value(count)] = take_field(text, true);

		stated->value_reach = runs_on ? VALUE_RUNS_ON : stated->value_reach;
		running = runs_on ? field.number : running;
	}
	for (size_t i = 0; i < count && running > 0; i++)
		if (stated->fields[field_of_value(i)].number > running)
			die_usage(
				"in --range-fields, only the rightmost value can run on to the end of the line");
}

static void take_fields(Reading *stated, const char *list)
{
	const char *rest = list;
	Span start = {"", 0}, end = {"", 0};

	(void)take_listed(&rest, &start);
	(void)take_listed(&rest, &end);
	start = span_trim(start);
	end = span_trim(end);

	bool is_size = end.size > 1 && end.bytes[0] == '+';

	end = span_after(end, is_size);
	if (start.size == 0 && (end.size == 0 || is_size))
		die_usage(
			"--range-fields takes START,END,VALUE, of which the first two cannot both be "
			"empty, and +SIZE for END beside a START, not \"%s\"",
			list);

	/* A name may end in a question mark of its own. */
	bool may_lack_end =
		start.size > 0 && end.size > 0 && is_digit(end.bytes[0]) && take_sign(&end, '?');

	stated->has_no_starts = start.size == 0;
	memset(stated->fields, 0, sizeof stated->fields);
	stated->fields[ROLE_KEY] = take_field(stated->has_no_starts ? end : start, false);
	if (!stated->has_no_starts)
		stated->fields[is_size ? ROLE_NUMBER : ROLE_SECOND_KEY] =
			take_field(end, may_lack_end);
	take_values(stated, rest != NULL ? rest : "");
}

/* An empty one is left to be found, and a lone one is for every column. */
static void take_value_kinds(Reading *stated, const Arguments *arguments)
{
	const char *list = arguments->value;
	size_t count = 0;

	for (Span name; take_listed(&list, &name);) {
		Arguments one = *arguments;
		Phrase word = {""};

		if (count == MOST_COLUMNS)
			die_usage("--value-types takes at most %d types", MOST_COLUMNS);
		APPEND(word.text, "%.*s", SHOWN(name));
		one.value = word.text;
		stated->value_kinds[count++] =
			name.size == 0 && arguments->value[0] != '\0'
				? VALUES_UNSETTLED
				: (ValueKind)(VALUES_DEC + options_choice(&one, value_kind_names));
	}
	stated->value_kind_count = count;
	for (size_t i = count; i < MOST_COLUMNS; i++)
		stated->value_kinds[i] = stated->value_kinds[0];
}

static void add_properties(TableOptions *options, const char *more)
{
	text_append(&options->properties, span_of(options->stated.properties != NULL ? "," : ""));
	text_append(&options->properties, span_of(more));
	options->stated.properties = options->properties.bytes;
}

bool table_options_take(TableOptions *options, const Arguments *arguments)
{
	Reading *stated = &options->stated;

	switch (arguments->option->id) {
	case 'R':
		if (options->path != NULL)
			die_usage("-R (--ranges) takes one table; join them with cat");
		options->path = arguments->value;
		return true;
	case OPTION_RANGE_FIELDS:
		take_fields(stated, arguments->value);
		return true;
	case OPTION_STARTS:
		stated->starts = (Bound)(BOUND_INCLUDED + options_choice(arguments, bound_names));
		return true;
	case OPTION_ENDS:
		stated->ends = (Bound)(BOUND_INCLUDED + options_choice(arguments, bound_names));
		return true;
	case OPTION_LONE:
		stated->lone = (Lone)(LONE_KEY + options_choice(arguments, lone_names));
		return true;
	case OPTION_OVERLAPS:
		stated->overlaps =
			(Overlaps)(OVERLAPS_INNER + options_choice(arguments, overlaps_names));
		return true;
	case OPTION_PROPERTY:
		add_properties(options, arguments->value);
		return true;
	case OPTION_VALUE_TYPES:
		take_value_kinds(stated, arguments);
		return true;
	case OPTION_FORMAT:
		if (!known_format_is_for_tables(parse_format(arguments)))
			return false;
		take_format(stated, arguments);
		return true;
	}
	return false;
}

void table_options_take_own(TableOptions *options, const Arguments *arguments)
{
	if (table_options_take(options, arguments))
		return;
	take_format(&options->stated, arguments);
	if (!reading_is_of(&options->stated, KNOWN_PLAIN))
		die_of_foreign_format(arguments, "lfreq");
}

void table_options_finish(TableOptions *options, const TraceArguments *taken,
                          const TraceOptions *trace)
{
	options->stated.kind = trace->stated.kind;
	options->is_kind_implied = trace->stated.kind != taken->options.stated.kind;
}

void table_options_free(TableOptions *options)
{
	free(options->properties.bytes);
}

void defaults_take(Defaults *defaults, const Arguments *arguments)
{
	if (arguments->value[0] == '\0')
		die_usage("--default takes a value that is not empty; leave it out for none");
	RESERVE(defaults->items, defaults->capacity, defaults->count + 1);
	defaults->items[defaults->count++] = arguments->value;
}

const char *table_options_any(const TableOptions *options)
{
	const Reading *stated = &options->stated;

	return field_is_given(stated->fields[ROLE_KEY]) ? "--range-fields"
	       : stated->starts != BOUND_UNSETTLED      ? "--starts"
	       : stated->ends != BOUND_UNSETTLED        ? "--ends"
	       : stated->lone != LONE_UNSETTLED         ? "--lone"
	       : stated->overlaps != OVERLAPS_UNSETTLED ? "--overlaps"
	       : stated->properties != NULL             ? "--property"
	       : stated->value_kind_count > 0           ? "--value-types"
	       : stated->format != NULL                 ? "--format"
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
