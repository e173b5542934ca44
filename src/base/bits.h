/* Small helpers that nearly every file uses. */
#ifndef BASE_BITS_H
#define BASE_BITS_H

#include <stdint.h>
#include <string.h>

/* A precondition. It costs nothing unless CHECKING is defined, as it is with the sanitizers. */
#ifdef CHECKING
#include <assert.h>
#define REQUIRE(condition) assert(condition)
#else
#define REQUIRE(condition) ((void)(0 && (condition)))
#endif

/* Both evaluate their arguments twice. */
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* For a function whose constant arguments are to pick one loop of several. */
#define ALWAYS_INLINE static inline __attribute__((always_inline))

/* For a function that is far larger than it looks, or whose loop needs all the registers. */
#define OUT_OF_LINE static __attribute__((noinline))

/* One in every byte of a word. */
#define EACH_BYTE UINT64_C(0x0101010101010101)

static inline uint64_t round_up(uint64_t value, uint64_t step)
{
	return (value + step - 1) / step * step;
}

/* The bits needed to write the value: 0 for 0, else floor(lg value) + 1. */
static inline unsigned bit_length(uint64_t value)
{
	return value == 0 ? 0 : 64 - (unsigned)__builtin_clzll(value);
}

/* The position of the lowest set bit of a value that is not 0. */
static inline unsigned lowest_bit(uint64_t value)
{
	return (unsigned)__builtin_ctzll(value);
}

/* Likewise the highest. */
static inline unsigned highest_bit(uint64_t value)
{
	return 63 - (unsigned)__builtin_clzll(value);
}

static inline unsigned count_bits(uint64_t value)
{
	return (unsigned)__builtin_popcountll(value);
}

static inline uint64_t little_endian(uint64_t word)
{
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
	word = __builtin_bswap64(word);
#endif
	return word;
}

/* Eight bytes as a word, the first in the lowest place on any machine. */
static inline uint64_t load_word(const char *bytes)
{
	uint64_t word;

	memcpy(&word, bytes, sizeof word);
	return little_endian(word);
}

static inline void store_word(char *bytes, uint64_t word)
{
	word = little_endian(word);
	memcpy(bytes, &word, sizeof word);
}

#endif
