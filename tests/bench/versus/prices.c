/* The plans of ../steps.c, beside a known number of cycles. The searches are decimal numbers. */
#include "ours.h"

typedef uint64_t Key;

#define MUST_AGREE 0
#include "versus.h"

/* Each shift and each exclusive or takes a cycle, and waits for the one before. */
static inline uint64_t after_200_cycles(uint64_t number)
{
	for (int i = 0; i < 100; i++) {
		number ^= number >> 1;
		__asm__("" : "+r"(number));
	}
	return number;
}

LOOPS(clock, (void)0, after_200_cycles(key))

#define OUR_LOOPS(name) LOOPS(name, (void)0, name##_get((name##_key)key))
OURS(OUR_LOOPS)

int main(void)
{
	static Entrant entrants[] = {ENTRANT(clock) OURS(ENTRANT)};
	char line[32];

	while (search_count < MOST_SEARCHES && fgets(line, sizeof line, stdin) != NULL)
		searches[search_count++] = strtoull(line, NULL, 10);
	return COMPARE(entrants);
}
