/* Zipf's law in constant time, and under a megabyte for any number of keys. */
#ifndef GENERATE_ZIPF_H
#define GENERATE_ZIPF_H

#include "base/random.h"

#define MAX_ZIPF_EXPONENT 20.0

typedef struct Zipf Zipf;

/* Release it with free(3). */
Zipf *zipf_new(uint32_t keys, double exponent);

/* Key k, from 0, comes with probability proportional to (k + 1)^-exponent. */
uint32_t zipf_draw(const Zipf *zipf, Random *random);

#endif
