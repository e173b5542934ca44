/*
 * Hashes under a secret that differs from run to run, so that no input can be made to collide.
 * Nothing that a tool prints may depend on it. Under a fixed one, they are the same everywhere.
 */
#ifndef BASE_HASH_H
#define BASE_HASH_H

#include <stdint.h>

#include "base/span.h"

uint64_t hash_new_secret(void);

/* Take the high bits of the result. */
static inline uint64_t hash_word(uint64_t word, uint64_t secret)
{
	word = (word ^ secret) * (secret | 1);
	return (word ^ word >> 32) * UINT64_C(0x9e3779b97f4a7c15);
}

uint64_t hash_span(Span text, uint64_t secret);

#endif
