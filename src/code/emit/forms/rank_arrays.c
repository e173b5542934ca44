/*
 * The form table: an integer's offset from the least key picks its rank. Where one entry for each
 * offset would crowd the cache, the offsets are cut into blocks. A block has a base, and a page of
 * ranks above that base, which it shares with all blocks whose keys lie alike.
 */
#include "base/bits.h"
#include "base/memory.h"
#include "code/emit/forms/forms.h"
#include "code/plan/plan.h"

enum { SMALL_BYTES = 256 << 10, SPARE_BYTES = 4 << 20, MOST_BYTES_PER_KEY = 16, MOST_SHIFT = 16 };

typedef struct {
	unsigned shift; /* a block has 2^shift offsets; 0 for a table of one level */
	uint64_t bytes;
} Paging;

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

static Paging choose_paging(const Words *words)
{
	uint64_t last = word_offset(words, words->count - 1), limit = most_bytes(words);
	unsigned rank_bytes = whole_bits(words->count) / 8;
	Paging direct = {0, last < limit ? (last + 1) * rank_bytes : UINT64_MAX};
	Paging paged = {0, UINT64_MAX};

	if (direct.bytes <= SMALL_BYTES || last + 1 == words->count)
		return direct;
	for (unsigned shift = 1; shift <= MOST_SHIFT; shift++) {
		if (block_count(words, shift) > limit)
			continue;

		Pages pages = find_pages(words, shift, NULL);
		uint64_t count = pages.patterns.count;
		uint64_t bytes =
			block_count(words, shift) * (rank_bytes + (whole_bits(count - 1) / 8)) +
			(count << shift) * (whole_bits(pages.most_keys) / 8);

		if (bytes < paged.bytes)
			paged = (Paging){shift, bytes};
		pool_free(&pages.patterns);
	}
	/* One load for two is worth twice the room. */
	return direct.bytes <= limit && direct.bytes / 2 <= paged.bytes ? direct : paged;
}

bool table_form_fits(const Renderer *renderer)
{
	if (!c_type_is_integer(renderer->typed.type) || renderer->typed.reachable == 0)
		return c_type_is_integer(renderer->typed.type);

	Words words = words_of(renderer);
	bool fits = choose_paging(&words).bytes <= most_bytes(&words);

	free(words.values);
	return fits;
}

/* An entry is a rank plus one at each key, and else 0. Among ranges, the rank before goes on. */
static void fill_gaps(const Renderer *renderer, uint64_t *entries, size_t count)
{
	for (size_t i = 1; i < count && renderer->typed.keys->are_ranges; i++)
		entries[i] = MAX(entries[i], entries[i - 1]);
}

static void put_direct(Renderer *renderer, const Words *words)
{
	size_t count = (size_t)block_count(words, 0);
	bool is_dense = count == words->count;

	if (!is_dense) {
		uint64_t *entries = NEW_ZEROED(uint64_t, count);

		for (uint32_t rank = 0; rank < words->count; rank++)
			entries[word_offset(words, rank)] = rank + 1;
		fill_gaps(renderer, entries, count);
		put_code(renderer, "/* By the offset from the least key: its rank plus one. */\n");
		put_array(renderer, "lf_ranks", (Numbers){entries, count, AS_UNSIGNED});
		free(entries);
	}
	PUT_PART(renderer, "start of search");
	put_offset(renderer, words, 0, count);
	PUT_PART(renderer, "end of search", "CALL",
	         is_dense ? "lf_CAST(long, offset)" : "lf_CAST(long, lf_ranks[offset]) - 1");
}

static void put_entries(Renderer *renderer, const Pool *patterns, unsigned shift)
{
	uint64_t *entries = NEW_ZEROED(uint64_t, patterns->count << shift);

	for (size_t page = 0; page < patterns->count; page++) {
		Span pattern = pool_get(patterns, page);
		uint16_t offset;

		for (size_t i = 0; i < pattern.size / sizeof offset; i++) {
			memcpy(&offset, pattern.bytes + i * sizeof offset, sizeof offset);
			entries[(page << shift) + offset] = i + 1;
		}
		fill_gaps(renderer, entries + (page << shift), (size_t)1 << shift);
	}
	put_code(renderer,
	         "/* By page, and offset in the block: the rank plus one, less the base. */\n");
	put_array(renderer, "lf_entries",
	          (Numbers){entries, patterns->count << shift, AS_UNSIGNED});
	free(entries);
}

static void put_paged(Renderer *renderer, const Words *words, unsigned shift)
{
	size_t blocks = (size_t)block_count(words, shift);
	uint64_t *by_block = NEW_ZEROED(uint64_t, blocks);
	Pages pages = find_pages(words, shift, by_block);
	uint32_t before = 0;

	put_code(
		renderer,
		FORMAT("/* By block of %u offsets from the least key: its page of lf_entries. */\n",
	               1U << shift));
	put_array(renderer, "lf_pages", (Numbers){by_block, blocks, AS_UNSIGNED});
	for (size_t block = 0; block < blocks; block++) {
		while (word_offset(words, before) >> shift < block)
			before++;
		by_block[block] = before;
	}
	put_code(renderer, "/* By block: its base, which is the count of keys before it. */\n");
	put_array(renderer, "lf_bases", (Numbers){by_block, blocks, AS_UNSIGNED});
	put_entries(renderer, &pages.patterns, shift);
	PUT_PART(renderer, "pages", "SHIFT", DECIMAL(shift));
	PUT_PART(renderer, "start of search");
	put_offset(renderer, words, shift, blocks);
	PUT_PART(renderer, "end of search", "CALL",
	         FORMAT("lf_rank_at(offset >> %u, offset & %u)", shift, (1U << shift) - 1));
	pool_free(&pages.patterns);
	free(by_block);
}

void put_table_form(Renderer *renderer, const Words *words, FormInput input)
{
	Paging paging = choose_paging(words);

	(void)input;
	if (paging.shift == 0)
		put_direct(renderer, words);
	else
		put_paged(renderer, words, paging.shift);
	PUT_PART(renderer, "idle finger", "ZEROS", "{0}");
}
