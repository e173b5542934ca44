/* The options that state how the lines of a trace or a table are laid out. */
#include "cmd/cli/input_options.h"

#include <inttypes.h>

#include "read/known/formats.h"

const Option reading_option_list[] = {
	{OPTION_FORMAT, "format", "NAME", "a known format, or plain for none"},
	{OPTION_SKIP, "skip", "N", "the first N lines are a title (default: found)"},
	{OPTION_COMMENT, "comment", "TEXT", "lines that start with TEXT are comments; or none"},
	{OPTION_SOFT_COMMENT, "soft-comment", "TEXT",
         "the same, unless they read as rows (default: #)"},
	{OPTION_END_COMMENTS, "end-comments", "HOW", "where a # within a row starts a comment"},
	{OPTION_QUOTES, "quotes", "HOW", "csv, backslash or none (default: found)"},
	{0},
};

const char *const quotes_names[] = {"csv", "backslash", "none", NULL};
const char *const end_comments_names[] = {"none", "after-blank", "between-blanks", "beside-blank",
                                          NULL};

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

const KnownFormat *parse_format(const Arguments *arguments)
{
	const char *names[KNOWN_FORMATS + 1] = {NULL};

	for (size_t i = 0; i < KNOWN_FORMATS; i++)
		names[i] = known_formats[i].name;
	return &known_formats[options_choice(arguments, names)];
}

void take_format(Reading *stated, const Arguments *arguments)
{
	const KnownFormat *format = parse_format(arguments);

	if (stated->format != NULL && stated->format != format)
		die_usage(
			"a format holds for all files, so --format %s cannot go with --format %s; "
			"give each format a command of its own",
			stated->format->name, format->name);
	stated->format = format;
}

void die_of_foreign_format(const Arguments *arguments, const char *tool)
{
	die_usage("--format %s is for another sort of input, which %s reads", arguments->value,
	          tool);
}

static char parse_delimiter(const char *text)
{
	if (strcmp(text, "\\t") == 0 || strcmp(text, "tab") == 0)
		return '\t';
	if (strcmp(text, "none") == 0)
		return NO_DELIMITER;
	if (strlen(text) != 1 || strchr("\"\n\r", text[0]) != NULL)
		die_usage(
			"-d (--delimiter) takes one byte that is no quote or line end, \\t or none, "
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

static void add_mark(Comments *comments, const Arguments *arguments)
{
	const char *text = arguments->value, *option = arguments->option->name;
	bool is_none = strcmp(text, "none") == 0;

	if (span_trim(span_of(text)).size == 0 || strpbrk(text, "\n\r") != NULL)
		die_usage("--%s takes the text that starts a comment, or none", option);
	if (comments->are_settled && (is_none || comments->count == 0))
		die_usage("--%s none cannot go with another mark of comments", option);
	if (comments->count == MOST_MARKS)
		die_usage("comments can have at most %d marks", MOST_MARKS);
	comments->are_settled = true;
	if (!is_none)
		comments->marks[comments->count++] =
			(Mark){text, arguments->option->id == OPTION_SOFT_COMMENT};
}

bool reading_options_take(Reading *stated, const Arguments *arguments)
{
	switch (arguments->option->id) {
	case 'd':
		stated->delimiter = parse_delimiter(arguments->value);
		return true;
	case 'H':
		stated->has_header = true;
		return true;
	case 'k':
		stated->kind = parse_kind(arguments);
		return true;
	case OPTION_SKIP:
		stated->has_skip = true;
		stated->skip = options_number(arguments, 0, MAX_SEARCHES);
		return true;
	case OPTION_COMMENT:
	case OPTION_SOFT_COMMENT:
		add_mark(&stated->comments, arguments);
		return true;
	case OPTION_END_COMMENTS:
		stated->end_comments = (EndComments)(END_COMMENTS_NONE +
		                                     options_choice(arguments, end_comments_names));
		return true;
	case OPTION_QUOTES:
		stated->quotes = (Quotes)(QUOTES_CSV + options_choice(arguments, quotes_names));
		return true;
	}
	return false;
}

const char *reading_options_any(const Reading *stated)
{
	return stated->has_skip                                 ? "--skip"
	       : stated->comments.are_settled                   ? "--comment"
	       : stated->end_comments != END_COMMENTS_UNSETTLED ? "--end-comments"
	       : stated->quotes != QUOTES_UNSETTLED             ? "--quotes"
	                                                        : NULL;
}
