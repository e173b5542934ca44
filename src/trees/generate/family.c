#include "trees/generate/family.h"

#include <stdbool.h>

#include "base/bits.h"
#include "base/memory.h"

const char *const family_names[] = {"sequential", "rounds", "bitreversal", "uniform",
                                    "zipf",       "walk",   "markov",      NULL};

enum { SMALL_CHAIN = 1 << 16 };

/* Keys count from 0 until they leave generator_fill. */
struct Generator {
	FamilyOptions options;
	Random random;
	uint64_t position;    /* in the scan or round, or the last key */
	uint32_t chosen[32];  /* the round's working set, of at most lg n keys */
	uint64_t chain;       /* the seed from which every key's successors are hashed */
	uint32_t *successors; /* the same in a faster table; NULL if that would be large */
	Zipf *zipf;
};

/* Maps 32 random bits to a number below the bound. */
static inline uint64_t scaled_below(uint32_t bits, uint32_t bound)
{
	return (uint64_t)bits * bound >> 32;
}

/* Hashed from the key, so that a chain of any size takes no memory. */
static inline uint32_t successor(const Generator *generator, uint64_t key, uint64_t which)
{
	uint64_t hash = scramble(generator->chain + (key << 32 | which));

	return (uint32_t)scaled_below((uint32_t)(hash >> 32), generator->options.keys);
}

static void tabulate_successors(Generator *generator)
{
	uint64_t keys = generator->options.keys, size = keys * generator->options.successors;

	if (size > SMALL_CHAIN)
		return;
	generator->successors = NEW(uint32_t, (size_t)size);
	for (uint64_t i = 0; i < size; i++)
		generator->successors[i] = successor(generator, i % keys, i / keys);
}

Generator *generator_new(const FamilyOptions *options)
{
	Generator *generator = NEW(Generator, 1);

	*generator = (Generator){.options = *options, .random = random_sequence(options->seed, 0)};
	generator->chain = random_next(&generator->random);
	if (options->family == FAMILY_WALK || options->family == FAMILY_MARKOV)
		generator->position = random_below(&generator->random, options->keys);
	if (options->family == FAMILY_MARKOV)
		tabulate_successors(generator);
	if (options->family == FAMILY_ZIPF)
		generator->zipf = zipf_new(options->keys, options->exponent);
	return generator;
}

void generator_free(Generator *generator)
{
	free(generator->successors);
	free(generator->zipf);
	free(generator);
}

static inline uint32_t next_sequential(Generator *generator)
{
	if (generator->position == generator->options.keys)
		generator->position = 0;
	return (uint32_t)generator->position++;
}

static uint32_t choose_another(Generator *generator, size_t chosen)
{
	for (;;) {
		uint32_t key = random_below(&generator->random, generator->options.keys);
		bool is_new = true;

		for (size_t i = 0; i < chosen; i++)
			is_new &= generator->chosen[i] != key;
		if (is_new)
			return generator->chosen[chosen] = key;
	}
}

uint32_t rounds_working_set(uint32_t keys)
{
	return MAX(bit_length(keys) - 1, 1);
}

static inline uint32_t next_in_rounds(Generator *generator)
{
	uint32_t working_set = rounds_working_set(generator->options.keys);

	if (generator->position == working_set + generator->options.keys)
		generator->position = 0;
	if (generator->position++ < working_set)
		return choose_another(generator, (size_t)generator->position - 1);
	return generator->chosen[random_below(&generator->random, working_set)];
}

static inline uint32_t reverse_bits(uint32_t word)
{
	word = (word >> 1 & 0x55555555) | (word & 0x55555555) << 1;
	word = (word >> 2 & 0x33333333) | (word & 0x33333333) << 2;
	return __builtin_bswap32((word >> 4 & 0x0f0f0f0f) | (word & 0x0f0f0f0f) << 4);
}

/* Counts in the high bits of a word, and passes over keys out of range. */
static inline uint32_t next_bit_reversed(Generator *generator)
{
	uint64_t step = UINT64_C(1) << (32 - bit_length(generator->options.keys - 1));

	for (;;) {
		uint32_t key = reverse_bits((uint32_t)generator->position);

		generator->position += step;
		if (key < generator->options.keys)
			return key;
	}
}

static inline uint32_t next_uniform(Generator *generator)
{
	return random_below(&generator->random, generator->options.keys);
}

static inline uint32_t next_zipf(Generator *generator)
{
	return zipf_draw(generator->zipf, &generator->random);
}

/* A step past either end is mirrored back, which keeps all keys equally likely. */
static inline uint32_t next_on_walk(Generator *generator)
{
	int64_t keys = generator->options.keys, longest = MIN(generator->options.step, keys);
	int64_t step = (int64_t)random_below(&generator->random, (uint32_t)(2 * longest)) - longest;
	int64_t key = (int64_t)generator->position + (step < 0 ? step : step + 1);

	if (__builtin_expect((uint64_t)key >= (uint64_t)keys, 0))
		key = key < 0 ? -1 - key : 2 * keys - 1 - key;
	generator->position = (uint64_t)key;
	return (uint32_t)key;
}

static inline uint32_t next_in_chain(Generator *generator)
{
	const FamilyOptions *options = &generator->options;
	uint64_t dice = random_next(&generator->random), key = generator->position;
	uint64_t which = scaled_below((uint32_t)dice, options->successors);
	bool jumps = (double)(uint32_t)(dice >> 32) < options->jump * 0x1p32;

	if (jumps)
		key = next_uniform(generator);
	else if (generator->successors != NULL)
		key = generator->successors[which * options->keys + key];
	else
		key = successor(generator, key, which);
	generator->position = key;
	return (uint32_t)key;
}

/* Inlined with each family's function, on a copy that can stay in registers. */
ALWAYS_INLINE void fill(Generator *generator, uint32_t *keys, size_t count,
                        uint32_t (*next)(Generator *))
{
	Generator copy = *generator;

	for (size_t i = 0; i < count; i++)
		keys[i] = next(&copy) + 1;
	*generator = copy;
}

void generator_fill(Generator *generator, uint32_t *keys, size_t count)
{
	switch (generator->options.family) {
	case FAMILY_SEQUENTIAL:
		fill(generator, keys, count, next_sequential);
		break;
	case FAMILY_ROUNDS:
		fill(generator, keys, count, next_in_rounds);
		break;
	case FAMILY_BIT_REVERSAL:
		fill(generator, keys, count, next_bit_reversed);
		break;
	case FAMILY_UNIFORM:
		fill(generator, keys, count, next_uniform);
		break;
	case FAMILY_ZIPF:
		fill(generator, keys, count, next_zipf);
		break;
	case FAMILY_WALK:
		fill(generator, keys, count, next_on_walk);
		break;
	case FAMILY_MARKOV:
		fill(generator, keys, count, next_in_chain);
		break;
	}
}
