/* Endless traces of known families, on the keys 1 to n. A seed gives the same on any machine. */
#ifndef GENERATE_FAMILY_H
#define GENERATE_FAMILY_H

#include <stddef.h>
#include <stdint.h>

#include "base/random.h"

/* ---- family.c ---- */

typedef enum {
	FAMILY_SEQUENTIAL,
	FAMILY_ROUNDS,
	FAMILY_BIT_REVERSAL,
	FAMILY_UNIFORM,
	FAMILY_ZIPF,
	FAMILY_WALK,
	FAMILY_MARKOV,
} Family;

/* In the order of Family, then NULL. */
extern const char *const family_names[];

typedef struct {
	Family family;
	uint32_t keys;
	uint64_t seed;
	double exponent;     /* zipf */
	uint32_t step;       /* walk: the longest */
	uint32_t successors; /* markov */
	double jump;         /* markov: the chance of going to any key instead */
} FamilyOptions;

/* The keys that each round picks. It searches for each once, and then `keys` times among them. */
uint32_t rounds_working_set(uint32_t keys);

typedef struct Generator Generator;

Generator *generator_new(const FamilyOptions *options);
void generator_fill(Generator *generator, uint32_t *keys, size_t count);
void generator_free(Generator *generator);

/* ---- zipf.c ---- */

#define MAX_ZIPF_EXPONENT 20.0

/* Zipf's law in constant time, and under a megabyte for any number of keys. */
typedef struct Zipf Zipf;

/* Release it with free(3). */
Zipf *zipf_new(uint32_t keys, double exponent);

/* Key k, from 0, comes with probability proportional to (k + 1)^-exponent. */
uint32_t zipf_draw(const Zipf *zipf, Random *random);

#endif
