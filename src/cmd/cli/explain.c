#include "cmd/cli/explain.h"

#include <inttypes.h>

#include "base/io/output.h"
#include "cmd/cli/input_options.h"
#include "read/known/formats.h"

static void add_option(Command *command, const char *option, const char *value)
{
	command_add(command, option);
	command_add(command, value);
}

static void add_number(Command *command, const char *option, uint64_t number)
{
	Phrase digits = {""};

	APPEND(digits.text, "%" PRIu64, number);
	add_option(command, option, digits.text);
}

static void append_field(TextBuffer *text, Field field)
{
	char digits[24], *end = digits + sizeof digits;

	if (field.number > 0)
		text_append(text, span_between(spell_unsigned(field.number, end), end));
	else if (field.name.size > 0)
		text_append(text, field.name);
}

static void add_field(Command *command, const char *option, Field field)
{
	TextBuffer text = {0};

	append_field(&text, field);
	if (text.size > 0)
		add_option(command, option, text.bytes);
	free(text.bytes);
}

static void add_comments(Command *command, const Comments *comments)
{
	if (comments->count == 0)
		add_option(command, "--comment", "none");
	for (const Mark *mark = comments->marks; mark < comments->marks + comments->count; mark++)
		add_option(command, mark->is_soft ? "--soft-comment" : "--comment", mark->text);
}

static void add_delimiter(Command *command, const Reading *reading)
{
	bool is_unsplit = reading->delimiter == NO_DELIMITER ||
	                  (reading->delimiter == BLANKS && reading->style == STYLE_LINE);

	add_option(command, "-d",
	           is_unsplit                   ? "none"
	           : reading->delimiter == '\t' ? "\\t"
	                                        : (char[]){reading->delimiter, '\0'});
}

/* What the format settles needs no option, unless one overrode it. */
static void add_lines(Command *command, const Reading *stated, const Reading *reading)
{
	const Reading *known = &reading->format->reading;
	bool has_cells = style_has_delimiter(reading->style);

	if (has_cells && (known->delimiter == '\0' || stated->delimiter != '\0'))
		add_delimiter(command, reading);
	if (has_cells && reading->quotes != known->quotes)
		add_option(command, "--quotes", quotes_names[reading->quotes - QUOTES_CSV]);
	if (!known->comments.are_settled || stated->comments.are_settled)
		add_comments(command, &reading->comments);
	if (reading->end_comments != known->end_comments)
		add_option(command, "--end-comments",
		           end_comments_names[reading->end_comments - END_COMMENTS_NONE]);
	if (!known->has_skip || stated->has_skip)
		add_number(command, "--skip", reading->skip);
	if (reading->has_header)
		command_add(command, "-H");
}

static void add_kind_and_file(Command *command, KeyKind kind, const char *path)
{
	add_option(command, "-k", key_kinds[kind]->name);
	if (path[0] == '-' && path[1] != '\0')
		command_add(command, "--");
	command_add(command, path);
}

/* None of this is ever guessed, so the options and the format say it all. */
static void add_requests(Command *command, const Reading *stated)
{
	for (size_t i = 0; i < stated->condition_count; i++) {
		TextBuffer text = {0};

		append_field(&text, stated->fields[FIELD_CONDITION + i]);
		text_append(&text, span_of("="));
		text_append(&text, span_of(stated->conditions[i]));
		add_option(command, "--where", text.bytes);
		free(text.bytes);
	}
	if (stated->paging.page > 0)
		add_number(command, "--page", stated->paging.page);
	if (stated->paging.unit > 0)
		add_number(command, "--unit", stated->paging.unit);
	add_field(command, "--size", stated->fields[FIELD_SIZE]);
	if (stated->paging.has_no_size)
		add_option(command, "--size", "none");
	add_field(command, "--device", stated->fields[FIELD_DEVICE]);
	if (stated->paging.has_no_device)
		add_option(command, "--device", "none");
}

void explain_trace(Command *command, const TraceOptions *options, const Reading *reading,
                   const char *path)
{
	command_add(command, "lftrace");
	add_option(command, "--format", reading->format->name);
	if (options->takes_characters)
		command_add(command, "-u");
	else
		add_lines(command, &options->stated, reading);
	if (reading->style == STYLE_WORDS)
		command_add(command, "-w");
	if (reading->style == STYLE_RAW_LINE)
		add_option(command, "-f", "0");
	if (reading->style == STYLE_COLUMNS)
		add_field(command, "-f", reading->fields[ROLE_KEY]);
	add_field(command, "-s", reading->fields[ROLE_LABEL]);
	add_requests(command, &options->stated);
	if (options->skips_bad)
		command_add(command, "-x");
	add_kind_and_file(command, reading->kind, path);
}

static void append_values(TextBuffer *text, const Reading *reading)
{
	size_t count = reading_value_count(reading), rightmost = 0;

	for (size_t i = 0; i < count; i++)
		if (reading->fields[field_of_value(i)].number >=
		    reading->fields[field_of_value(rightmost)].number)
			rightmost = i;
	for (size_t i = 0; i < count; i++) {
		text_append(text, span_of(i > 0 ? "," : ""));
		if (reading->value_names[i].size > 0) {
			text_append(text, reading->value_names[i]);
			text_append(text, span_of("="));
		}
		append_field(text, reading->fields[field_of_value(i)]);
		if (i == rightmost && reading->value_reach == VALUE_RUNS_ON)
			text_append(text, span_of("-"));
	}
	text_append(text, span_of(reading->value_reach == VALUE_IS_REST ? "*" : ""));
}

static void add_value_kinds(Command *command, const Reading *reading)
{
	TextBuffer text = {0};

	for (size_t i = 0; i < reading->value_kind_count; i++) {
		text_append(&text, span_of(i > 0 ? "," : ""));
		text_append(&text, span_of(value_kind_names[reading->value_kinds[i] - VALUES_DEC]));
	}
	add_option(command, "--value-types", text.bytes);
	free(text.bytes);
}

static void add_range_fields(Command *command, const Reading *reading)
{
	const Field *fields = reading->fields;
	bool has_sizes = field_is_given(fields[ROLE_NUMBER]);
	Field extent = fields[reading->has_no_starts ? ROLE_KEY
	                      : has_sizes            ? ROLE_NUMBER
	                                             : ROLE_SECOND_KEY];
	TextBuffer text = {0};

	append_field(&text, reading->has_no_starts ? (Field){0} : fields[ROLE_KEY]);
	text_append(&text, span_of(has_sizes ? ",+" : ","));
	append_field(&text, extent);
	text_append(&text, span_of(field_is_given(extent) && extent.is_optional ? "?," : ","));
	append_values(&text, reading);
	add_option(command, "--range-fields", text.bytes);
	free(text.bytes);
}

void explain_table(Command *command, const TableOptions *options, const Reading *reading,
                   const Command *own_options, const char *operand)
{
	command_add(command, "lftable");
	add_option(command, "--format", reading->format->name);
	if (!reading_is_of(reading, KNOWN_LISTING)) {
		add_lines(command, &options->stated, reading);
		add_range_fields(command, reading);
		add_option(command, "--starts", bound_names[reading->starts - BOUND_INCLUDED]);
		add_option(command, "--lone", lone_names[reading->lone - LONE_KEY]);
	}
	if (reading->ends != BOUND_UNSETTLED)
		add_option(command, "--ends", bound_names[reading->ends - BOUND_INCLUDED]);
	if (reading->overlaps != OVERLAPS_UNSETTLED)
		add_option(command, "--overlaps",
		           overlaps_names[reading->overlaps - OVERLAPS_INNER]);
	if (reading->properties != NULL)
		add_option(command, "--property", reading->properties);
	add_value_kinds(command, reading);
	if (own_options->size > 0) {
		text_append(command, span_of(" "));
		text_append(command, span_of(own_options->bytes));
	}
	if (options->skips_bad)
		command_add(command, "-x");
	add_kind_and_file(command, reading->kind, operand);
}

void put_account(const Account *account)
{
	static const char *const names[FATES] = {
		[FATE_ROW] = "row",         [FATE_CONTINUED] = "continued",
		[FATE_TITLE] = "title",     [FATE_HEADER] = "header",
		[FATE_COMMENT] = "comment", [FATE_BLANK] = "blank",
		[FATE_SKIPPED] = "skipped", [FATE_OTHER] = "other",
		[FATE_EMPTY] = "empty",     [FATE_REPEAT] = "repeat",
		[FATE_COVERED] = "covered", [FATE_DROPPED] = "dropped",
	};

	for (Fate fate = 0; fate < FATES; fate++) {
		Occurrences lines = account->lines[fate];

		if (lines.count == 0)
			continue;

		Span file = span_of(lines.first.file);
		char *room = NEW(char, escaped_size(file));

		put_number_cell(lines.count, '\t');
		put_cell(span_of(names[fate]), '\t');
		put_cell(text_escape(file, room), ':');
		put_number_cell(lines.first.line, '\n');
		free(room);
	}
}
