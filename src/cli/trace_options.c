#include "cli/trace_options.h"

#include "text/number.h"

const Option trace_option_list[] = {
	{'f', "field", "FIELD", "the key's column, by number or name; 0 is the line"},
	{'d', "delimiter", "CHAR", "what stands between columns (default: found)"},
	{'H', "header", NULL, "the first line names the columns"},
	{'k', "keys", "KIND", "dec, hex or text (default: found)"},
	{'w', "words", NULL, "every blank-separated word is a search"},
	{'s', "stream", "FIELD", "a finger for each value in this column"},
	{'i', "independent", NULL, "each file has fingers of its own"},
	{'x', "skip-bad", NULL, "skip lines without a usable key"},
	{0},
};

static Field parse_field(const Arguments *arguments, uint64_t least)
{
	Decimal decimal;

	if (arguments->value[0] != '\0' && !decimal_parse(span_of(arguments->value), &decimal))
		return (Field){true, 0, arguments->value};
	return (Field){true, (size_t)options_number(arguments, least, MAX_LINE_BYTES), NULL};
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

void trace_options_take(TraceOptions *options, const Arguments *arguments)
{
	switch (arguments->option->id) {
	case 'f':
		options->key = parse_field(arguments, 0);
		break;
	case 'd':
		options->delimiter = parse_delimiter(arguments->value);
		break;
	case 'H':
		options->header = true;
		break;
	case 'k':
		options->kind = (KeyKind)(KEYS_DEC + options_choice(arguments, key_kind_names));
		break;
	case 'w':
		options->words = true;
		break;
	case 's':
		options->stream = parse_field(arguments, 1);
		break;
	case 'i':
		options->independent = true;
		break;
	default:
		options->skip_bad = true;
	}
}

void trace_options_check(const TraceOptions *options)
{
	bool has_fields = options->key.given || options->stream.given;

	if (options->words && (has_fields || options->delimiter != '\0'))
		die_usage("-w takes every word, so it cannot go with -f, -s or -d");
	if (options->pairs && (has_fields || options->words))
		die_usage(
			"-p reads the columns FROM TO [COUNT], so it cannot go with -f, -s or -w");
	if (options->stream.given && options->key.number == 0 && options->key.name == NULL)
		die_usage("-s needs the key's column too; give it with -f");
}
