/* What the program that test_columns writes needs: the user's types, and how to print each column.
 */
#ifndef HEADER_COLUMNS_H
#define HEADER_COLUMNS_H

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { BASE = 1000 };

typedef int Whole;

typedef struct {
	int first, second;
} Pair;

typedef uint64_t NUMBERS_TYPE;
typedef const char *WORDS_TYPE;

/* With no room past its end, so that a sanitizer sees any read there. */
static const char *tight_copy(const char *word)
{
	static char *copy;

	free(copy);
	copy = (char *)malloc(strlen(word));
	return (const char *)memcpy(copy, word, strlen(word));
}

static void put_items(const uint32_t *items, int length)
{
	printf(length < 0 ? "|NONE" : length == 0 ? "|-" : "|");
	for (int i = 0; i < length; i++)
		printf("%" PRIx32 " ", items[i]);
}

#define NUMBERS(p, given) (p##_key)(given)
#define WORDS(p, given) tight_copy(given), strlen(given)

#define SIGNED(stem, value)                                                                        \
	((value) == stem##NONE ? printf("|NONE") : printf("|%" PRId64, (int64_t)(value)))
#define UNSIGNED(stem, value)                                                                      \
	((value) == stem##NONE ? printf("|NONE") : printf("|%" PRIu64, (uint64_t)(value)))
#define NAME(stem, value)                                                                          \
	printf("|%s", stem##name_of(value) != NULL ? stem##name_of(value) : "NONE")
#define SEQUENCE(stem, value) put_items((value).items, (value).length)
#define CONSTANT(stem, value) printf("|%d", value)
#define PAIR(stem, value) printf("|%d", (value).first + (value).second)

#define CASE(p, arguments, keys, type, show)                                                       \
	static void p##_case(void)                                                                 \
	{                                                                                          \
		p##_finger finger = p##_FINGER_INIT;                                               \
		for (size_t i = 0; i < sizeof(keys) / sizeof *(keys); i++) {                       \
			p##_##type found =                                                         \
				i % 3 == 0 ? p##_get(arguments(p, (keys)[i]))                      \
					   : p##_get_from(&finger, arguments(p, (keys)[i]));       \
			printf(#p);                                                                \
			show putchar('\n');                                                        \
		}                                                                                  \
	}

#endif
