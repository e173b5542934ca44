/*
 * Times lfcode's plans beside their rivals, in both loops and in turns, and prints a row for each:
 * its name, and its best nanoseconds a search. All must give the same sum of values.
 *
 * The file that includes this defines Key, and `searches`. ours.h is generated: it has the headers,
 * and OURS(EACH), which names their prefixes.
 */
#ifndef VERSUS_H
#define VERSUS_H

#include <stdio.h>
#include <stdlib.h>

#include "../clock.h"

enum { MOST_SEARCHES = 3000000, STRETCH = 20000, INDEPENDENT = 0, DEPENDENT = 1 };

#ifndef MUST_AGREE
#define MUST_AGREE 1
#endif

#ifndef ROUNDS
#define ROUNDS 15
#endif

static Key searches[MOST_SEARCHES];
static size_t search_count;

/* The compiler cannot know that it is 0, so a search whose place depends on it must wait. */
static volatile size_t zero;

/* Each loop starts a cache line, since its place there moves a time of a few cycles. */
#define LOOP static __attribute__((noinline, aligned(64))) uint64_t

/* `start` declares what the searches share, and `get` is the value of `key`. */
#define LOOPS(name, start, get)                                                                    \
	LOOP name##_independent(const Key *keys, size_t count, size_t mask)                        \
	{                                                                                          \
		uint64_t sum = mask;                                                               \
		start;                                                                             \
		for (size_t i = 0; i < count; i++) {                                               \
			Key key = keys[i];                                                         \
			sum += (uint64_t)(get);                                                    \
		}                                                                                  \
		return sum;                                                                        \
	}                                                                                          \
	LOOP name##_dependent(const Key *keys, size_t count, size_t mask)                          \
	{                                                                                          \
		uint64_t sum = 0, value = 0;                                                       \
		start;                                                                             \
		for (size_t i = 0; i < count; i++) {                                               \
			Key key = keys[i + (value & mask)];                                        \
			sum += value = (uint64_t)(get);                                            \
		}                                                                                  \
		return sum;                                                                        \
	}

typedef uint64_t Loop(const Key *keys, size_t count, size_t mask);

typedef struct {
	const char *name;
	Loop *loops[2];
	double best[2][MOST_SEARCHES / STRETCH]; /* seconds, by loop and stretch */
} Entrant;

#define ENTRANT(name) {#name, {name##_independent, name##_dependent}, {{0}}},

/* Rust's loops are compiled apart, if at all. */
#ifdef WITH_RUST
Loop rust_independent, rust_dependent;
#define RUST_ENTRANT ENTRANT(rust)
#else
#define RUST_ENTRANT
#endif

/* A stretch takes too short a time for most noise to fall on it in every round. */
static uint64_t time_stretches(Entrant *entrant, size_t loop)
{
	uint64_t sum = 0;

	for (size_t first = 0; first < search_count; first += STRETCH) {
		size_t count = search_count - first < STRETCH ? search_count - first : STRETCH;
		double start = clock_seconds(), *best = &entrant->best[loop][first / STRETCH];

		sum += entrant->loops[loop](searches + first, count, zero);

		double time = clock_seconds() - start;

		*best = *best == 0 || time < *best ? time : *best;
	}
	return sum;
}

static double nanoseconds(const Entrant *entrant, size_t loop)
{
	double seconds = 0;

	for (size_t i = 0; i < MOST_SEARCHES / STRETCH; i++)
		seconds += entrant->best[loop][i];
	return 1e9 * seconds / (double)search_count;
}

static int compare(Entrant *entrants, size_t count)
{
	uint64_t expected = time_stretches(entrants, INDEPENDENT);

	for (size_t turn = 0; turn < 2 * count * ROUNDS; turn++) {
		if (time_stretches(&entrants[turn / 2 % count], turn % 2) != expected &&
		    MUST_AGREE) {
			fprintf(stderr, "%s and %s disagree\n", entrants->name,
			        entrants[turn / 2 % count].name);
			return EXIT_FAILURE;
		}
	}
	for (Entrant *entrant = entrants; entrant < entrants + count; entrant++)
		printf("%s %.3f %.3f\n", entrant->name, nanoseconds(entrant, INDEPENDENT),
		       nanoseconds(entrant, DEPENDENT));
	return EXIT_SUCCESS;
}

#define COMPARE(entrants) compare(entrants, sizeof(entrants) / sizeof *(entrants))

#endif
