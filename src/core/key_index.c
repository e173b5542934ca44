/* Finds where any key falls among sorted ones. */
#include "core/keys.h"

#include "base/bits.h"
#include "base/memory.h"

/* So many searches go in step, since each load waits for the one before it. */
enum { LANES = 8 };

static inline bool is_own_word(const KeyIndex *index, const Codec *codec, KeyCode code)
{
	return !index->has_pooled && !code_is_pooled(codec, code);
}

static inline uint64_t word_of(const KeyIndex *index, const Codec *codec, KeyCode code)
{
	return is_own_word(index, codec, code) ? code
	                                       : kind_of(codec)->word(codec, &index->scale, code);
}

KeyIndex key_index_new(const Codec *codec, const KeyCode *codes, uint32_t count)
{
	KeyIndex index = {.words = memory_new_table(count, sizeof(uint64_t)), codes, count};

	for (uint32_t i = 0; i < count; i++)
		index.has_pooled |= code_is_pooled(codec, codes[i]);
	if (index.has_pooled && kind_of(codec)->scale != NULL)
		index.scale = kind_of(codec)->scale(codec, codes[0], codes[count - 1]);
	for (uint32_t i = 0; i < count; i++)
		index.words[i] = word_of(&index, codec, codes[i]);
	return index;
}

/* The words of the index among which all that are wanted fall. */
typedef struct {
	const uint64_t *words;
	size_t count;
} Window;

/* All ones if a is below b, else 0. The empty asm keeps compilers from making a branch of it. */
static inline size_t mask_if_below(uint64_t a, uint64_t b)
{
	size_t mask = 0 - (size_t)(a < b);

	__asm__("" : "+r"(mask));
	return mask;
}

/* Each lane moves down from the last word to the last that is not above its own, with no branch. */
ALWAYS_INLINE void count_words(const KeyIndex *index, Window window, const uint64_t *wanted,
                               size_t lanes, uint32_t *not_above)
{
	const char *at[LANES]; /* in bytes, which spares each step a shift */

#pragma GCC unroll LANES
	for (size_t lane = 0; lane < lanes; lane++)
		at[lane] = (const char *)(window.words + window.count - 1);
	for (size_t left = window.count; left > 1; left -= left / 2) {
		size_t step = left / 2 * sizeof *wanted;

#pragma GCC unroll LANES
		for (size_t lane = 0; lane < lanes; lane++) {
			const uint64_t *middle = (const void *)(at[lane] - (step - sizeof *wanted));

			at[lane] -= step & mask_if_below(wanted[lane], *middle);
		}
	}
#pragma GCC unroll LANES
	for (size_t lane = 0; lane < lanes; lane++) {
		const uint64_t *last = (const void *)at[lane];

		not_above[lane] = (uint32_t)(last - index->words) + (*last <= wanted[lane]);
	}
}

/* Searches that are near in time are often near in the keys, which saves each some steps. */
static Window window_for(const KeyIndex *index, const uint64_t *wanted, size_t count)
{
	Window whole = {index->words, index->count};
	uint64_t extremes[2] = {UINT64_MAX, 0};
	uint32_t not_above[2];

	if (count < LANES)
		return whole;
	for (size_t i = 0; i < count; i++) {
		extremes[0] = MIN(extremes[0], wanted[i]);
		extremes[1] = MAX(extremes[1], wanted[i]);
	}
	count_words(index, whole, extremes, 2, not_above);

	uint32_t first = not_above[0] - (not_above[0] > 0);

	return (Window){index->words + first, MAX(not_above[1] - first, 1)};
}

/* Among the keys that end at `high` and have the same word, whole keys must decide. */
static uint32_t break_tie(const KeyIndex *index, const Codec *codec, KeyCode code, uint32_t high)
{
	uint64_t word = index->words[high - 1];
	uint32_t run = 1;

	while (run < high && index->words[high - 1 - run] == word)
		run *= 2;

	uint32_t low = high - MIN(run, high);

	while (low < high) {
		uint32_t middle = low + (high - low) / 2;

		if (index->codes[middle] == code)
			return middle + 1;
		if (codec_compare(codec, index->codes[middle], code) <= 0)
			low = middle + 1;
		else
			high = middle;
	}
	return low;
}

void key_index_count(const KeyIndex *index, const Codec *codec, const KeyCode *codes, size_t count,
                     uint32_t *not_above)
{
	uint64_t words[BATCH];
	KeyCode all = 0;
	size_t done = 0;

	if (index->count == 0) {
		memset(not_above, 0, count * sizeof *not_above);
		return;
	}
	for (size_t i = 0; i < count; i++)
		all |= codes[i];

	bool are_own_words = is_own_word(index, codec, all);
	const uint64_t *wanted = are_own_words ? codes : words;

	for (size_t i = 0; i < count && !are_own_words; i++)
		words[i] = word_of(index, codec, codes[i]);

	Window window = window_for(index, wanted, count);

	for (; done + LANES <= count; done += LANES)
		count_words(index, window, wanted + done, LANES, not_above + done);
	for (; done < count; done++)
		count_words(index, window, wanted + done, 1, not_above + done);
	for (size_t i = 0; i < count && !are_own_words; i++)
		if (not_above[i] > 0 && index->words[not_above[i] - 1] == words[i] &&
		    index->codes[not_above[i] - 1] != codes[i])
			not_above[i] = break_tie(index, codec, codes[i], not_above[i]);
}

void key_index_free(KeyIndex *index)
{
	free(index->words);
	*index = (KeyIndex){0};
}
