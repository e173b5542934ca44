/*
 * As in TAGE (Seznec and Michaud), the longest history that was met before decides, and a surprise
 * earns a place for the next longer one.
 */
#include "trace/foresight.h"

#include "base/random.h"

enum { MOST_TRUST = 3 };

void foresight_see(Foresight *foresight, uint32_t symbol)
{
	/* A symbol has left a history after 64 / shift more: 1, 6 and 32. */
	static const unsigned shifts[HISTORIES] = {63, 11, 2};
	struct Guess *guesses[HISTORIES];
	uint16_t tags[HISTORIES];
	unsigned longest = 0;

	for (unsigned i = 0; i < HISTORIES; i++) {
		uint64_t hash = scramble(foresight->histories[i]);

		guesses[i] = &foresight->guesses[i][hash >> (64 - GUESS_BITS)];
		tags[i] = (uint16_t)hash;
		longest = guesses[i]->tag == tags[i] ? i : longest;
		foresight->histories[i] =
			(foresight->histories[i] << shifts[i]) + 2 * scramble(symbol + 1);
	}

	struct Guess *guess = guesses[longest];

	if (guess->symbol == symbol) {
		guess->trust = (uint8_t)(guess->trust + (guess->trust < MOST_TRUST));
		return;
	}
	foresight->surprises++;
	for (unsigned i = longest; i <= longest + 1 && i < HISTORIES; i++) {
		if (guesses[i]->trust > 0)
			guesses[i]->trust--;
		else
			*guesses[i] = (struct Guess){symbol, tags[i], 0};
	}
}
