/*
 * A search is repeated once its key has been searched for again. The distinct keys in a stretch
 * that reaches the present are its searches that are not repeated.
 */
#include "trees/dynamic/dynamic.h"

#include "base/bits.h"
#include "base/fenwick.h"
#include "base/memory.h"
#include "base/real.h"

typedef struct {
	uint64_t *bits; /* by search */
	uint64_t *sums; /* a Fenwick tree of how many bits each word has */
	size_t words, count;
} Repeated;

static void add_repeated(Repeated *repeated, size_t search)
{
	repeated->bits[search / 64] |= UINT64_C(1) << search % 64;
	fenwick_add(repeated->sums, repeated->words, search / 64, 1);
	repeated->count++;
}

/* How many searches are repeated, from this one on. */
static size_t repeated_from(const Repeated *repeated, size_t search)
{
	uint64_t earlier_in_word = repeated->bits[search / 64] & ((UINT64_C(1) << search % 64) - 1);
	size_t in_earlier_words = (size_t)fenwick_sum_before(repeated->sums, search / 64);

	return repeated->count - in_earlier_words - count_bits(earlier_in_word);
}

double working_set_bound(Sequence sequence)
{
	size_t words = sequence.length / 64 + 1;
	Repeated repeated = {NEW_ZEROED(uint64_t, words), NEW_ZEROED(uint64_t, words + 1), words,
	                     0};
	/* By key: just past its last search, or 0 if it has had none. */
	size_t *starts = NEW_ZEROED(size_t, sequence.key_count);
	uint64_t *searches_by_size = NEW_ZEROED(uint64_t, (size_t)sequence.key_count + 1);
	double total = 0;

	for (size_t now = 0; now < sequence.length; now++) {
		size_t *start = &starts[sequence.ranks[now]];
		size_t distinct_keys = now + 1 - *start - repeated_from(&repeated, *start);

		searches_by_size[distinct_keys]++;
		if (*start > 0)
			add_repeated(&repeated, *start - 1);
		*start = now + 1;
	}
	for (uint32_t size = 2; size <= sequence.key_count; size++)
		total += (double)searches_by_size[size] * real_lg(size);
	free(searches_by_size);
	free(starts);
	free(repeated.sums);
	free(repeated.bits);
	return total;
}
