/* The options of every tool that reads traces. */
#include "cmd/cli/input_options.h"

#include <inttypes.h>

#include "base/number.h"

const Option trace_option_list[] = {
	{'f', "field", "FIELD", "the key's column, by number or name; 0 is the line"},
	{'d', "delimiter", "CHAR", "what stands between columns (default: found)"},
	{'H', "header", NULL, "the first line names the columns"},
	{'k', "keys", "KIND", KEY_KIND_NAMES " (default: found)"},
	{'w', "words", NULL, "every blank-separated word is a search"},
	{'u', "utf8", NULL, "every code point of a UTF-8 text is a search"},
	{'s', "stream", "FIELD", "a finger for each value in this column"},
	{'i', "independent", NULL, "each file has fingers of its own"},
	{'x', "skip-bad", NULL, "skip lines without a usable key"},
	{0},
};

Field parse_field(const char *option, Span text, uint64_t least)
{
	Decimal decimal;
	uint64_t number;

	if (text.size > 0 && !decimal_parse(text, &decimal))
		return (Field){.name = text};
	if (!parse_whole(text, &number) || number < least || number > MAX_LINE_BYTES)
		die_usage("%s takes a name, or a whole number from %" PRIu64 " to %d, not \"%.*s\"",
		          option, least, MAX_LINE_BYTES, SHOWN(text));
	return (Field){.number = (size_t)number};
}

/* Sets the first fields from a list with commas, but not empty ones. Returns its length. */
static size_t parse_fields(const char *list, Field *fields, size_t most)
{
	for (size_t count = 0;; list++) {
		Span text = {list, strcspn(list, ",")};

		if (count < most && text.size > 0)
			fields[count] = parse_field("-f (--field)", span_trim(text), 1);
		count++;
		list += text.size;
		if (*list == '\0')
			return count;
	}
}

static char parse_delimiter(const char *text)
{
	if (strcmp(text, "\\t") == 0 || strcmp(text, "tab") == 0)
		return '\t';
	if (strlen(text) != 1 || strchr("\"\n\r", text[0]) != NULL)
		die_usage("-d (--delimiter) takes one byte that is no quote or line end, or \\t, "
		          "not \"%s\"",
		          text);
	return text[0];
}

static KeyKind parse_kind(const Arguments *arguments)
{
	const char *names[KEY_KINDS] = {NULL};

	for (KeyKind kind = KEYS_DEC; kind < KEY_KINDS; kind++)
		names[kind - KEYS_DEC] = key_kinds[kind]->name;
	return (KeyKind)(KEYS_DEC + options_choice(arguments, names));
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
	case 'd':
		options->delimiter = parse_delimiter(arguments->value);
		return true;
	case 'H':
		options->has_header = true;
		return true;
	case 'k':
		options->kind = parse_kind(arguments);
		return true;
	case 'w':
		options->takes_words = true;
		return true;
	case 'u':
		options->takes_characters = true;
		return true;
	case 's':
		options->fields[ROLE_LABEL] =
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
	}
	return false;
}

static void take_pair_fields(TraceOptions *options, const char *list)
{
	Field *fields = options->fields;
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
	options->fields[ROLE_KEY] = fields[0];
	options->fields[ROLE_NUMBER] = fields[1];
}

static void settle_characters(TraceOptions *options, bool has_fields)
{
	if (has_fields || options->takes_words || options->delimiter != '\0' ||
	    options->has_header || options->content != CONTENT_SEARCHES)
		die_usage("-u takes every character of a text, so it cannot go with options for "
		          "columns, words or counts");
	if (options->kind == KEYS_UNSETTLED)
		options->kind = KEYS_HEX;
	if (options->kind != KEYS_HEX && options->kind != KEYS_DEC)
		die_usage("-u gives code points, so -k must be hex or dec");
}

TraceOptions trace_options_finish(const TraceArguments *taken)
{
	TraceOptions options = taken->options;
	bool has_streams = field_is_given(options.fields[ROLE_LABEL]);

	if (options.takes_characters)
		settle_characters(&options, taken->fields != NULL || has_streams);
	if (options.takes_words &&
	    (taken->fields != NULL || has_streams || options.delimiter != '\0'))
		die_usage("-w takes every word, so it cannot go with -f, -s or -d");
	if (options.content == CONTENT_PAIRS && (has_streams || options.takes_words))
		die_usage("-p reads the columns FROM TO [COUNT], so it cannot go with -s or -w");
	if (options.content == CONTENT_FREQUENCIES && (has_streams || options.takes_words))
		die_usage("-F reads the columns KEY COUNT, so it cannot go with -s or -w");
	if (options.scale > 0 && options.content == CONTENT_SEARCHES)
		die_usage("--scale multiplies the counts of pairs or frequencies; "
		          "add -p or -F, or leave it out");
	if (taken->fields != NULL && options.content == CONTENT_PAIRS) {
		take_pair_fields(&options, taken->fields);
	} else if (taken->fields != NULL && options.content == CONTENT_FREQUENCIES) {
		take_frequency_fields(&options, taken->fields);
	} else if (taken->fields != NULL) {
		options.fields[ROLE_KEY] = parse_field("-f (--field)", span_of(taken->fields), 0);
		options.takes_lines = !field_is_given(options.fields[ROLE_KEY]);
	}
	if (has_streams && !field_is_given(options.fields[ROLE_KEY]))
		die_usage("-s needs the key's column too; give it with -f");
	return options;
}
