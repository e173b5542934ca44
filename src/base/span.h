/* A run of bytes that someone else owns. It need not end in NUL. */
#ifndef BASE_SPAN_H
#define BASE_SPAN_H

#include <stdbool.h>
#include <stddef.h>
#include <string.h>

typedef struct {
	const char *bytes;
	size_t size;
} Span;

/* The initialiser for a literal, which may hold NULs. */
#define SPAN(literal)                                                                              \
	{                                                                                          \
		literal, sizeof(literal) - 1                                                       \
	}

static inline Span span_of(const char *string)
{
	return (Span){string, strlen(string)};
}

static inline Span span_between(const char *start, const char *end)
{
	return (Span){start, (size_t)(end - start)};
}

static inline const char *span_end(Span span)
{
	return span.bytes + span.size;
}

static inline Span span_after(Span span, size_t skipped)
{
	return (Span){span.bytes + skipped, span.size - skipped};
}

static inline bool span_equal(Span a, Span b)
{
	return a.size == b.size && memcmp(a.bytes, b.bytes, a.size) == 0;
}

static inline bool span_is(Span span, const char *string)
{
	return span_equal(span, span_of(string));
}

static inline bool span_starts(Span span, const char *prefix)
{
	size_t size = strlen(prefix);

	return span.size >= size && memcmp(span.bytes, prefix, size) == 0;
}

static inline bool span_has(Span span, char byte)
{
	return memchr(span.bytes, byte, span.size) != NULL;
}

static inline size_t span_count(Span span, char byte)
{
	size_t count = 0;

	for (size_t i = 0; i < span.size; i++)
		count += span.bytes[i] == byte;
	return count;
}

/* The order of LC_ALL=C sort. */
static inline int span_compare(Span a, Span b)
{
	int order = memcmp(a.bytes, b.bytes, a.size < b.size ? a.size : b.size);

	return order != 0 ? order : (a.size > b.size) - (a.size < b.size);
}

static inline bool is_blank(char byte)
{
	return byte == ' ' || byte == '\t';
}

static inline bool is_digit(char byte)
{
	return byte >= '0' && byte <= '9';
}

/* Of ASCII, whatever the locale. */
static inline char in_lower_case(char byte)
{
	return (char)(byte >= 'A' && byte <= 'Z' ? byte - 'A' + 'a' : byte);
}

static inline Span span_trim(Span span)
{
	while (span.size > 0 && is_blank(span.bytes[0]))
		span = span_after(span, 1);
	while (span.size > 0 && is_blank(span.bytes[span.size - 1]))
		span.size--;
	return span;
}

/*
 * Takes the next item off a list with commas between, and returns false after the last. An empty
 * list has one empty item.
 */
static inline bool take_listed(const char **list, Span *item)
{
	if (*list == NULL)
		return false;
	for (*item = (Span){*list, 0}; *span_end(*item) != ',' && *span_end(*item) != '\0';)
		item->size++;
	*list = *span_end(*item) == ',' ? span_end(*item) + 1 : NULL;
	return true;
}

#endif
