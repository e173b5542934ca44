/*
 * Looks up the probes of test_plans, from standard input, and prints their lines with the values
 * that it finds. plans.h has the headers, and PLANS(EACH), with each one's prefix, type of key, and
 * NAME or NUMBER.
 */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "plans.h"

typedef struct {
	uint64_t high, low;
	double number;
	char *text;
	size_t length;
} Probe;

#define SIGNED(p) (int64_t) probe->high
#define UNSIGNED(p) probe->high
#define IPV4(p) (uint32_t) probe->high
#define DOUBLE(p) probe->number
#define TEXT(p) probe->text, probe->length
#define IPV6(p)                                                                                    \
	(p##_key)                                                                                  \
	{                                                                                          \
		probe->high, probe->low                                                            \
	}

#define NAME(p) puts(p##_names[value])
#define NUMBER(p) printf("%" PRId64 "\n", (int64_t)value)

#define ANSWER(p, key, print)                                                                      \
	static int p##_answer(const Probe *probe)                                                  \
	{                                                                                          \
		static p##_finger finger = p##_FINGER_INIT;                                        \
		p##_value value = p##_get(key(p));                                                 \
		if (p##_get_from(&finger, key(p)) != value)                                        \
			return puts("the finger differs");                                         \
		return value == p##_NONE ? puts("NONE") : print(p);                                \
	}

PLANS(ANSWER)

#define ENTRY(p, key, print) p##_answer,

int main(void)
{
	static int (*const answers[])(const Probe *) = {PLANS(ENTRY)};
	char line[200], *at;

	while (fgets(line, sizeof line, stdin) != NULL) {
		unsigned long number = strtoul(line + 1, &at, 10);
		Probe probe = {.high = strtoull(at, &at, 16)};

		probe.low = strtoull(at, &at, 16);
		memcpy(&probe.number, &probe.high, sizeof probe.number);
		/* With no room past its end, so that a sanitizer sees any read there. */
		probe.length = strcspn(at + 2, " ");

		char *room = malloc(probe.length + 1);

		probe.text = memcpy(room + 1, at + 2, probe.length);
		printf("%.*s ", (int)(at + 2 + probe.length - line), line);
		answers[number - 1](&probe);
		free(room);
	}
	return 0;
}
