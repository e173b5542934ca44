/*
 * usage: replay KEYS TRACE
 * Checks every form in tree.h against a linear scan of the sorted keys: on the trace, at and beside
 * each key, and at the limits of the type. Prints the moves that the trace cost the walk.
 */
#include <float.h>
#include <math.h>

#include "load.h"

#ifndef OTHER_FORMS
#define OTHER_FORMS(EACH)
#endif

#if KEYS == KEYS_STRING
#define COMPARED(a, relation, b) (strcmp(a, b) relation 0)
#elif KEYS == KEYS_IPV6
#define COMPARED(a, relation, b)                                                                   \
	((a).high != (b).high ? (a).high relation(b).high : (a).low relation(b).low)
#else
#define COMPARED(a, relation, b) ((a)relation(b))
#endif

static lf_key *keys, *trace;
static size_t key_count, length;

/* NOLINTNEXTLINE(bugprone-macro-parentheses): it declares the finger */
#define FINGER(form) static form##_finger form##_at = form##_FINGER_INIT;

FINGER(lf)
OTHER_FORMS(FINGER)

/* Whether a search ends at this key, if at no higher one. */
static int answers(lf_key key, lf_key wanted)
{
#ifdef RANGES
	return !COMPARED(key, >, wanted);
#else
	return COMPARED(key, ==, wanted);
#endif
}

static void expect(const char *form, long rank, long by_finger, long from_start)
{
	if (by_finger == rank && from_start == rank)
		return;
	printf("%s gives %ld and %ld, not %ld\n", form, by_finger, from_start, rank);
	exit(1);
}

static void check(lf_key key)
{
	long rank = (long)key_count - 1;

	while (rank >= 0 && !answers(keys[rank], key))
		rank--;
		/* For IPv6, each form has a struct of its own. */
#define CHECK(form)                                                                                \
	{                                                                                          \
		form##_key own;                                                                    \
		memcpy(&own, &key, sizeof own);                                                    \
		expect(#form, rank, form##_seek(&form##_at, own), form##_find(own));               \
	}
	CHECK(lf)
	OTHER_FORMS(CHECK)
}

#if KEYS == KEYS_STRING
static const lf_key limits[] = {"", "\001", "\377\377\377\377\377\377\377\377\377\377"};

/* Each probe has a block of just its size, so that a sanitizer sees any read past its end. */
static void check_changed(lf_key key, size_t kept, int last)
{
	char *probe = (char *)calloc(kept + 1 + (last != 0), 1);

	if (probe == NULL)
		exit(1);
	memcpy(probe, key, kept);
	probe[kept] = (char)last;
	check(probe);
	free(probe);
}

static void check_beside(lf_key key, int side)
{
	size_t size = strlen(key);

	check_changed(key, side < 0 ? size / 2 : size, side < 0 ? 0 : 1);
	if (size > 0)
		check_changed(key, size - 1, (unsigned char)key[size - 1] + side);
}
#elif KEYS == KEYS_IPV6
static const lf_key limits[] = {{0, 0}, {0, UINT64_MAX}, {UINT64_MAX, 0}, {UINT64_MAX, UINT64_MAX}};

static void check_beside(lf_key key, int side)
{
	key.high += key.low == (side < 0 ? 0 : UINT64_MAX) ? (uint64_t)side : 0;
	key.low += (uint64_t)side;
	check(key);
}
#elif KEYS == KEYS_DOUBLE
static const lf_key limits[] = {0.0, -0.0, DBL_MAX, -DBL_MAX, HUGE_VAL, -HUGE_VAL, NAN, -NAN};

static void check_beside(lf_key key, int side)
{
	check(nextafter(key, side * HUGE_VAL));
	check(key + side);
}
#else
static const lf_key limits[] = {0, (lf_key)UINT64_MAX, (lf_key)INT64_MAX, (lf_key)INT64_MIN};

static void check_beside(lf_key key, int side)
{
	check((lf_key)((uint64_t)key + (uint64_t)side));
}
#endif

int main(int argc, char **argv)
{
	if (argc != 3)
		return 2;
	keys = load_keys(argv[1], &key_count);
	trace = load_keys(argv[2], &length);
	for (size_t i = 0; i < length; i++)
		check(trace[i]);

	uint64_t moves = lf_at.moves;

	for (size_t i = 0; i < key_count; i++) {
		check(keys[i]);
		check_beside(keys[i], -1);
		check(keys[i]);
		check_beside(keys[i], 1);
	}
	for (size_t i = 0; i < 2 * sizeof limits / sizeof limits[0]; i++)
		check(limits[i / 2]);
#ifdef RANGES
	expect("the count", (long)key_count, lf_REACHABLE, lf_REACHABLE);
#else
	expect("the count", (long)key_count, lf_COUNT, lf_COUNT);
#endif
	printf("%llu\n", (unsigned long long)moves);
	return 0;
}
