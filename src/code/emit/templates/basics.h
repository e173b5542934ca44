/* The parts that all C code shares. ../render.h tells how to read a template. */
#ifndef BASICS_H
#define BASICS_H

#include <stddef.h>
#include <string.h>

#if IPV6_KEYS
typedef struct {
	unsigned long long high, low;
} KEY_TYPE;
#elif DOUBLE_KEYS
typedef double KEY_TYPE;
#else
typedef long KEY_TYPE;
#endif

#define TYPE uint8_t
#define COUNT 2
#define NUMBER 1
#define ZEROS                                                                                      \
	{                                                                                          \
		0                                                                                  \
	}

//: guard
#ifndef GUARD
#define GUARD

#ifdef ANY_GUARD
#error "a different header has the prefix PREFIX too; give each its own, with TOOL -P"
#endif
#define ANY_GUARD

#include <stdint.h>
#if DOUBLE_KEYS
#include <float.h>

#if DBL_MANT_DIG != 53
#error "the keys need a double of 64 bits, which this machine lacks; scale them to integers"
#endif
#endif

//: key type
#if TEXT_KEYS
typedef const char *lf_key;
#else
typedef KEY_TYPE lf_key;
#endif

//: helper lf_CAST
/* A cast that neither C nor C++ warns of. */
#ifdef __cplusplus
#define lf_CAST(type, value) static_cast<type>(value)
#else
#define lf_CAST(type, value) ((type)(value))
#endif

//: helper lf_UNUSED
/* Marks what a program may leave unused, without a warning. */
#ifdef __GNUC__
#define lf_UNUSED __attribute__((__unused__))
#else
#define lf_UNUSED
#endif

//: helper lf_INLINE
/* Marks a function that is always to be inlined. */
#if defined __GNUC__ && defined __OPTIMIZE__
#define lf_INLINE lf_UNUSED static inline __attribute__((__always_inline__))
#else
#define lf_INLINE lf_UNUSED static inline
#endif

//: helper lf_HIDE
/* Hides a variable's value from the optimiser, so that the code around it stays as written. */
#if defined __GNUC__ && UINTPTR_MAX >= UINT32_MAX /* smaller registers could not hold it */
#define lf_HIDE(variable) __asm__("" : "+r"(variable))
#else
#define lf_HIDE(variable) ((void)0)
#endif

//: helper lf_ODDS
/* Tells the compiler how often a test holds, so that the common case needs no jump. */
#ifdef __has_builtin
#if __has_builtin(__builtin_expect_with_probability)
#define lf_ODDS(test, odds) __builtin_expect_with_probability(test, 1, odds)
#endif
#endif
#ifndef lf_ODDS
#define lf_ODDS(test, odds) (test)
#endif

//: word of a double
/* A double as an integer that sorts as the doubles do. -0 equals 0, and NaN is above all. */
lf_INLINE uint64_t lf_word_of_double(double key)
{
	const uint64_t sign = 0x8000000000000000u, infinity = 0x7ff0000000000000u;
	union {
		double number;
		uint64_t bits;
	} both;

	both.number = key;
	return both.bits > sign && both.bits <= (sign | infinity) ? ~both.bits : both.bits | sign;
}

//: comparison
static inline int lf_compare(lf_key a, lf_key b)
{
#if TEXT_KEYS
	return strcmp(a, b);
#else
#if IPV6_KEYS
	return a.high != b.high ? (a.high < b.high ? -1 : 1) : a.low < b.low ? -1 : a.low > b.low;
#else
#if DOUBLE_KEYS
	/* By their bits, which no option of the compiler's changes. */
	uint64_t first = lf_word_of_double(a), second = lf_word_of_double(b);

	return first < second ? -1 : first > second;
#else
	return a < b ? -1 : a > b;
#endif
#endif
#endif
}

//: value type
typedef TYPE lf_own_value;

#define lf_own_NONE NUMBER

//: names
#define lf_own_NAME_COUNT COUNT

lf_UNUSED static const char *const lf_own_names[] = {
	//:
	"first", "second",
//: end of names
#if !COUNT
	"", /* since an array cannot be empty */
#endif
};

//: array
lf_UNUSED static const TYPE ARRAY[] = {
	//:
	0, 1
	//: end of array
};

//:
#endif
#endif
