/* What the property tests share. Each program runs the case that its argument names. */
#ifndef PROPERTY_CHECK_H
#define PROPERTY_CHECK_H

#include <stdio.h>
#include <stdlib.h>

#include "base/bits.h"

/* On failure, prints the condition and a printf message that says which input it was. */
#define CHECK(condition, ...)                                                                      \
	do {                                                                                       \
		if (!(condition)) {                                                                \
			fprintf(stderr, "%s:%d: %s: ", __FILE__, __LINE__, #condition);            \
			fprintf(stderr, __VA_ARGS__);                                              \
			fputc('\n', stderr);                                                       \
			abort();                                                                   \
		}                                                                                  \
	} while (0)

/* Under a sanitizer, a random case takes four times as long, so long loops try a quarter of theirs.
 */
#ifdef CHECKING
#define MANY(cases) ((cases) / 4)
#else
#define MANY(cases) (cases)
#endif

typedef struct {
	const char *name;
	void (*run)(void);
} Case;

static inline int run_case(const Case *cases, size_t count, int argc, char **argv)
{
	for (size_t i = 0; i < count && argc == 2; i++) {
		if (strcmp(cases[i].name, argv[1]) == 0) {
			cases[i].run();
			return 0;
		}
	}
	fprintf(stderr, "no such case\n");
	return 2;
}

#endif
