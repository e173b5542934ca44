/* Against gperf's in_word_set, which ours.h has too, for a set. The searches are words. */
#include <string.h>

#include "ours.h"

typedef struct {
	const char *bytes;
	size_t length;
} Key;

#include "versus.h"

enum { LONGEST_WORD = 255 };

LOOPS(gperf, (void)0, in_word_set(key.bytes, key.length) != NULL)

#define OUR_LOOPS(name) LOOPS(name, (void)0, name##_get(key.bytes, key.length))
OURS(OUR_LOOPS)

int main(void)
{
	static Entrant entrants[] = {ENTRANT(gperf) OURS(ENTRANT) RUST_ENTRANT};
	static char text[16 * MOST_SEARCHES];

	for (char *at = text; search_count < MOST_SEARCHES &&
	                      at + LONGEST_WORD < text + sizeof text && scanf("%255s", at) == 1;
	     at += strlen(at) + 1)
		searches[search_count++] = (Key){at, strlen(at)};
	return COMPARE(entrants);
}
