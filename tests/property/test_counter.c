/* Numbering and counting, against a square table of all the pairs. */
#include "base/random.h"
#include "check.h"
#include "core/counter.h"

enum { MOST_KEYS = 200, FINGERS = 3, SEARCHES = 3000 };

/* Rising codes, some in runs and some alone. */
static void draw_codes(Random *random, KeyCode *codes, uint32_t count)
{
	static const uint64_t steps[] = {1, 1, 1, 2, 15, 16, 17, UINT64_C(1) << 40};
	KeyCode code = random_below(random, 2) == 0 ? 0 : UINT64_MAX - (UINT64_C(1) << 49);

	for (uint32_t i = 0; i < count; code += steps[random_below(random, COUNT_OF(steps))])
		codes[i++] = code;
}

static void count_one_trace(unsigned seed)
{
	static uint64_t square[MOST_KEYS][MOST_KEYS];
	Random random = random_sequence(seed, 0);
	uint32_t size = 1 + random_below(&random, MOST_KEYS), last[FINGERS], known = 0, key = 0;
	KeyCode codes[MOST_KEYS], batch[BATCH];
	uint32_t numbers[BATCH], fingers[BATCH];
	Numbering numbering = {0};
	Counter counter = {0};
	Keys keys = {.codec.kind = KEYS_HEX};

	memset(square, 0, sizeof square);
	draw_codes(&random, codes, size);
	for (size_t done = 0, count; done < SEARCHES; done += count) {
		bool is_mixed = random_below(&random, 2) == 0;

		count = 1 + random_below(&random, BATCH);
		for (size_t i = 0; i < count; i++) {
			key = random_below(&random, 4) > 0 ? (key + 1) % size
			                                   : random_below(&random, size);
			batch[i] = codes[key];
			fingers[i] = is_mixed ? random_below(&random, MIN(known + 1, FINGERS)) : 0;
			if (fingers[i] == known)
				known++;
			else
				square[last[fingers[i]]][key]++;
			last[fingers[i]] = key;
		}
		numbering_find(&numbering, batch, count, numbers);
		counter_add_searches(&counter, numbers, fingers, count);
		/* A row of a table may add to a pair that searches have made. */
		counter_add_pairs(&counter, &(Pair){numbers[count - 1], numbers[count - 1], 5}, 1);
		square[key][key] += 5;
	}
	numbering_find(&numbering, codes, size, numbers);

	uint32_t *rank_of = numbering_rank(&numbering, &keys);
	Counts counts = counter_finish(&counter, keys.count, rank_of);
	const Pair *pair = counts.pairs, *end = pair + counts.pair_count;

	CHECK(keys.count == size && memcmp(keys.codes, codes, size * sizeof *codes) == 0, "seed %u",
	      seed);
	for (uint32_t cell = 0; cell < size * size; cell++) {
		Pair own = {cell / size, cell % size, square[cell / size][cell % size]};

		CHECK(own.count == 0 || (pair < end && memcmp(pair++, &own, sizeof own) == 0),
		      "seed %u, cell %u", seed, cell);
	}
	CHECK(pair == end, "seed %u", seed);
	free(rank_of);
	counts_free(&counts);
	keys_free(&keys);
}

static void against_a_square(void)
{
	for (unsigned seed = 0; seed < 300; seed++)
		count_one_trace(seed);
}

static void past_32_bits(void)
{
	static const uint32_t zeros[10];
	Counter counter = {0};

	counter_add_searches(&counter, zeros, zeros, 2);
	counter.firsts[0].count = UINT32_MAX - 3;
	counter_add_searches(&counter, zeros, zeros, 10);

	Counts counts = counter_finish(&counter, 1, NULL);

	CHECK(counts.pair_count == 1 && counts.pairs[0].count == UINT64_C(7) + UINT32_MAX,
	      "one key");
	counts_free(&counts);
}

int main(int argc, char **argv)
{
	static const Case cases[] = {{"square", against_a_square}, {"wide", past_32_bits}};

	return run_case(cases, COUNT_OF(cases), argc, argv);
}
