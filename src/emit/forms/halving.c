#include "emit/forms/halving.h"

#include <inttypes.h>

#include "base/bits.h"
#include "base/memory.h"

/* The index thus takes at most a byte for each key. */
enum { KEYS_PER_BUCKET = 4, FEWEST_BUCKETS = 8 };

void put_halving(CSource *source, const Words *words)
{
	put_words(source, words);
	put_c(source,
	      "/* Searches so many words from the first, with no branch that depends on them. */\n"
	      "@_INLINE long @_among(@_word word, long first, long count)\n"
	      "{\n"
	      "\tconst %s *at = @_words + first;\n"
	      "\n"
	      "\twhile (count > 1) {\n"
	      "\t\tlong half = count >> 1;\n"
	      "#ifdef __clang__ /* which would make a branch of a plain choice */\n"
	      "\t\tlong mask = at[half] <= word ? -1 : 0;\n"
	      "\n"
	      "\t\t@_HIDE(mask);\n"
	      "\t\tat += half & mask;\n"
	      "#else\n"
	      "\t\tat = at[half] <= word ? at + half : at;\n"
	      "#endif\n"
	      "\t\tcount -= half;\n"
	      "\t}\n"
	      "\tfirst = @_CAST(long, at - @_words);\n"
	      "\treturn `*at == word ? first : -1`first - (word < *at)`;\n"
	      "}\n\n",
	      narrowest_type((Numbers){words->values, words->count, words->notation}).name);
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

bool put_indexed_halving(CSource *source, const Words *words)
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
	uint32_t widest = find_slices(words, source->keys->are_ranges, shift, firsts, buckets);
	bool pays = 2 * bit_length(widest - 1) <= bit_length(words->count - 1);

	if (pays) {
		put_c(source, "/* Where to start, by a word's leading bits. */\n");
		put_c_array(source, "firsts", (Numbers){firsts, buckets, AS_UNSIGNED});
		put_c(source, "@_INLINE long @_anywhere(@_word word)\n{\n");
		put_offset(source, words, shift, buckets);
		put_c(source,
		      "\treturn @_among(word, @_CAST(long, @_firsts[offset >> %u]), %" PRIu32
		      ");\n}\n\n",
		      shift, widest);
	}
	free(firsts);
	return pays;
}

void put_halving_search(CSource *source, const Words *words, bool may_index)
{
	put_halving(source, words);

	bool is_indexed = may_index && put_indexed_halving(source, words);

	put_c(source, "@_INLINE long @_search(@_word word)\n{\n");
	if (is_indexed)
		put_c(source, "\treturn @_anywhere(word);\n}\n\n");
	else
		put_c(source, "\treturn @_among(word, 0, %" PRIu32 ");\n}\n\n", words->count);
}
