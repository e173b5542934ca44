/* The options that choose a trace's rows, and turn them into searches for pages. */
#include "cmd/cli/input_options.h"

/* Returns whether the value is "none", which takes away a column that the format would give. */
static bool take_column(Field *field, const char *option, const char *value)
{
	bool is_none = strcmp(value, "none") == 0;

	*field = is_none ? (Field){0} : parse_field(option, span_of(value), 1);
	return is_none;
}

static void add_condition(Reading *stated, const char *text)
{
	const char *equals = strchr(text, '=');

	if (equals == NULL || equals == text)
		die_usage("--where takes FIELD=VALUE[,VALUE...], not \"%s\"", text);
	if (stated->condition_count == MOST_CONDITIONS)
		die_usage("--where can be given at most %d times", MOST_CONDITIONS);
	stated->fields[FIELD_CONDITION + stated->condition_count] =
		parse_field("--where", span_trim(span_between(text, equals)), 1);
	stated->conditions[stated->condition_count++] = equals + 1;
}

bool request_options_take(Reading *stated, const Arguments *arguments)
{
	Paging *paging = &stated->paging;

	switch (arguments->option->id) {
	case OPTION_SIZE:
		paging->has_no_size =
			take_column(&stated->fields[FIELD_SIZE], "--size", arguments->value);
		return true;
	case OPTION_DEVICE:
		paging->has_no_device =
			take_column(&stated->fields[FIELD_DEVICE], "--device", arguments->value);
		return true;
	case OPTION_UNIT:
		paging->unit = options_whole_size(arguments);
		return true;
	case OPTION_PAGE:
		paging->page = options_whole_size(arguments);
		return true;
	case OPTION_WHERE:
		add_condition(stated, arguments->value);
		return true;
	}
	return false;
}

static void refuse_idle(const TraceOptions *options)
{
	static const Reading nothing;
	const Reading *stated = &options->stated;
	const Reading *known =
		trace_has_named_columns(options) ? &stated->format->reading : &nothing;

	if (stated->paging.unit > 0 && stated->paging.page == 0 && known->paging.page == 0 &&
	    !field_is_given(stated->fields[FIELD_SIZE]))
		die_usage("--unit would have no effect, since a page is then one unit; "
		          "add --page or --size, or leave it out");
	if (stated->paging.has_no_size && !field_is_given(known->fields[FIELD_SIZE]))
		die_usage(
			"--size none would have no effect, since no format gives a size; leave it out");
	if (stated->paging.has_no_device && !field_is_given(known->fields[FIELD_DEVICE]))
		die_usage(
			"--device none would have no effect, since no format gives a device; leave it out");
}

void request_options_check(const TraceOptions *options)
{
	const Reading *stated = &options->stated;
	bool has_columns = field_is_given(stated->fields[ROLE_KEY]) ||
	                   trace_has_named_columns(options) || options->content != CONTENT_SEARCHES;
	const char *picking = field_is_given(stated->fields[FIELD_SIZE])     ? "--size"
	                      : field_is_given(stated->fields[FIELD_DEVICE]) ? "--device"
	                      : stated->condition_count > 0                  ? "--where"
	                                                                     : NULL;

	if ((reading_has_pages(stated) || stated->paging.unit > 0) &&
	    (options->content != CONTENT_SEARCHES || options->takes_characters))
		die_usage("--page, --unit, --size and --device are for the rows of a trace, "
		          "so they cannot go with -p, -F or -u");
	if (picking != NULL && !has_columns)
		die_usage(
			"%s needs the key's column in the trace too; give it with -f, or give the trace's --format",
			picking);
	if (reading_has_pages(stated) && (stated->kind == KEYS_TEXT || stated->kind == KEYS_IP))
		die_usage("pages and devices need integers, so -k must be dec or hex");
	refuse_idle(options);
}
