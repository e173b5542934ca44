/*
 * For the first of ours, whose listing is the file runs: against an index like DXR's for IPv4, and
 * a branch-free binary search for IPv6. The searches are addresses on standard input.
 */
#include <arpa/inet.h>
#include <string.h>

#include "ours.h"

typedef FIRST(key) Key;

#include "versus.h"

enum { MOST_RUNS = 1 << 20 };

static Key starts[MOST_RUNS];
static FIRST(value) values[MOST_RUNS];
static size_t run_count = 1; /* the first starts at 0 */

static uint64_t big_endian(const unsigned char *bytes, size_t count)
{
	uint64_t number = 0;

	for (size_t i = 0; i < count; i++)
		number = number << 8 | bytes[i];
	return number;
}

/* Moves on by half, if the test holds. Clang would make a branch of a plain choice. */
#ifdef __clang__
static inline size_t opaque(size_t mask)
{
	__asm__("" : "+r"(mask));
	return mask;
}

#define HALF(at, test, half) ((at) + ((half)&opaque((test) ? SIZE_MAX : 0)))
#else
#define HALF(at, test, half) ((test) ? (at) + (half) : (at))
#endif

#ifdef IPV6
static int parse(const char *text, Key *key)
{
	unsigned char bytes[16];

	if (inet_pton(AF_INET6, text, bytes) != 1)
		return 0;
	*key = (Key){big_endian(bytes, 8), big_endian(bytes + 8, 8)};
	return 1;
}

static uint64_t highs[MOST_RUNS];

/* On the high halves, which nearly always settle it, and then on the low ones of those that tie. */
static inline uint64_t halves_get(Key key)
{
	const uint64_t *at = highs;

	for (size_t count = run_count; count > 1; count -= count / 2)
		at = HALF(at, at[count / 2] <= key.high, count / 2);

	size_t run = (size_t)(at - highs), first = 0;

	if (*at != key.high || starts[run].low <= key.low)
		return values[run];
	for (size_t count = run; count > 1; count -= count / 2) {
		Key start = starts[first + count / 2];

		first = HALF(first, (start.high < key.high) | (start.low <= key.low), count / 2);
	}
	return values[first];
}

/* The same on whole addresses, as a textbook has it. No search has the greatest high half. */
static inline uint64_t whole_get(Key key)
{
	const Key *at = starts;

	for (size_t count = run_count; count > 1; count -= count / 2) {
		const Key *middle = at + count / 2;

		at = HALF(at, middle->high < key.high + (middle->low <= key.low), count / 2);
	}
	return values[at - starts];
}

LOOPS(halves, (void)0, halves_get(key))
LOOPS(whole, (void)0, whole_get(key))
#define RIVALS ENTRANT(halves) ENTRANT(whole)

static size_t build_rival(void)
{
	for (size_t run = 0; run < run_count; run++)
		highs[run] = starts[run].high;
	return run_count * (sizeof *starts + sizeof *values);
}
#else
static int parse(const char *text, Key *key)
{
	unsigned char bytes[4];

	if (inet_pton(AF_INET, text, bytes) != 1)
		return 0;
	*key = (Key)big_endian(bytes, 4);
	return 1;
}

/*
 * As D16R of Zec, Rizzo and Mikuc. The entry for the high 16 bits has a count in its low 12: none,
 * for a value, or else that of some records. Those have a start and a value in one cache line.
 */
enum { COUNT_BITS = 12, LONG_LIST = (1 << COUNT_BITS) - 1 };

static uint32_t entries[1 << 16];
static struct __attribute__((packed)) Record {
	uint16_t start;
	FIRST(value) value;
} records[MOST_RUNS];

static inline uint64_t dxr_get(Key key)
{
	size_t entry = entries[key >> 16], count = entry & LONG_LIST;

	if (count == 0)
		return entry >> COUNT_BITS;

	const struct Record *at = records + (entry >> COUNT_BITS);

	if (count == LONG_LIST)
		count = at++->start;
	for (; count > 1; count -= count / 2)
		at = HALF(at, at[count / 2].start <= (uint16_t)key, count / 2);
	return at->value;
}

LOOPS(dxr, (void)0, dxr_get(key))
#define RIVALS ENTRANT(dxr)

static size_t build_rival(void)
{
	size_t used = 0;

	for (size_t high = 0, first = 0, end; high < 1 << 16; high++) {
		while (first + 1 < run_count && starts[first + 1] <= high << 16)
			first++;
		for (end = first + 1; end < run_count && starts[end] >> 16 == high;)
			end++;
		entries[high] = (uint32_t)values[first] << COUNT_BITS;
		if (end - first == 1)
			continue;
		entries[high] = (uint32_t)(used << COUNT_BITS |
		                           (end - first < LONG_LIST ? end - first : LONG_LIST));
		if (end - first >= LONG_LIST)
			records[used++].start = (uint16_t)(end - first);
		for (size_t run = first; run < end; run++)
			records[used++] = (struct Record){(uint16_t)starts[run], values[run]};
	}
	return sizeof entries + used * sizeof *records;
}
#endif

#define OUR_LOOPS(name)                                                                            \
	LOOPS(name, name##_finger finger = name##_FINGER_INIT,                                     \
	      name##_get_from(&finger, OWN_KEY(name, key)))
#ifdef IPV6
#define OWN_KEY(name, key) ((name##_key){(key).high, (key).low})
#else
#define OWN_KEY(name, key) (key)
#endif
OURS(OUR_LOOPS)

/* With an argument, it only prints the rival's bytes. */
int main(int argc, char **argv)
{
	static Entrant entrants[] = {RIVALS OURS(ENTRANT) RUST_ENTRANT};
	FILE *runs = fopen("runs", "r");
	char word[64];

	(void)argv;
	while (runs != NULL && run_count < MOST_RUNS && fscanf(runs, "%63s%*[^\n]", word) == 1)
		run_count += (size_t)parse(word, &starts[run_count]);
	for (size_t run = 0; run < run_count; run++)
		values[run] = FIRST(get)(starts[run]);

	size_t bytes = build_rival();

	if (argc > 1)
		return printf("%zu\n", bytes) < 0;
	while (search_count < MOST_SEARCHES && scanf("%63s", word) == 1)
		search_count += (size_t)parse(word, &searches[search_count]);
	return COMPARE(entrants);
}
