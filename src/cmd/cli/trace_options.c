/* The options of every tool that reads traces. */
#include "cmd/cli/input_options.h"

#include "read/known/formats.h"

const Option trace_option_list[] = {
	{'f', "field", "FIELD", "the key's column, by number or name; 0 is the line"},
	{'d', "delimiter", "CHAR", "what stands between columns (default: found)"},
	{'H', "header", NULL, "the first line names the columns"},
	{'k', "keys", "KIND", KEY_KIND_NAMES " (default: found)"},
	{'w', "words", NULL, "every blank-separated word is a search"},
	{'u', "utf8", NULL, "every code point of a UTF-8 text is a search"},
	{'s', "stream", "FIELD", "a finger for each value in this column"},
	{'i', "independent", NULL, "each file has fingers of its own"},
	{OPTION_WHERE, "where", "FIELD=V,...", "keep the rows with one of these values there"},
	{OPTION_PAGE, "page", "BYTES", "search for the pages of this size that hold the keys"},
	{OPTION_UNIT, "unit", "BYTES", "a key counts units of this size (default: 1)"},
	{OPTION_SIZE, "size", "FIELD", "a request's bytes; each page of them is a search"},
	{OPTION_DEVICE, "device", "FIELD", "the disk's number; no two disks share a key"},
	{'x', "skip-bad", NULL, "skip lines without a usable key"},
	{0},
};

/* Sets the first fields from a list with commas, but not empty ones. Returns its length. */
static size_t parse_fields(const char *list, Field *fields, size_t most)
{
	size_t count = 0;

	for (Span text; take_listed(&list, &text); count++)
		if (count < most && text.size > 0)
			fields[count] = parse_field("-f (--field)", span_trim(text), 1);
	return count;
}

static void set_content(TraceOptions *options, Content content)
{
	if (options->content != CONTENT_SEARCHES && options->content != content)
		die_usage(
			"-p reads pairs and -F frequencies; count them apart, and add up the tables");
	options->content = content;
}

bool trace_options_take(TraceArguments *taken, const Arguments *arguments)
{
	TraceOptions *options = &taken->options;

	switch (arguments->option->id) {
	case 'f':
		taken->fields = arguments->value;
		return true;
	case 'w':
		options->stated.style = STYLE_WORDS;
		return true;
	case 'u':
		options->takes_characters = true;
		return true;
	case 's':
		options->stated.fields[ROLE_LABEL] =
			parse_field("-s (--stream)", span_of(arguments->value), 1);
		return true;
	case 'i':
		options->is_independent = true;
		return true;
	case 'p':
		set_content(options, CONTENT_PAIRS);
		return true;
	case 'F':
		set_content(options, CONTENT_FREQUENCIES);
		return true;
	case OPTION_SCALE:
		options->scale = options_number(arguments, 1, MAX_SEARCHES);
		return true;
	case 'x':
		options->skips_bad = true;
		return true;
	case OPTION_FORMAT:
		if (known_format_is_for_tables(parse_format(arguments)))
			return false;
		take_format(&options->stated, arguments);
		return true;
	}
	return request_options_take(&options->stated, arguments) ||
	       reading_options_take(&options->stated, arguments);
}

static void take_pair_fields(TraceOptions *options, const char *list)
{
	Field *fields = options->stated.fields;
	size_t count = parse_fields(list, fields, 3);

	if (count > 3 || !field_is_given(fields[ROLE_KEY]) ||
	    !field_is_given(fields[ROLE_SECOND_KEY]))
		die_usage("-p takes -f FROM,TO[,COUNT], so it cannot go with -f \"%s\"", list);
}

static void take_frequency_fields(TraceOptions *options, const char *list)
{
	Field fields[2] = {0};

	if (parse_fields(list, fields, 2) > 2 || !field_is_given(fields[0]) ||
	    !field_is_given(fields[1]))
		die_usage("-F takes -f KEY,COUNT, so it cannot go with -f \"%s\"", list);
	options->stated.fields[ROLE_KEY] = fields[0];
	options->stated.fields[ROLE_NUMBER] = fields[1];
}

static void settle_characters(TraceOptions *options, bool has_fields)
{
	if (has_fields || options->stated.style == STYLE_WORDS ||
	    options->stated.delimiter != '\0' || options->stated.has_header ||
	    options->content != CONTENT_SEARCHES || reading_options_any(&options->stated) != NULL)
		die_usage("-u takes every character of a text, so it cannot go with options for "
		          "lines, columns, words or counts");
	if (options->stated.kind == KEYS_UNSETTLED)
		options->stated.kind = KEYS_HEX;
	if (options->stated.kind != KEYS_HEX && options->stated.kind != KEYS_DEC)
		die_usage("-u gives code points, so -k must be hex or dec");
}

static void check_named_columns(const TraceOptions *options)
{
	const Reading *stated = &options->stated;
	const KnownFormat *format = stated->format;

	if (stated->style != STYLE_COLUMNS || options->takes_characters)
		die_usage("--format %s has columns, so it cannot go with -f 0, -w or -u",
		          format->name);
	if (reading_has_records(stated) && (stated->delimiter != '\0' || stated->has_header ||
	                                    reading_options_any(stated) != NULL))
		die_usage("--format %s is binary, so it cannot go with options for lines",
		          format->name);
	if (format->reading.mend != NULL &&
	    (stated->delimiter != '\0' || stated->quotes != QUOTES_UNSETTLED))
		die_usage(
			"--format %s splits its lines in its own way, so it cannot go with -d or --quotes",
			format->name);
}

static void check_format(const TraceOptions *options, bool has_fields)
{
	const Reading *stated = &options->stated;
	const KnownFormat *format = stated->format;
	bool is_list = reading_is_of(stated, KNOWN_LIST);

	if (format != NULL && !known_format_holds(format, options->content))
		die_usage("--format %s is for %s", format->name,
		          known_format_holds(format, CONTENT_SEARCHES)
		                  ? "a trace; leave -p and -F out"
		          : known_format_holds(format, CONTENT_PAIRS)
		                  ? "pairs, which lfreq -p reads"
		                  : "frequencies, which lfreq -F reads");
	if (trace_has_named_columns(options))
		check_named_columns(options);
	if (is_list && (has_fields || stated->style != STYLE_COLUMNS || stated->delimiter != '\0' ||
	                options->takes_characters))
		die_usage("--format list has no columns, so it cannot go with -f, -d, -w or -u");
	if (stated->quotes != QUOTES_UNSETTLED && (is_list || stated->style != STYLE_COLUMNS))
		die_usage(
			"--quotes would have no effect, since -w, -f 0 and --format list take quotes as they are");
}

TraceOptions trace_options_finish(const TraceArguments *taken)
{
	TraceOptions options = taken->options;
	bool has_streams = field_is_given(options.stated.fields[ROLE_LABEL]);
	bool takes_words = options.stated.style == STYLE_WORDS;

	if (options.takes_characters)
		settle_characters(&options, taken->fields != NULL || has_streams);
	if (takes_words &&
	    (taken->fields != NULL || has_streams || options.stated.delimiter != '\0'))
		die_usage("-w takes every word, so it cannot go with -f, -s or -d");
	if (options.content == CONTENT_PAIRS && (has_streams || takes_words))
		die_usage("-p reads the columns FROM TO [COUNT], so it cannot go with -s or -w");
	if (options.content == CONTENT_FREQUENCIES && (has_streams || takes_words))
		die_usage("-F reads the columns KEY COUNT, so it cannot go with -s or -w");
	if (options.scale > 0 && options.content == CONTENT_SEARCHES)
		die_usage("--scale multiplies the counts of pairs or frequencies; "
		          "add -p or -F, or leave it out");
	if (taken->fields != NULL && options.content == CONTENT_PAIRS) {
		take_pair_fields(&options, taken->fields);
	} else if (taken->fields != NULL && options.content == CONTENT_FREQUENCIES) {
		take_frequency_fields(&options, taken->fields);
	} else if (taken->fields != NULL) {
		options.stated.fields[ROLE_KEY] =
			parse_field("-f (--field)", span_of(taken->fields), 0);
		if (!field_is_given(options.stated.fields[ROLE_KEY]))
			options.stated.style = STYLE_RAW_LINE;
	}
	if (has_streams && !field_is_given(options.stated.fields[ROLE_KEY]) &&
	    !trace_has_named_columns(&options))
		die_usage("-s needs the key's column too; give it with -f");
	check_format(&options, taken->fields != NULL);
	request_options_check(&options);
	return options;
}
