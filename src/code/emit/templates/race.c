/* The parts of a race: the trace, two rivals, the loops that are timed, and the verdict. */
#include "code/emit/templates/basics.h"

#define LENGTH 1000
#define FINGERS 1
#define RIVALS 2
#define LAST 1
#define GREATEST UINT64_MAX
#define COMPARE lf_compare
#define NEXT next_key
#define ELEMENT trace[i]
#define ELSEWHERE 0
#define SEARCH plain_seek(finger, key)
#define lf_values ARRAY
#define plain_finger lf_finger
#define plain_seek lf_seek
#define plain_INLINE lf_INLINE
#define HAS_VALUES 1

extern const lf_key lf_keys[];

//: opening
/*
 * A race between ways to search one table, written by TOOL. Build it as you do
 * your program, and run it on the machine that matters:
 *
 *         cc -O2 race.c && ./a.out
 */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#if TEXT_KEYS
typedef const char *Key;
#else
typedef KEY_TYPE Key;
#endif

/* Large arrays come as letters, which compile faster than numbers. */
typedef struct {
	const char *const *lines, *at;
	uint64_t last;
} Packed;

static uint64_t next_number(Packed *packed)
{
	uint64_t step = 0, scale = 1;

	if (*packed->at == '\0')
		packed->at = *packed->lines++;
	for (; *packed->at >= 'a'; scale *= 26)
		step += scale * (uint64_t)(*packed->at++ - 'a');
	step += scale * (uint64_t)(*packed->at++ - 'A');
	return packed->last += step & 1 ? ~(step >> 1) : step >> 1;
}

#if TEXT_KEYS
/* A text that is unpacked has its length in the two bytes before it. */
#define LENGTH_OF(key) ((size_t)(unsigned char)(key)[-1] << 8 | (unsigned char)(key)[-2])

static Key next_key(Packed *packed)
{
	static unsigned char *room, *end;
	size_t size = 0;

	if (room == NULL || end - room < COUNT + 3) {
		room = (unsigned char *)malloc(1 << 20);
		if (room == NULL) {
			fputs("out of memory\n", stderr);
			exit(EXIT_FAILURE);
		}
		end = room + (1 << 20);
	}
	while ((room[size + 2] = (unsigned char)next_number(packed)) != 0)
		size++;
	room[0] = (unsigned char)size;
	room[1] = (unsigned char)(size >> 8);
	room += size + 3;
	return (const char *)room - size - 1;
}
#else
static Key next_key(Packed *packed)
{
	uint64_t bits = next_number(packed);
	Key key;

#if IPV6_KEYS
	key.high = bits;
	key.low = next_number(packed);
#else
#if DOUBLE_KEYS
	memcpy(&key, &bits, sizeof key);
#else
	key = (Key)bits;
#endif
#endif
	return key;
}
#endif

//: trace
static Key trace[LENGTH];

//: start of loader
static void LOADER(void)
{
	static const char *const lines[] = {
		//:
		"A", "B", "C", "D",
		//: end of loader
	};
	Packed packed = {lines, "", 0};

	for (size_t i = 0; i < COUNT; i++)
		ELEMENT = NEXT(&packed);
}

//: loops
/* A finger that is all zeros is new, in every entrant. */
#if FINGERS > 1
#define NEW_FINGERS(who)                                                                           \
	static who##_finger fingers[FINGERS];                                                      \
	memset(fingers, 0, sizeof fingers)
#define FINGER(i) &fingers[trace_streams[i]]
#else
#define NEW_FINGERS(who)                                                                           \
	who##_finger finger;                                                                       \
	memset(&finger, 0, sizeof finger)
#define FINGER(i) &finger
#endif

/* The compiler cannot know that it is 0, so a search whose place depends on it must wait. */
static volatile size_t zero;

/* Each entrant is inlined in loops of its own: two that are timed, and one that checks. */
#define LOOPS(who)                                                                                 \
	static uint64_t who##_independent(size_t length)                                           \
	{                                                                                          \
		uint64_t sum = 0;                                                                  \
		NEW_FINGERS(who);                                                                  \
		for (size_t i = 0; i < length; i++)                                                \
			sum += (uint64_t)who##_race(FINGER(i), trace[i]);                          \
		return sum;                                                                        \
	}                                                                                          \
	static uint64_t who##_dependent(size_t length)                                             \
	{                                                                                          \
		uint64_t sum = 0, found = 0;                                                       \
		size_t mask = zero;                                                                \
		NEW_FINGERS(who);                                                                  \
		for (size_t i = 0; i < length; i++) {                                              \
			found = (uint64_t)who##_race(FINGER(i),                                    \
			                             trace[i + ((size_t)found & mask)]);           \
			sum += found;                                                              \
		}                                                                                  \
		return sum;                                                                        \
	}                                                                                          \
	static void who##_answer(size_t start, size_t count, long long *answers)                   \
	{                                                                                          \
		NEW_FINGERS(who);                                                                  \
		for (size_t i = start; i < start + count; i++)                                     \
			answers[i - start] = who##_race(FINGER(i), trace[i]);                      \
	}

enum { INDEPENDENT, DEPENDENT, LOOP_COUNT, MOST_ROUNDS = 99 };

typedef struct {
	const char *name;
	uint64_t bytes;
	const char *command; /* that writes it */
	void (*answer)(size_t start, size_t count, long long *answers);
	uint64_t (*loops[LOOP_COUNT])(size_t length);
	double times[LOOP_COUNT][MOST_ROUNDS]; /* nanoseconds a search, least first */
} Entrant;

#define FUNCTIONS(who) who##_answer, {who##_independent, who##_dependent}, {{0}},

//: comparison of doubles
#define COMPARE_DOUBLES(a, b) ((a) < (b) ? -1 : (a) > (b))

//: rivals
/* What a careful programmer writes by hand: an inlined binary search that compares in place. */
lf_INLINE long lf_find(lf_key key)
{
#if IS_WIDE
	size_t low = 0, high = COUNT;

	while (low < high) {
		size_t middle = (low + high) / 2;
		int order = COMPARE(key, lf_keys[middle]);

		if (order == 0)
			return (long)middle;
		if (order < 0)
			high = middle;
		else
			low = middle + 1;
	}
#if RANGES
	return (long)low - 1;
#else
	return -1;
#endif
#else
	size_t first = 0, count = COUNT;

	while (count > 0) {
		size_t half = count / 2;

		if (key < lf_keys[first + half]) {
			count = half;
		} else {
			lf_HIDE(first); /* so it stays a branch */
			first += half + 1;
			count -= half + 1;
		}
	}
#if RANGES
	return (long)first - 1;
#else
	return first > 0 && lf_keys[first - 1] == key ? (long)first - 1 : -1;
#endif
#endif
}

/* The same, behind a check of the last hit. */
typedef struct {
#if HAS_INTEGERS
	uint64_t low, width;
#else
	lf_key low, high;
	int has_hit;
#endif
	long rank;
} lf_finger, last_hit_finger;

#define lf_seek(finger, key) ((void)(finger), lf_find(key))

lf_INLINE long last_hit_seek(last_hit_finger *finger, lf_key key)
{
	long rank;

#if HAS_INTEGERS
	if ((uint64_t)key - finger->low < finger->width)
#else
#if RANGES
	if (finger->has_hit && COMPARE(key, finger->low) >= 0 &&
	    (finger->rank == LAST || COMPARE(key, finger->high) < 0))
#else
	if (finger->has_hit && COMPARE(key, finger->low) == 0)
#endif
#endif
		return finger->rank;
	rank = lf_find(key);
	if (rank < 0)
		return rank;
#if HAS_INTEGERS
	finger->low = (uint64_t)lf_keys[rank];
#if RANGES
	finger->width = (rank < LAST ? (uint64_t)lf_keys[rank + 1] : GREATEST) - finger->low;
#else
	finger->width = 1;
#endif
#else
	finger->low = lf_keys[rank];
#if RANGES
	finger->high = lf_keys[rank + (rank < LAST)];
#endif
	finger->has_hit = 1;
#endif
	return finger->rank = rank;
}

//: value of a rank
lf_INLINE long long value_of(long rank)
{
#if HAS_VALUES
	return rank < 0 ? (long long)ELSEWHERE : (long long)lf_values[rank];
#else
	return rank;
#endif
}

//:
extern const uint64_t lf_digests[], lf_key_factors[];
//: digest of a rank
lf_INLINE long long digest_of(long rank, Key key)
{
	uint64_t digest = lf_digests[rank + 1];

#if HAS_INTEGERS
	digest += lf_key_factors[rank + 1] * (uint64_t)key;
#else
	(void)key;
#endif
	return (long long)digest;
}

//:
#define lf_race plain_race
//: entrant
plain_INLINE long long lf_race(lf_finger *finger, Key key)
{
	return SEARCH;
}

//:
LOOPS(plain)

static Entrant entrants[] = {{"", 0, "", FUNCTIONS(plain)},
                             {"", 0, "", FUNCTIONS(plain)},
                             {"", 0, "", FUNCTIONS(plain)}};
extern const char *const heading, *const stretch, *const caveat, *const noun;
#define load LOADER

//: judge
#define ENTRANTS (sizeof entrants / sizeof entrants[0])

#define FEWEST_ROUNDS 3
#define BLOCK 16384
#define LEARNABLE 100000 /* searches, by a branch predictor */

/* In seconds: the check of all entrants, and the least that is timed at once. */
static const double check_time = 0.6, sample_time = 0.01;

#ifndef SECONDS
#define SECONDS 2 /* for all the rounds; up to four times that while noise hides the winner */
#endif

/* Where the code happens to lie moves a time by so much. */
static const double least_noise = 0.05;

static int rounds;

static double seconds(void)
{
	clock_t now = clock();

	if (now == (clock_t)-1) {
		fputs("there is no clock\n", stderr);
		exit(EXIT_FAILURE);
	}
	return (double)now / CLOCKS_PER_SEC;
}

/* Compares all answers, for as many searches as there is time for. Returns how many. */
static size_t check(void)
{
	static long long expected[BLOCK], found[BLOCK];
	double deadline = seconds() + check_time;
	size_t start = 0;

	while (start < LENGTH && (start < LEARNABLE || seconds() < deadline)) {
		size_t count = LENGTH - start < BLOCK ? LENGTH - start : BLOCK;

		entrants[0].answer(start, count, expected);
		for (size_t e = 1; e < ENTRANTS; e++) {
			entrants[e].answer(start, count, found);
			for (size_t i = 0; i < count; i++) {
				if (found[i] == expected[i])
					continue;
				fprintf(stderr,
				        "%s and %s disagree on search %lu: %s %lld, and %lld\n",
				        entrants[0].name, entrants[e].name,
				        (unsigned long)(start + i + 1), noun, expected[i],
				        found[i]);
				exit(EXIT_FAILURE);
			}
		}
		start += count;
	}
	return start;
}

static void time_once(Entrant *entrant, int loop, size_t length, uint64_t sum)
{
	double start = seconds(), spent, searches = 0, *times = entrant->times[loop];
	int place = rounds;

	do {
		/* Reading the clock costs as much as some hundred searches. */
		for (size_t done = 0; done < LEARNABLE; done += length) {
			searches += (double)length;
			if (entrant->loops[loop](length + zero) == sum)
				continue;
			fprintf(stderr, "%s and %s disagree\n", entrants[0].name, entrant->name);
			exit(EXIT_FAILURE);
		}
	} while ((spent = seconds() - start) < sample_time);
	for (; place > 0 && times[place - 1] > spent * 1e9 / searches; place--)
		times[place] = times[place - 1];
	times[place] = spent * 1e9 / searches;
}

static double best(size_t e, int loop)
{
	return entrants[e].times[loop][0];
}

typedef enum { DIFFERENT, TIED, HIDDEN } Outcome;

/*
 * Noise only adds time. So a best time may still be too high, by about as much as the next best
 * rounds are above it.
 */
static Outcome outcome(size_t a, size_t b, int loop)
{
	size_t fast = best(a, loop) < best(b, loop) ? a : b, slow = a + b - fast;
	double gap = best(slow, loop) - best(fast, loop), tie = least_noise * best(fast, loop);
	double slow_noise = entrants[slow].times[loop][rounds / 4 + 1] - best(slow, loop);
	double fast_noise = entrants[fast].times[loop][rounds / 4 + 1] - best(fast, loop);

	if (a == b || (gap <= tie && slow_noise <= 2 * tie && fast_noise <= 2 * tie))
		return TIED;
	return gap > tie && gap > slow_noise ? DIFFERENT : HIDDEN;
}

static size_t fastest(size_t first, size_t end, int loop)
{
	size_t found = first;

	for (size_t e = first; e < end; e++)
		found = best(e, loop) < best(found, loop) ? e : found;
	return found;
}

static int is_hidden(void)
{
	for (int loop = 0; loop < LOOP_COUNT; loop++)
		for (size_t e = 0; e < ENTRANTS; e++)
			if (outcome(e, fastest(RIVALS, ENTRANTS, loop), loop) == HIDDEN)
				return 1;
	return 0;
}

/* All take turns, so that whatever else the machine does falls on each alike. */
static void time_all(size_t length)
{
	uint64_t sum = entrants[0].loops[INDEPENDENT](length);
	double start = seconds();

	do {
		for (size_t e = 0; e < ENTRANTS; e++)
			for (int loop = 0; loop < LOOP_COUNT; loop++)
				time_once(&entrants[e], loop, length, sum);
	} while (++rounds < FEWEST_ROUNDS ||
	         (rounds < MOST_ROUNDS && seconds() < start + SECONDS * (is_hidden() ? 4 : 1)));
}

static void judge(int loop)
{
	size_t ours = fastest(RIVALS, ENTRANTS, loop), rival = fastest(0, RIVALS, loop);
	const char *name = entrants[ours].name, *other = entrants[rival].name;

	printf("%s: ", loop == INDEPENDENT ? "Independent" : "Dependent");
	if (outcome(ours, rival, loop) == HIDDEN)
		printf("noise hides whether %s, our best, beats the rival %s.\n", name, other);
	else if (outcome(ours, rival, loop) == TIED)
		printf("%s, our best, ties with the rival %s.\n", name, other);
	else if (best(ours, loop) < best(rival, loop))
		printf("%s wins, %.1f times as fast as the better rival, %s.\n", name,
		       best(rival, loop) / best(ours, loop), other);
	else
		printf("the rival %s beats our best, %s, and is %.1f times as fast.\n", other, name,
		       best(ours, loop) / best(rival, loop));
	for (size_t e = RIVALS; e < ENTRANTS; e++) {
		if (e != ours && outcome(e, ours, loop) == TIED)
			printf("  %s ties with %s.\n", entrants[e].name, name);
		if (outcome(e, ours, loop) == HIDDEN)
			printf("  Noise hides whether %s is slower than %s.\n", entrants[e].name,
			       name);
	}
}

/* The smallest of ours that is within a tie of the fastest in these loops; else 0. */
static size_t smallest_of_best(int first_loop, int last_loop)
{
	size_t found = 0;

	for (size_t e = RIVALS; e < ENTRANTS; e++) {
		int is_best = found == 0 || entrants[e].bytes < entrants[found].bytes;

		for (int loop = first_loop; loop <= last_loop; loop++)
			is_best &= best(e, loop) <=
			           (1 + least_noise) * best(fastest(RIVALS, ENTRANTS, loop), loop);
		found = is_best ? e : found;
	}
	return found;
}

static void advise(size_t e, const char *purpose)
{
	printf("%s, write %s with:\n  %s\n", purpose, entrants[e].name, entrants[e].command);
}

int main(void)
{
	size_t length;

	load();
	length = check();
	time_all(length);
	printf("%s\nAll agree on %s %lu. Nanoseconds a search, at best of %d rounds:\n\n", heading,
	       stretch, (unsigned long)length, rounds);
	printf("%-9s %10s %12s %10s\n", "", "bytes", "independent", "dependent");
	for (size_t e = 0; e < ENTRANTS; e++)
		printf("%-9s %10.0f %12.2f %10.2f%s\n", entrants[e].name, (double)entrants[e].bytes,
		       best(e, INDEPENDENT), best(e, DEPENDENT), e < RIVALS ? "  (rival)" : "");
	putchar('\n');
	if (length < LEARNABLE)
		printf("Warning: the trace is so short that the branch predictor may learn it, which\n"
		       "flatters all code that branches. Record %d searches or more.\n\n",
		       2 * LEARNABLE);
	judge(INDEPENDENT);
	judge(DEPENDENT);
	if (is_hidden())
		puts("For a clear answer, run it on a quiet machine, or build it with -DSECONDS=20.");
	printf("\n%s", caveat);
	if (smallest_of_best(INDEPENDENT, DEPENDENT) > 0) {
		advise(smallest_of_best(INDEPENDENT, DEPENDENT), "For both");
	} else {
		advise(smallest_of_best(INDEPENDENT, INDEPENDENT), "For independent searches");
		advise(smallest_of_best(DEPENDENT, DEPENDENT), "For dependent searches");
	}
	return fflush(stdout) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
