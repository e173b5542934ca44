/*
 * Greedy needs no clock. The keys that one search touched form a row, in key order. Whenever a key
 * between two of a row is touched again, so are those two. Hence the nearest key on one side of k
 * that was touched later than k lies in k's own last row: it is the nearest entry there that has
 * gone stale, by its key being in a later row. So each step of a staircase is a search for a bit.
 *
 *         log:    | (5) 8 9 | (3) 5 | 1 3 |            Brackets and bars are stale. From 9, the
 *                                                      staircase on the left is 5, and then 3.
 */
#include "trees/dynamic/dynamic.h"

#include "base/bit_set.h"
#include "base/limits.h"
#include "base/memory.h"
#include "core/tree.h"

/* A log that has been thinned has at most three entries for each key, and a row adds one more. */
enum { ENTRIES_PER_KEY = 6, SPARE_ENTRIES = 1024 };

struct Greedy {
	uint32_t key_count;
	uint32_t *log; /* the rows, with NONE before and after each */
	size_t length, capacity;
	BitSet stale;    /* places in the log; each NONE is among them */
	size_t *places;  /* by key: its entry in its last row */
	uint32_t *steps; /* of the staircase on the left, until they are turned round */
};

static inline void end_row(Greedy *greedy)
{
	bit_set_add(&greedy->stale, greedy->length);
	greedy->log[greedy->length++] = NONE;
}

static inline void add_to_row(Greedy *greedy, uint32_t key)
{
	greedy->places[key] = greedy->length;
	greedy->log[greedy->length++] = key;
}

Greedy *greedy_new(uint32_t key_count)
{
	Greedy *greedy = NEW(Greedy, 1);
	uint64_t capacity = ENTRIES_PER_KEY * (uint64_t)key_count + SPARE_ENTRIES;

	*greedy = (Greedy){.key_count = key_count, .capacity = (size_t)MIN(capacity, SIZE_MAX)};
	greedy->log = memory_new_table(greedy->capacity, sizeof *greedy->log);
	greedy->stale = bit_set_new(greedy->capacity);
	greedy->places = memory_new_table(key_count, sizeof *greedy->places);
	greedy->steps = NEW(uint32_t, key_count);
	end_row(greedy);
	for (uint32_t key = 0; key < key_count; key++)
		add_to_row(greedy, key);
	end_row(greedy);
	return greedy;
}

void greedy_free(Greedy *greedy)
{
	free(greedy->log);
	bit_set_free(&greedy->stale);
	free(greedy->places);
	free(greedy->steps);
	free(greedy);
}

/* Of the stale entries, only those beside a fresh one can ever be found. */
OUT_OF_LINE void thin_log(Greedy *greedy)
{
	BitSet stale = greedy->stale;
	size_t length = greedy->length;

	greedy->stale = bit_set_new(greedy->capacity);
	greedy->length = 0;
	for (size_t word = 0; 64 * word < length; word++) {
		const uint64_t *bits = stale.levels[0] + word;
		uint64_t in_log =
			length - 64 * word < 64 ? (UINT64_C(1) << length % 64) - 1 : UINT64_MAX;
		uint64_t fresh = ~bits[0] & in_log;
		uint64_t before = word > 0 ? ~bits[-1] >> 63 : 0;
		uint64_t after = 64 * (word + 1) < length ? ~bits[1] << 63 : 0;

		for (uint64_t kept = fresh | fresh << 1 | before | fresh >> 1 | after; kept != 0;
		     kept &= kept - 1) {
			uint32_t key = greedy->log[64 * word + lowest_bit(kept)];

			if ((fresh >> lowest_bit(kept) & 1) != 0) {
				add_to_row(greedy, key);
			} else {
				bit_set_add(&greedy->stale, greedy->length);
				greedy->log[greedy->length++] = key;
			}
		}
	}
	end_row(greedy);
	bit_set_free(&stale);
}

/* The next step of the staircase after this key, or NONE. The key's entry goes stale. */
ALWAYS_INLINE uint32_t step_from(Greedy *greedy, uint32_t key, int side)
{
	size_t place = greedy->places[key];
	size_t found = side == LEFT ? bit_set_below(&greedy->stale, place)
	                            : bit_set_above(&greedy->stale, place);

	bit_set_add(&greedy->stale, place);
	return greedy->log[found];
}

uint32_t greedy_search(Greedy *greedy, uint32_t key)
{
	if (greedy->capacity - greedy->length <= greedy->key_count)
		thin_log(greedy);

	uint32_t left = step_from(greedy, key, LEFT), right = step_from(greedy, key, RIGHT);
	size_t start = greedy->length, steps = 0;

	for (; left != NONE; left = step_from(greedy, left, LEFT))
		greedy->steps[steps++] = left;
	while (steps > 0)
		add_to_row(greedy, greedy->steps[--steps]);
	add_to_row(greedy, key);
	while (right != NONE) {
		uint32_t next = step_from(greedy, right, RIGHT);

		add_to_row(greedy, right);
		right = next;
	}
	end_row(greedy);
	return (uint32_t)(greedy->length - start - 2);
}
