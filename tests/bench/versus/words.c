/*
 * Against gperf's functions, which ours.h has too, and GPERFS(EACH) names. They return a struct
 * with a value, or NULL for 0. The searches are words.
 */
#include <string.h>

#include "ours.h"

typedef struct {
	const char *bytes;
	size_t length;
} Key;

#include "versus.h"

enum { LONGEST_WORD = 255 };

static inline int value_in(const struct keyword *found)
{
	return found != NULL ? found->value : 0;
}

#define GPERF_LOOPS(name) LOOPS(name, (void)0, value_in(name(key.bytes, key.length)))
GPERFS(GPERF_LOOPS)

#define OUR_LOOPS(name) LOOPS(name, (void)0, name##_get(key.bytes, key.length))
OURS(OUR_LOOPS)

int main(void)
{
	static Entrant entrants[] = {GPERFS(ENTRANT) OURS(ENTRANT) RUST_ENTRANT};
	static char text[16 * MOST_SEARCHES];

	for (char *at = text; search_count < MOST_SEARCHES &&
	                      at + LONGEST_WORD < text + sizeof text && scanf("%255s", at) == 1;
	     at += strlen(at) + 1)
		searches[search_count++] = (Key){at, strlen(at)};
	return COMPARE(entrants);
}
