/*
 * usage: icu                  prints ICU's version of Unicode, then both names of each property
 *        icu PROPERTY <LISTING
 * Compares what lfcode -T table printed with ICU's value for every code point.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unicode/uchar.h>

enum { CODE_POINTS = 0x110000, NO_VALUE = -1 };

static void list(UProperty first, UProperty limit)
{
	for (UProperty property = first; property < limit; property++) {
		const char *name = u_getPropertyName(property, U_LONG_PROPERTY_NAME);
		const char *alias = u_getPropertyName(property, U_SHORT_PROPERTY_NAME);

		printf("%s %s\n", name, alias != NULL ? alias : name);
	}
}

/* A mapping that leaves a code point as it is has no value there. */
static int32_t expected(UProperty property, UChar32 point)
{
	int32_t mapped = property == UCHAR_BIDI_MIRRORING_GLYPH       ? u_charMirror(point)
	                 : property == UCHAR_SIMPLE_UPPERCASE_MAPPING ? u_toupper(point)
	                                                              : NO_VALUE;

	if (mapped == NO_VALUE)
		return u_getIntPropertyValue(point, property);
	return mapped == point ? NO_VALUE : mapped;
}

static int32_t value_named(UProperty property, const char *name)
{
	char *end;
	int32_t value = (int32_t)strtol(name, &end, 10);

	if (*end != '\0' &&
	    (value = u_getPropertyValueEnum(property, name)) == UCHAR_INVALID_CODE) {
		printf("ICU knows no value \"%s\"\n", name);
		exit(1);
	}
	return value;
}

static void read_listing(UProperty property, int32_t *values)
{
	char line[256], *rest;
	int32_t before = NO_VALUE;
	int holds_ranges = 0;
	long next = 0;

	while (fgets(line, sizeof line, stdin) != NULL) {
		line[strcspn(line, "\n")] = '\0';
		holds_ranges |= strcmp(line, "#holds\tranges") == 0;
		if (line[0] == '#')
			continue;

		long key = strtol(line, &rest, 16);
		int32_t value = *rest == '\t' ? value_named(property, rest + 1) : NO_VALUE;

		while (next < key && next < CODE_POINTS)
			values[next++] = before;
		if (key < CODE_POINTS)
			values[next++] = value;
		before = holds_ranges ? value : NO_VALUE;
	}
	while (next < CODE_POINTS)
		values[next++] = before;
}

int main(int argc, char **argv)
{
	static int32_t values[CODE_POINTS];

	if (argc < 2) {
		puts(U_UNICODE_VERSION);
		list(UCHAR_BINARY_START, UCHAR_BINARY_LIMIT);
		list(UCHAR_INT_START, UCHAR_INT_LIMIT);
		return 0;
	}

	UProperty property = u_getPropertyEnum(argv[1]);

	read_listing(property, values);
	for (UChar32 point = 0; point < CODE_POINTS; point++) {
		if (values[point] != expected(property, point)) {
			printf("%s of U+%04X is %d, not %d\n", argv[1], (unsigned)point,
			       values[point], expected(property, point));
			return 1;
		}
	}
	return 0;
}
