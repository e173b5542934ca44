/*
 * The input of gperf: declarations, a line %%, the keywords, another %%, and code. Only the
 * keywords must be there.
 */
#include "read/known/formats.h"

#include <ctype.h>

#include "base/bits.h"

typedef struct {
	uint64_t first_mark; /* the line of the first %%, or 0 */
	size_t marks;
	bool declares;  /* above that line */
	bool has_code;  /* below the last */
	Place caseless; /* of %ignore-case; else line 0 */
	Span delimiters;
} Sections;

static bool starts_with_word(Span line, const char *start)
{
	return span_starts(line, start) && line.size > strlen(start) &&
	       isalpha((unsigned char)line.bytes[strlen(start)]);
}

static bool is_directive(Span line)
{
	Span name = {line.bytes, 0};

	while (name.size < line.size && strchr(" \t=", line.bytes[name.size]) == NULL)
		name.size++;
	return is_one_of(name,
	                 "%{ %7bit %compare-lengths %compare-strncmp %define %delimiters %enum "
	                 "%global-table %ignore-case %includes %language %null-strings "
	                 "%omit-struct-type %pic %readonly-tables %struct-type %switch");
}

static Sections find_sections(Lines ahead)
{
	Sections found = {0};
	Span last = span_of("");

	for (Span line; found.marks < 2 && lines_next(&ahead, &line);) {
		if (span_is(span_trim(line), "%%") && found.marks++ == 0) {
			found.first_mark = ahead.place.line;
			/* All that must be declared is a type, as in "KEYWORD;". */
			found.declares |=
				last.size == 0 || (last.size > 1 && span_end(last)[-1] == ';');
		}
		found.has_code |= found.marks > 0 && (span_starts(line, "#include") ||
		                                      (span_has(line, '(') && span_has(line, ';')));
		if (found.marks > 0 || span_trim(line).size == 0 || span_starts(line, "#"))
			continue;
		last = span_trim(line);
		found.declares |= is_directive(line) || starts_with_word(line, "struct ");
		if (span_is(last, "%ignore-case"))
			found.caseless = ahead.place;
		if (span_starts(line, "%delimiters="))
			found.delimiters = span_after(line, strlen("%delimiters="));
	}
	return found;
}

/* A list of operators may have %% in it too. */
bool gperf_fits(Lines ahead, const ReadRequest *request)
{
	Sections found = find_sections(ahead);

	if (request->stated.has_header || request->stated.has_skip)
		return false;
	if (found.marks == 0)
		return span_starts(span_between(ahead.next, ahead.end), "%{") && found.declares &&
		       ahead.end - ahead.next > SAMPLE_LINES;
	return found.declares || found.has_code;
}

void gperf_prepare(Lines *lines, ReadRequest *request)
{
	Sections found = find_sections(lines_ahead(lines, SIZE_MAX));
	Reading *reading = &request->reading;

	if (!request->stated.has_skip && (found.declares || found.marks == 2))
		reading->skip = found.first_mark;
	if (request->stated.delimiter == '\0' && found.delimiters.size > 0) {
		reading->delimiter = found.delimiters.bytes[0];
		APPEND(reading->more_delimiters, "%.*s", SHOWN(span_after(found.delimiters, 1)));
	}
	if (found.caseless.line != 0)
		request_ignore_case(request, found.caseless);
}

/* Takes up to so many digits off the text. */
static unsigned take_digits(Span *text, unsigned base, size_t most)
{
	unsigned value = 0;

	for (; most > 0 && text->size > 0 && (unsigned)hex_digit(text->bytes[0]) < base; most--) {
		value = MIN(base * value + (unsigned)hex_digit(text->bytes[0]), UINT16_MAX);
		*text = span_after(*text, 1);
	}
	return value;
}

/* Takes what follows a backslash in a string of C. */
static char take_escape(Span *text, Place place)
{
	static const char letters[] = "abfnrtv\\\"'", bytes[] = "\a\b\f\n\r\t\v\\\"'";
	const char *letter = strchr(letters, text->bytes[0]);
	bool is_hex = text->bytes[0] == 'x';

	*text = span_after(*text, letter != NULL || is_hex);
	if (letter != NULL)
		return bytes[letter - letters];

	size_t size = text->size;
	unsigned value = take_digits(text, is_hex ? 16 : 8, is_hex ? SIZE_MAX : 3);

	if (text->size == size || value > UINT8_MAX)
		die_at(place, "the keyword has an escape that stands for no byte; correct it");
	if (value == 0)
		die_at(place,
		       "the keyword has a NUL byte, which no key may have; take the row out");
	return (char)value;
}

static Span take_string(Row *row, Span *text)
{
	row->mended.size = 0;
	text_append(&row->mended, span_of(""));
	for (*text = span_after(*text, 1); text->size > 0 && text->bytes[0] != '"';) {
		char byte = text->bytes[0];

		*text = span_after(*text, 1);
		if (byte == '\\' && text->size > 0)
			byte = take_escape(text, row->place);
		text_append(&row->mended, (Span){&byte, 1});
	}
	row->is_unclosed = text->size == 0;
	*text = span_after(*text, !row->is_unclosed);
	return (Span){row->mended.bytes, row->mended.size};
}

static bool ends_keyword(const Syntax *syntax, char byte)
{
	return byte == syntax->delimiter || strchr(syntax->more_delimiters, byte) != NULL;
}

/* The cells are the keyword, with any blanks that it has, and the rest of the row as it is. */
void gperf_mend(Row *row, const Syntax *syntax)
{
	Span rest = span_between(row->line.bytes, row->tail.bytes), keyword = {rest.bytes, 0};

	if (span_starts(rest, "\"")) {
		keyword = take_string(row, &rest);
		if (rest.size > 0 && !ends_keyword(syntax, rest.bytes[0]))
			rest = span_trim(rest);
	} else {
		while (keyword.size < rest.size && !ends_keyword(syntax, rest.bytes[keyword.size]))
			keyword.size++;
		rest = span_after(rest, keyword.size);
	}
	row->count = row->filled = 0;
	row_add(row, keyword);
	if (rest.size > 0)
		row_add(row, span_trim(span_after(rest, ends_keyword(syntax, rest.bytes[0]))));
}
