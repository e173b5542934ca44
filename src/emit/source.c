#include "emit/source.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

#include "io/output.h"

void put_c(const CSource *source, const char *format, ...)
{
	enum { FOR_BOTH, FOR_KEYS, FOR_RANGES, PARTS } part = FOR_BOTH;
	char text[2 * LONGEST_LITERAL];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(text, sizeof text, format, arguments);
	va_end(arguments);
	for (const char *at = text; *at != '\0'; at++) {
		if (*at == '`')
			part = (part + 1) % PARTS;
		else if (part == (source->keys->are_ranges ? FOR_KEYS : FOR_RANGES))
			continue;
		else if (*at == '@')
			put_string(source->prefix);
		else
			put_char(*at);
	}
}

CNumber c_number(uint64_t bits, Notation notation)
{
	CNumber number = {"INT64_MIN"}; /* as a literal, its magnitude would overflow */

	if (notation == AS_HEX)
		snprintf(number.text, sizeof number.text, "0x%" PRIx64, bits);
	else if (notation == AS_UNSIGNED)
		snprintf(number.text, sizeof number.text, "%" PRIu64 "%s", bits,
		         bits > INT64_MAX ? "u" : "");
	else if ((int64_t)bits != INT64_MIN)
		snprintf(number.text, sizeof number.text, "%" PRId64, (int64_t)bits);
	return number;
}

/* Always three octal digits, so that a digit after it is safe. A ? could start a trigraph. */
static void put_string_byte(char byte)
{
	if (byte < ' ' || byte > '~')
		put_format("\\%03o", (unsigned char)byte);
	else if (strchr("\"'\\?", byte) != NULL)
		put_format("\\%c", byte);
	else
		put_char(byte);
}

void put_c_long_string(const CSource *source, Span text, const char *name, size_t number)
{
	if (text.size <= LONGEST_LITERAL)
		return;
	put_c(source, "static const char @_%s_%zu[] = {", name, number);
	for (size_t i = 0; i < text.size; i++) {
		put_string(i % 16 == 0 ? "\n\t'" : " '");
		put_string_byte(text.bytes[i]);
		put_string("',");
	}
	put_string(" 0};\n\n");
}

void put_c_string(const CSource *source, Span text, const char *name, size_t number)
{
	if (text.size > LONGEST_LITERAL) {
		put_c(source, "@_%s_%zu", name, number);
		return;
	}
	put_char('"');
	for (size_t i = 0; i < text.size; i++)
		put_string_byte(text.bytes[i]);
	put_char('"');
}
