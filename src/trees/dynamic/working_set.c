/*
 * A search is repeated once its key has been searched for again. The distinct keys in a stretch
 * that reaches the present are its searches that are not repeated.
 */
#include "trees/dynamic/dynamic.h"

#include "base/bits.h"
#include "base/memory.h"
#include "base/real.h"

typedef struct {
	uint64_t *bits; /* by search */
	size_t *sums;   /* a Fenwick tree of the bits in each word */
	size_t words, count;
} Repeated;

static void add_repeated(Repeated *repeated, size_t search)
{
	repeated->bits[search / 64] |= UINT64_C(1) << search % 64;
	for (size_t i = search / 64 + 1; i < repeated->words; i += i & -i)
		repeated->sums[i]++;
	repeated->count++;
}

static size_t repeated_from(const Repeated *repeated, size_t search)
{
	size_t before =
		count_bits(repeated->bits[search / 64] & ((UINT64_C(1) << search % 64) - 1));

	for (size_t i = search / 64; i > 0; i &= i - 1)
		before += repeated->sums[i];
	return repeated->count - before;
}

double working_set_bound(Sequence sequence)
{
	size_t words = sequence.length / 64 + 1;
	Repeated repeated = {NEW_ZEROED(uint64_t, words), NEW_ZEROED(size_t, words), words, 0};
	size_t *starts =
		NEW_ZEROED(size_t, sequence.key_count); /* just past each key's last search */
	uint64_t *searches_by_size = NEW_ZEROED(uint64_t, (size_t)sequence.key_count + 1);
	double total = 0;

	for (size_t now = 0; now < sequence.length; now++) {
		size_t *start = &starts[sequence.ranks[now]];

		searches_by_size[now + 1 - *start - repeated_from(&repeated, *start)]++;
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
