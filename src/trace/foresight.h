/* A small model of a CPU's branch predictor, which guesses each symbol from those before it. */
#ifndef TRACE_FORESIGHT_H
#define TRACE_FORESIGHT_H

#include <stdbool.h>
#include <stdint.h>

enum { HISTORIES = 3, GUESS_BITS = 12 };

/* An all-zero Foresight knows nothing. */
typedef struct {
	uint64_t histories[HISTORIES]; /* hashes of the last few symbols, the fewest first */
	struct Guess {
		uint32_t symbol;
		uint16_t tag;
		uint8_t trust;
	} guesses[HISTORIES][1 << GUESS_BITS];
	uint64_t surprises;
} Foresight;

void foresight_see(Foresight *foresight, uint32_t symbol);

#endif
