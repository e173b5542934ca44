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
#include "base/memory.h"
#include "core/tree.h"

/* A log that has been thinned has at most three entries for each key, and a row adds one more. */
enum { ENTRIES_PER_KEY = 12, SPARE_ENTRIES = 1024 };

struct Greedy {
	uint32_t bar; /* one key past the last, which stands between the rows */
	uint32_t *log;
	size_t length, capacity;
	BitSet stale;   /* places in the log */
	size_t *places; /* by key: its entry in its last row */
	uint32_t *row;  /* the next one, which grows both ways from the middle */
};

static inline void add_stale(Greedy *greedy, uint32_t key)
{
	bit_set_add(greedy->stale, greedy->length);
	greedy->log[greedy->length++] = key;
}

/* The bar's own entry lies between two more bars, so that a step from it leads to itself. */
static void start_log(Greedy *greedy)
{
	greedy->length = 0;
	add_stale(greedy, greedy->bar);
	greedy->places[greedy->bar] = greedy->length;
	add_stale(greedy, greedy->bar);
	add_stale(greedy, greedy->bar);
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

	greedy->bar = key_count;
	greedy->capacity = (size_t)MIN(capacity, SIZE_MAX);
	greedy->stale = bit_set_new(greedy->capacity);
	greedy->log = memory_new_table(greedy->capacity, sizeof *greedy->log);
	greedy->places = memory_new_table((size_t)key_count + 1, sizeof *greedy->places);
	greedy->row = NEW(uint32_t, 2 * (size_t)key_count + 1);
	start_log(greedy);
	add_stale(greedy, greedy->bar);
	for (uint32_t key = 0; key < key_count; key++)
		add_to_row(greedy, key);
	add_stale(greedy, greedy->bar);
	return greedy;
}

void greedy_free(Greedy *greedy)
{
	free(greedy->log);
	bit_set_free(greedy->stale);
	free(greedy->places);
	free(greedy->row);
	free(greedy);
}

/* In a log of this length: a bit for each of a word's 64 entries that is not stale. */
static inline uint64_t fresh_in(BitSet stale, size_t length, size_t word)
{
	uint64_t in_log = length - 64 * word < 64 ? (UINT64_C(1) << length % 64) - 1 : UINT64_MAX;

	return ~stale.words[word] & in_log;
}

/*
 * Of the stale entries, only those beside a fresh one can ever be found, so the rest are dropped.
 * No entry moves to a later place, so the log can be rewritten where it lies.
 */
OUT_OF_LINE void thin_log(Greedy *greedy)
{
	BitSet stale = greedy->stale;
	size_t length = greedy->length;

	greedy->stale = bit_set_new(greedy->capacity);
	start_log(greedy);
	for (size_t word = 0; 64 * word < length; word++) {
		uint64_t fresh = fresh_in(stale, length, word);
		uint64_t earlier = word > 0 ? ~stale.words[word - 1] : 0;
		uint64_t later = 64 * (word + 1) < length ? ~stale.words[word + 1] : 0;
		uint64_t after_fresh = fresh << 1 | earlier >> 63;
		uint64_t before_fresh = fresh >> 1 | later << 63;

		for (uint64_t kept = fresh | after_fresh | before_fresh; kept != 0;
		     kept &= kept - 1) {
			uint32_t key = greedy->log[64 * word + lowest_bit(kept)];

			if ((fresh >> lowest_bit(kept) & 1) != 0)
				add_to_row(greedy, key);
			else
				add_stale(greedy, key);
		}
	}
	add_stale(greedy, greedy->bar);
	bit_set_free(stale);
}

/* The next step of the staircase after this key, or the bar. The key's entry goes stale. */
ALWAYS_INLINE uint32_t step_from(Greedy *greedy, uint32_t key, int side)
{
	size_t place = greedy->places[key];
	size_t found = side == LEFT ? bit_set_below(greedy->stale, place)
	                            : bit_set_above(greedy->stale, place);

	bit_set_add(greedy->stale, place);
	return greedy->log[found];
}

/*
 * One loop climbs both staircases, so that their loads overlap and the CPU has only one end to
 * predict. A side that has reached the bar stays there, and adds nothing more to the row.
 */
ALWAYS_INLINE uint32_t search(Greedy *greedy, uint32_t key)
{
	uint32_t bar = greedy->bar, left = key, right = key;
	uint32_t *first = greedy->row + bar, *last = first; /* of the row so far */

	*first = key;
	do {
		left = step_from(greedy, left, LEFT);
		first[-1] = left;
		right = step_from(greedy, right, RIGHT);
		last[1] = right;
		first -= left != bar;
		last += right != bar;
	} while (MIN(left, right) != bar);
	for (const uint32_t *touched = first; touched <= last; touched++)
		add_to_row(greedy, *touched);
	add_stale(greedy, bar);
	return (uint32_t)(last - first);
}

void greedy_search(Greedy *greedy, const uint32_t *keys, size_t count, uint32_t *costs)
{
	Greedy own = *greedy; /* a local copy stays in registers */

	for (size_t i = 0; i < count; i++)
		__builtin_prefetch(&own.places[keys[i]]);
	for (size_t i = 0; i < count; i++) {
		/* A search may add every key, and a bar. */
		if (own.capacity - own.length <= own.bar) {
			*greedy = own;
			thin_log(greedy);
			own = *greedy;
		}
		__builtin_prefetch(&own.log[own.places[keys[MIN(i + 2, count - 1)]]]);
		costs[i] = search(&own, keys[i]);
	}
	*greedy = own;
}
