/* Traces and key lists, under every mix of options. */
#include "harness.h"
#include "read/known/formats.h"

static void read_trace(uint8_t choice)
{
	static const Reading layouts[] = {
		{.format = NULL},
		{.style = STYLE_RAW_LINE},
		{.fields = {{.number = 2}}},
		{.fields = {{.name = {"block", 5}}}},
		{.fields = {{.number = 1}, [ROLE_LABEL] = {.number = 2}}},
		{.fields = {{.number = 2}}, .delimiter = ';'},
		{.style = STYLE_WORDS},
		{.fields = {{.number = 1}}},
		{.format = &known_formats[KNOWN_LIST]},
		{.delimiter = NO_DELIMITER, .comments.are_settled = true},
		{.fields = {{.number = 2}}, .quotes = QUOTES_BACKSLASH},
		{.fields = {{.number = 1}},
	         .quotes = QUOTES_NONE,
	         .end_comments = END_COMMENTS_AFTER_BLANK},
		{.fields = {{.name = {"block", 5}}}, .has_skip = true, .skip = 1},
		{.fields = {{.number = 2}}, .delimiter = '\t', .has_skip = true},
		{.style = STYLE_WORDS,
	         .has_skip = true,
	         .skip = 2,
	         .comments = {true, 1, {{.text = "//"}}}},
		{.fields = {{.number = 1}}, .comments = {true, 2, {{"1", true}, {.text = " #"}}}},
	};

	count_input(with_flags((TraceOptions){.stated = layouts[(choice & 7) | (choice >> 4 & 8)]},
	                       choice));
}

Filter *const parse = read_trace, *const reread = recount;
