/* Who has a say in a reading, and in what order. Nothing here is a guess. */
#include "read/guess/guess.h"

#include "read/known/formats.h"
#include "read/text/layout.h"

/* What the input's purpose settles. */
static void fill_in_by_content(ReadRequest *request)
{
	Reading *reading = &request->reading;
	bool is_split = style_has_delimiter(reading->style) || reading->style == STYLE_COUNTED;

	if (!is_split) {
		reading->delimiter = NO_DELIMITER;
		reading->quotes = QUOTES_NONE;
	}
	if ((request->content == CONTENT_SEARCHES || request->content == CONTENT_KEYS) &&
	    !field_is_given(reading->fields[ROLE_KEY])) {
		reading->fields[ROLE_KEY].number = 1;
		reading->style = is_split ? STYLE_LINE : reading->style;
	}
	if (request->content != CONTENT_TABLE && reading->end_comments == END_COMMENTS_UNSETTLED)
		reading->end_comments = END_COMMENTS_NONE;
	if (field_is_given(reading->fields[ROLE_LABEL]) &&
	    reading->value_reach == VALUE_UNSETTLED && request->stated.delimiter != '\0')
		reading->value_reach = VALUE_ALONE;
}

static bool is_whole(const ReadRequest *request)
{
	const Reading *reading = &request->reading;
	bool has_kind = request->stated.kind != KEYS_UNSETTLED ||
	                (reading->format->reading.kind != KEYS_UNSETTLED &&
	                 reading->kind != KEYS_UNSETTLED);

	return has_kind && reading->delimiter != '\0' && reading->quotes != QUOTES_UNSETTLED &&
	       reading->comments.are_settled && reading->end_comments != END_COMMENTS_UNSETTLED &&
	       reading->has_skip && field_is_given(reading->fields[ROLE_KEY]) &&
	       (request->content != CONTENT_TABLE ||
	        (reading->value_reach != VALUE_UNSETTLED && reading->starts != BOUND_UNSETTLED));
}

Findings reading_settle(Lines *lines, ReadRequest *request)
{
	layout_pass_title(lines, &request->reading);
	if (request->reading.format == NULL)
		request->reading.format = guess_format(lines, request);
	known_format_fill_in(lines, request);
	fill_in_by_content(request);
	layout_pass_title(lines, &request->reading);
	return is_whole(request) ? (Findings){0} : guess_layout(lines, request);
}
