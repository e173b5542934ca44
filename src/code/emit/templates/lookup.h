/* The parts of lfcode's header. lookup.rs has the same, and plan/plan.h says what the steps do. */
#include "code/emit/templates/basics.h"

#define PARAMETERS const char *key, size_t length
#define BASE 1
#define LIMIT 9
#define SLICE (offset >> 1)
#define INDEX offset
#define PLACE (at + offset)
#define SHIFT 5
#define BIT at
#define RUNS 2
#define VARIABLE word
#define DISTANCE (word - BASE)
#define MASK 1
#define TEST (word < LIMIT)
#define CHANCE 0.5
#define CODE 1
#define SEED 3u
#define MULTIPLIER 5u
#define STORAGE lf_UNUSED static inline
#define TEXT ARRAY
#define STARTS ARRAY
#define CODES ARRAY
#define HIGHS ARRAY
#define LOWS ARRAY
#define TAGS ARRAY
#define SEARCH FUNCTION(length)
#define CALL lf_in_order_text(key, length)

//: opening
/*
 * Lookup code for C99 and C++. It takes about BYTES bytes, names aside.
 *
 * lf_value lf_get(PARAMETERS)
 *         returns the value of any key, or lf_NONE. It has no state.
 * lf_value lf_get_from(lf_finger *finger, PARAMETERS)
#if HAS_FINGER
 *         returns the same, and is faster where the searches keep to a place for a while.
#else
 *         returns the same, as fast; these searches would gain nothing from a finger.
#endif
 *         Start each finger as lf_FINGER_INIT, and give each thread its own.
#if HAS_NAMES
 *
 * A value is an index in lf_names, and each name that is an identifier has a constant below.
#endif
#if IPV4_KEYS
 *
 * A key is an address in host order: 10.0.0.1 is 0x0a000001.
#endif
#if IPV6_KEYS
 *
 * A key is the two halves of an address, in host order. IPv4's a.b.c.d is ::ffff:a.b.c.d.
#endif
 */
//: own macros
/* A plan's bytes leave no room for padding. */
#ifdef __GNUC__
#define lf_TIGHT(type) __attribute__((__aligned__(__alignof__(type))))
#define lf_COLD lf_UNUSED static __attribute__((__noinline__))
#else
#define lf_TIGHT(type)
#define lf_COLD static
#endif
/* Clang would narrow the codes where the pieces meet, and then have to widen them again. */
#if defined __clang__ && UINTPTR_MAX == UINT64_MAX
#define lf_KEEP_WIDE(code) lf_HIDE(code)
#define lf_ASSUME(test) __builtin_assume(test)
#else
#define lf_KEEP_WIDE(code) ((void)0)
#define lf_ASSUME(test) ((void)0)
#endif

//:
#define ARRAY lf_array
//: array
static const TYPE ARRAY[] lf_TIGHT(TYPE) = {
	//:
	0, 1, 2};
#undef ARRAY
#define ARRAY lf_unknown
extern const TYPE lf_unknown[];

//: halving
/* Keeps the upper or the lower half of so many starts from `at`, with no branch. */
#ifdef __clang__ /* which would make a branch of a plain choice */
#define lf_HALVE(starts, slice)                                                                    \
	do {                                                                                       \
		uint64_t half = count >> 1;                                                        \
		uint64_t mask = (starts)[at + half] <= (slice) ? UINT64_MAX : 0;                   \
		lf_HIDE(mask);                                                                     \
		at += half & mask;                                                                 \
		count -= half;                                                                     \
	} while (0)
#else
#define lf_HALVE(starts, slice)                                                                    \
	do {                                                                                       \
		uint64_t half = count >> 1;                                                        \
		at = (starts)[at + half] <= (slice) ? at + half : at;                              \
		count -= half;                                                                     \
	} while (0)
#endif

//: finger
/* What was found last: so many words from the low one have this code. */
typedef struct {
	uint64_t low, width, code;
} lf_finger;

#define lf_FINGER_INIT ZEROS

lf_INLINE uint64_t lf_hold(lf_finger *finger, uint64_t low, uint64_t width, uint64_t code)
{
	finger->low = low;
	finger->width = width;
	return finger->code = code;
}

//:
#if !RANGES
#undef lf_FINGER_INIT
#define lf_finger lf_idle_finger
//: idle finger
typedef struct {
	char unused;
} lf_finger;

#define lf_FINGER_INIT ZEROS

//:
#undef lf_finger
#endif
//: function
/* REMARK */
STORAGE uint64_t FUNCTION(uint64_t word)
{
	//: unused
	(void)VARIABLE;
	//: start of steps
	uint64_t at;

	//: least
	word = word > LIMIT ? word : LIMIT;
	//: greatest
	word = word < LIMIT ? word : LIMIT;
	//: offset
	uint64_t offset = DISTANCE;
	//: bucket
	at = ARRAY[INDEX];

	uint64_t count = ARRAY[SLICE + 1] - at + 1;

	//: halve
	lf_HALVE(ARRAY, SLICE);
	//: hidden count
	lf_HIDE(count); /* so that the loop stays one */
	//: halve all
	while (count > 1)
		lf_HALVE(ARRAY, SLICE);
	//: rebase
	offset = SLICE - ARRAY[at];
	//: scan
	while (lf_CAST(uint64_t, ARRAY[at]) - 1 < offset)
		offset -= ARRAY[at++];
	//: look
	at = ARRAY[PLACE];
	//: set
	at = PLACE;
	//: unpack
	at = ARRAY[at >> SHIFT] >> (BIT & 31) & MASK;
	//: unpack a constant
	at = lf_CAST(uint64_t, CODE) >> BIT & MASK;
	//: end of steps
	lf_KEEP_WIDE(at);
	return at;
	//: end of function
}

//: function with a finger
/* REMARK */
STORAGE uint64_t FINGER_FUNCTION(lf_finger *finger, uint64_t word)
{
	//: check the finger
	if (lf_ODDS(word - finger->low < finger->width, 0.5))
		return finger->code;
	//:
	uint64_t offset = word;
	//: descend
	uint64_t at = ARRAY[INDEX];

	if (lf_ODDS((at & 255) == 0, 0.7))
		return at >> 8;
	while ((at & 128) != 0)
		at = ARRAY[((at >> 8) + (offset >> (at & 63))) & 0xffffff];
	if ((at & 127) == 0)
		return at >> 8;

	uint64_t count = (at & 127) + 1;

	at >>= 8;
	//: keep
	finger->low = BASE + lf_CAST(uint64_t, ARRAY[at]);
	finger->width = lf_CAST(uint64_t, ARRAY[at + 1]) - ARRAY[at];
	//: if
	if (lf_ODDS(TEST, CHANCE)) {
		//:
		return at + count;
		//: else
	} else {
		//: seldom
		//:
		finger->code = 0;
		//: end of if
	}
	//: return
	return CODE;
	//:
}

STORAGE uint64_t lf_of_steps(lf_finger *finger)
{
	//: all runs
	uint64_t at = 0, count = RUNS;

	//:
	at += count;
	//: end of steps with a finger
	return finger->code = at;
	//:
}

STORAGE uint64_t lf_with_spare_finger(uint64_t word)
{
	//: spare finger
	lf_finger spare = lf_FINGER_INIT, *finger = &spare;

	//:
	return FINGER_FUNCTION(finger, word);
}

//: word of a text
/* Its first eight bytes, the first highest. */
lf_INLINE uint64_t lf_word_of_text(const char *key, size_t length)
{
	uint64_t word = 0;
	size_t i;

	for (i = 0; i < 8 && i < length; i++)
		word |= lf_CAST(uint64_t, lf_CAST(unsigned char, key[i])) << (56 - 8 * i);
	return word;
}

//: comparison of texts
lf_INLINE int lf_compare_text(const char *key, size_t length, size_t other)
{
	size_t size = lf_CAST(size_t, STARTS[other + 1] - STARTS[other]);
	int order =
		length == 0 ? 0 : memcmp(key, TEXT + STARTS[other], length < size ? length : size);

	return order != 0 ? order : (length > size) - (length < size);
}

//: texts in order
/* Takes the last of the whole texts that is no greater than the key. */
lf_COLD uint64_t lf_in_order_text(const char *key, size_t length)
{
	size_t at = 0, count = COUNT;

	for (; count > 1; count -= count / 2)
		at += lf_compare_text(key, length, at + count / 2) >= 0 ? count / 2 : 0;
	return CODES[at];
}

//: texts to match
lf_COLD uint64_t lf_matched(const char *key, size_t length)
{
	size_t low = 0, high = COUNT;

	while (low < high) {
		size_t middle = low + (high - low) / 2;
		int order = lf_compare_text(key, length, middle);

		if (order == 0)
			return CODES[middle];
		if (order < 0)
			high = middle;
		else
			low = middle + 1;
	}
	return CODE;
}

//: addresses in order
/* Compares the key to whole addresses, and takes the last that is no greater. */
lf_COLD uint64_t lf_in_order_address(uint64_t high, uint64_t low)
{
	size_t at = 0, count = COUNT;

	lf_HIDE(count); /* so that the loop stays one */
	while (count > 1) {
		size_t half = count >> 1, next = at + half;

		at = (HIGHS[next] < high) | ((HIGHS[next] == high) & (LOWS[next] <= low)) ? next
		                                                                          : at;
		count -= half;
	}
	return CODES[at];
}

//: short signature
/* Its length, and its first, middle and last bytes. */
lf_INLINE uint64_t lf_short_signature(const char *key, size_t length)
{
	if (length == 0)
		return 0;
	return lf_CAST(uint64_t, length) << 24 |
	       lf_CAST(uint64_t, lf_CAST(unsigned char, key[0])) << 16 |
	       lf_CAST(uint64_t, lf_CAST(unsigned char, key[length / 2])) << 8 |
	       lf_CAST(unsigned char, key[length - 1]);
}

//: full signature
lf_INLINE uint64_t lf_four_bytes(const char *at)
{
	const unsigned char *bytes = lf_CAST(const unsigned char *, lf_CAST(const void *, at));

	return bytes[0] | lf_CAST(uint32_t, bytes[1]) << 8 | lf_CAST(uint32_t, bytes[2]) << 16 |
	       lf_CAST(uint32_t, bytes[3]) << 24;
}

/* A mix of all its bytes. */
lf_INLINE uint64_t lf_full_signature(const char *key, size_t length)
{
	uint64_t signature = lf_CAST(uint64_t, length) * SEED;
	size_t at = 0;

	if (length < 4)
		return lf_short_signature(key, length);
	for (; at + 8 < length; at += 4) {
		signature = (signature ^ lf_four_bytes(key + at)) * SEED;
		signature ^= signature >> 32;
	}
	return signature ^ (lf_four_bytes(key + at) << 32 | lf_four_bytes(key + length - 4));
}

//:
#define SIGNATURE lf_full_signature
//: hash
/* No two keys share a slot. The tag turns most other texts away. */
lf_INLINE uint64_t lf_hashed(const char *key, size_t length)
{
	uint64_t hash = SIGNATURE(key, length) * MULTIPLIER;
	uint64_t slot = hash >> SHIFT;

	//: pilot
	slot = (hash ^ ARRAY[slot] * UINT64_C(0x9e3779b97f4a7c15)) * UINT64_C(0x9e3779b97f4a7c15);
	slot = (slot >> 32) * RUNS >> 32;
	//: end of hash
	if (TAGS[slot] != (hash >> 32 & 255) ||
	    lf_CAST(size_t, STARTS[slot + 1] - STARTS[slot]) != length)
		return CODE;
	return length == 0 || memcmp(key, TEXT + STARTS[slot], length) == 0 ? CODES[slot] : CODE;
}

//: get
STORAGE lf_value lf_get(PARAMETERS)
{
	//:
	uint64_t word = length;
	//: crowded
	if (TEST)
		return lf_CAST(lf_value, CALL);
	//: answer
	uint64_t code = CALL;

	lf_ASSUME(code <= MASK);
	return lf_CAST(lf_value, code);
	//:
}

//: get from
STORAGE lf_value lf_get_from(lf_finger *finger, PARAMETERS)
{
	//:
	(void)finger;
	//: answer unless tied
	uint64_t code = SEARCH;

	return lf_CAST(lf_value, code == CODE ? CALL : code);
	//:
}

//: before the constants
#undef lf_ASSUME
#undef lf_CAST
#undef lf_COLD
#undef lf_HALVE
#undef lf_HIDE
#undef lf_INLINE
#undef lf_KEEP_WIDE
#undef lf_ODDS
#undef lf_TIGHT
#undef lf_UNUSED

//:
