/* Seeded random numbers (SplitMix64), the same on every machine. */
#ifndef BASE_RANDOM_H
#define BASE_RANDOM_H

#include <stdint.h>

typedef struct {
	uint64_t state;
} Random;

/* A bijection in which every bit of the result depends on every bit of the value. */
static inline uint64_t scramble(uint64_t value)
{
	value = (value ^ value >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
	value = (value ^ value >> 27) * UINT64_C(0x94d049bb133111eb);
	return value ^ value >> 31;
}

/* One of a seed's many unrelated sequences. */
static inline Random random_sequence(uint64_t seed, uint64_t which)
{
	return (Random){scramble(scramble(seed + 1) + which)};
}

static inline uint64_t random_next(Random *random)
{
	random->state += UINT64_C(0x9e3779b97f4a7c15);
	return scramble(random->state);
}

/* Exactly uniform on 0 ... bound - 1, by Lemire's multiplication with rejection. */
static inline uint32_t random_below(Random *random, uint32_t bound)
{
	for (;;) {
		uint64_t product = (random_next(random) >> 32) * bound;
		uint32_t fraction = (uint32_t)product;

		if (fraction >= bound || fraction >= (0 - bound) % bound)
			return (uint32_t)(product >> 32);
	}
}

/* Uniform, strictly between 0 and 1. */
static inline double random_unit(Random *random)
{
	return ((double)(random_next(random) >> 12) + 0.5) * 0x1p-52;
}

#endif
