/*
 * The form table: an integer's offset from the least key picks its rank. Where one entry for each
 * offset would crowd the cache, the offsets are cut into blocks. A block has a base, and a page of
 * ranks above that base, which it shares with all blocks whose keys lie alike.
 */
#include "base/bits.h"
#include "base/memory.h"
#include "emit/forms/finger.h"
#include "emit/forms/forms.h"
#include "emit/key_types.h"

enum { SMALL_BYTES = 256 << 10, SPARE_BYTES = 4 << 20, MOST_BYTES_PER_KEY = 16, MOST_SHIFT = 16 };

typedef struct {
	unsigned shift; /* a block has 2^shift offsets; 0 for a table of one level */
	uint64_t bytes;
} Plan;

typedef struct {
	Pool patterns; /* by page: the offsets of its keys within the block, as uint16_t */
	uint32_t most_keys;
} Pages;

static uint64_t block_count(const Words *words, unsigned shift)
{
	return (word_offset(words, words->count - 1) >> shift) + 1;
}

/* Page 0 is empty. If `page_of` is not NULL, it gets those of the blocks that have keys. */
static Pages find_pages(const Words *words, unsigned shift, uint64_t *page_of)
{
	uint16_t *offsets = NEW(uint16_t, (size_t)1 << shift);
	Pages pages = {.most_keys = 0};

	(void)pool_intern(&pages.patterns, span_of(""));
	for (uint32_t rank = 0; rank < words->count;) {
		uint64_t block = word_offset(words, rank) >> shift;
		uint32_t count = 0;

		for (; rank < words->count && word_offset(words, rank) >> shift == block; rank++)
			offsets[count++] = (uint16_t)(word_offset(words, rank) - (block << shift));

		size_t page = pool_intern(&pages.patterns,
		                          (Span){(const char *)offsets, count * sizeof *offsets});

		if (page_of != NULL)
			page_of[block] = page;
		pages.most_keys = MAX(pages.most_keys, count);
	}
	free(offsets);
	return pages;
}

static uint64_t most_bytes(const Words *words)
{
	return SPARE_BYTES + (uint64_t)MOST_BYTES_PER_KEY * words->count;
}

static Plan plan_table(const Words *words)
{
	uint64_t last = word_offset(words, words->count - 1), limit = most_bytes(words);
	unsigned rank_bytes = narrowest_bytes(words->count);
	Plan direct = {0, last < limit ? (last + 1) * rank_bytes : UINT64_MAX};
	Plan paged = {0, UINT64_MAX};

	if (direct.bytes <= SMALL_BYTES || last + 1 == words->count)
		return direct;
	for (unsigned shift = 1; shift <= MOST_SHIFT; shift++) {
		if (block_count(words, shift) > limit)
			continue;

		Pages pages = find_pages(words, shift, NULL);
		uint64_t count = pages.patterns.count;
		uint64_t bytes =
			block_count(words, shift) * (rank_bytes + narrowest_bytes(count - 1)) +
			(count << shift) * narrowest_bytes(pages.most_keys);

		if (bytes < paged.bytes)
			paged = (Plan){shift, bytes};
		pool_free(&pages.patterns);
	}
	/* One load for two is worth twice the room. */
	return direct.bytes <= limit && direct.bytes / 2 <= paged.bytes ? direct : paged;
}

bool table_form_fits(const CSource *source)
{
	if (!c_type_is_integer(source->type) || source->reachable == 0)
		return c_type_is_integer(source->type);

	Words words = words_of(source);
	bool fits = plan_table(&words).bytes <= most_bytes(&words);

	free(words.values);
	return fits;
}

/* An entry is a rank plus one at each key, and else 0. Among ranges, the rank before goes on. */
static void fill_gaps(const CSource *source, uint64_t *entries, size_t count)
{
	for (size_t i = 1; i < count && source->keys->are_ranges; i++)
		entries[i] = MAX(entries[i], entries[i - 1]);
}

static void put_direct(CSource *source, const Words *words)
{
	size_t count = (size_t)block_count(words, 0);
	bool is_dense = count == words->count;

	if (!is_dense) {
		uint64_t *entries = NEW_ZEROED(uint64_t, count);

		for (uint32_t rank = 0; rank < words->count; rank++)
			entries[word_offset(words, rank)] = rank + 1;
		fill_gaps(source, entries, count);
		put_c(source, "/* By the offset from the least key: its rank plus one. */\n");
		put_c_array(source, "ranks", (Numbers){entries, count, AS_UNSIGNED});
		free(entries);
	}
	put_c(source, "@_INLINE long @_search(@_word word)\n{\n");
	put_offset(source, words, 0, count);
	put_c(source, "\treturn %s;\n}\n\n",
	      is_dense ? "@_CAST(long, offset)" : "@_CAST(long, @_ranks[offset]) - 1");
}

static void put_entries(CSource *source, const Pool *patterns, unsigned shift)
{
	uint64_t *entries = NEW_ZEROED(uint64_t, patterns->count << shift);

	for (size_t page = 0; page < patterns->count; page++) {
		Span pattern = pool_get(patterns, page);
		uint16_t offset;

		for (size_t i = 0; i < pattern.size / sizeof offset; i++) {
			memcpy(&offset, pattern.bytes + i * sizeof offset, sizeof offset);
			entries[(page << shift) + offset] = i + 1;
		}
		fill_gaps(source, entries + (page << shift), (size_t)1 << shift);
	}
	put_c(source,
	      "/* By page, and offset in the block: the rank plus one, less the base. */\n");
	put_c_array(source, "entries", (Numbers){entries, patterns->count << shift, AS_UNSIGNED});
	free(entries);
}

static void put_paged(CSource *source, const Words *words, unsigned shift)
{
	size_t blocks = (size_t)block_count(words, shift);
	uint64_t *by_block = NEW_ZEROED(uint64_t, blocks);
	Pages pages = find_pages(words, shift, by_block);
	uint32_t before = 0;

	put_c(source,
	      "/* By block of %u offsets from the least key: its page, and the keys before it. */\n",
	      1U << shift);
	put_c_array(source, "pages", (Numbers){by_block, blocks, AS_UNSIGNED});
	for (size_t block = 0; block < blocks; block++) {
		while (word_offset(words, before) >> shift < block)
			before++;
		by_block[block] = before;
	}
	put_c_array(source, "bases", (Numbers){by_block, blocks, AS_UNSIGNED});
	put_entries(source, &pages.patterns, shift);
	put_c(source,
	      "@_INLINE long @_rank_at(uint64_t block, uint64_t within)\n"
	      "{\n"
	      "\tlong entry = @_CAST(long, @_entries[(@_CAST(uint64_t, @_pages[block]) << %u) + within]);\n"
	      "\n"
	      "\treturn `entry == 0 ? -1 : ``@_CAST(long, @_bases[block]) + entry - 1;\n"
	      "}\n"
	      "\n"
	      "@_INLINE long @_search(@_word word)\n"
	      "{\n",
	      shift);
	put_offset(source, words, shift, blocks);
	put_c(source, "\treturn @_rank_at(offset >> %u, offset & %u);\n}\n\n", shift,
	      (1U << shift) - 1);
	pool_free(&pages.patterns);
	free(by_block);
}

void put_table_form(CSource *source, const Words *words, FormInput input)
{
	Plan plan = plan_table(words);

	(void)input;
	if (plan.shift == 0)
		put_direct(source, words);
	else
		put_paged(source, words, plan.shift);
	put_idle_finger(source);
}
