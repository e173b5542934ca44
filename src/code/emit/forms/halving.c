/* The branch-free binary search of the words, which is the form binary, and ends two others. */

#include <inttypes.h>

#include "base/bits.h"
#include "base/memory.h"
#include "code/emit/forms/forms.h"

/* The index thus takes at most a byte for each key. */
enum { KEYS_PER_BUCKET = 4, FEWEST_BUCKETS = 8 };

void put_halving(Renderer *renderer, const Words *words)
{
	Numbers numbers = {words->values, words->count, words->notation};
	IntegerType type = narrowest_type(numbers);

	put_code(renderer, "/* By rank: the key's word. */\n");
	put_array_of(renderer, type, "lf_words", numbers);
	PUT_PART(renderer, "halving", "TYPE",
	         integer_type(renderer, type.bits, type.is_signed).text);
}

/* Sets where the search starts in each bucket, and returns how many words it must cover. */
static uint32_t find_slices(const Words *words, bool are_ranges, unsigned shift, uint64_t *firsts,
                            uint64_t buckets)
{
	uint32_t end = 0, widest = 1;

	for (uint64_t bucket = 0; bucket < buckets; bucket++) {
		uint32_t first = end - (are_ranges && end > 0);

		while (end < words->count && word_offset(words, end) >> shift == bucket)
			end++;
		firsts[bucket] = first;
		widest = MAX(widest, end - first);
	}
	for (uint64_t bucket = 0; bucket < buckets; bucket++)
		firsts[bucket] = MIN(firsts[bucket], words->count - widest);
	return widest;
}

bool put_indexed_halving(Renderer *renderer, const Words *words)
{
	uint64_t last = word_offset(words, words->count - 1);
	uint32_t most_buckets = words->count / KEYS_PER_BUCKET + 1;
	unsigned shift = 0;

	if (most_buckets < FEWEST_BUCKETS)
		return false;
	while (last >> shift >= most_buckets)
		shift++;

	size_t buckets = (size_t)(last >> shift) + 1;
	uint64_t *firsts = NEW(uint64_t, buckets);
	uint32_t widest =
		find_slices(words, renderer->typed.keys->are_ranges, shift, firsts, buckets);
	bool pays = 2 * bit_length(widest - 1) <= bit_length(words->count - 1);

	if (pays) {
		put_code(renderer,
		         "/* By a word's high bits: the rank where its search starts. */\n");
		put_array(renderer, "lf_firsts", (Numbers){firsts, buckets, AS_UNSIGNED});
		PUT_PART(renderer, "start of indexed search");
		put_offset(renderer, words, shift, buckets);
		PUT_PART(renderer, "end of indexed search", "SHIFT", DECIMAL(shift), "COUNT",
		         DECIMAL(widest));
	}
	free(firsts);
	return pays;
}

void put_halving_search(Renderer *renderer, const Words *words, bool may_index)
{
	put_halving(renderer, words);

	bool is_indexed = may_index && put_indexed_halving(renderer, words);

	PUT_PART(renderer, "start of search");
	PUT_PART(renderer, "end of search", "CALL",
	         is_indexed ? "lf_search_by_index(word)"
	                    : FORMAT("lf_search_slice(word, 0, %" PRIu32 ")", words->count));
}

void put_binary_form(Renderer *renderer, const Words *words, FormInput input)
{
	(void)input;
	put_halving_search(renderer, words, false);
	PUT_PART(renderer, "idle finger", "ZEROS", "{0}");
}
