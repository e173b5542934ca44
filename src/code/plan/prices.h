/*
 * What the parts of a plan cost. A time is in cycles: those that a search takes among independent
 * ones, plus a quarter of those that it takes when the next must wait for it. The bytes of code are
 * a little more than gcc and clang make at -O2 for x86-64.
 *
 * "make bench PARTS=prices" measures most of them again, from plans that differ by one step. Those
 * of a finger come from lfcode's own races. A change here should also leave the parts unicode,
 * symbols and addresses no worse.
 */
#ifndef PLAN_PRICES_H
#define PLAN_PRICES_H

#include <stdint.h>

#define TIME_OF_CALLER 2.2 /* which fetches the key, and uses the value */
#define TIME_OF_OPERATION 0.5
#define TIME_OF_LOAD 1.3
#define TIME_OF_UNPACKING 1.8
#define TIME_OF_CLAMP 0.8
#define TIME_OF_BRANCH 0.6
#define TIME_OF_DETOUR 1.5    /* more, to the less busy side of a branch and back */
#define TIME_OF_SURPRISE 22.0 /* a branch that the predictor gets wrong */
#define TIME_OF_HALVING 3.7
#define TIME_OF_SCANNING 1.3   /* a run */
#define TIME_OF_HASHING 10.0   /* to a slot, and the checks there */
#define TIME_OF_COMPARING 14.0 /* two texts */
#define TIME_OF_CALL 3.0
#define TIME_OF_CLUTTER 0.1 /* from cold code that is inlined in a loop */

/* A finger's check spares the caller its wait for the key, and so costs less than it takes. */
#define TIME_OF_CHECK 0.1
#define TIME_OF_MOVING 1.0
#define TIME_OF_FINGER_SURPRISE 14.0

/* A predictor learns more than the last way, so that some crossings do not surprise it. */
#define SURPRISES_PER_CROSSING 0.9

enum {
	BYTES_OF_FUNCTION = 60, /* with its alignment, and its entry for the unwinder */
	BYTES_OF_BRANCH = 11,
	BYTES_OF_WIDE_CONSTANT = 10, /* more, if it is past 2^31 */
	BYTES_OF_RETURN = 5,
	BYTES_OF_BASE = 7,
	BYTES_OF_CLAMP = 17,
	BYTES_OF_LOOK = 14,
	BYTES_OF_SLICE = 8,
	BYTES_OF_UNPACKING = 18,
	BYTES_OF_BUCKET = 32,
	BYTES_OF_HALVING = 26,
	BYTES_OF_LOOP = 56,
	BYTES_OF_KEEPING = 28,
	BYTES_OF_HASHING = 80,
	BYTES_OF_ORDERING = 200, /* two whole keys */
	BYTES_OF_MATCHING = 270, /* a text, with its short signature */
	BYTES_OF_MIXING = 180,   /* more, for the signature of all its bytes */
	BYTES_OF_FOLDING = 175,  /* more, for either case */
	BYTES_OF_MEMBER = 12,    /* of a record, to put it in its place */
	BYTES_OF_WORD = 90,      /* from a double */
	BYTES_OF_TEXT_WORD = 135,
};

static inline uint64_t bytes_of_number(uint64_t number)
{
	return number > INT32_MAX ? BYTES_OF_WIDE_CONSTANT : 0;
}

/* The time of one load, by the caches that can hold the bytes which the searches keep using. */
static inline double time_of_load(double footprint)
{
	static const struct {
		double bytes, time;
	} misses[] = {{28e3, 2.5}, {400e3, 13}, {12e6, 80}};
	double time = TIME_OF_LOAD;

	for (unsigned level = 0; level < 3 && footprint > misses[level].bytes; level++)
		time += misses[level].time * (1 - misses[level].bytes / footprint);
	return time;
}

#endif
