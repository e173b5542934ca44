#include "base/pool.h"

#include "base/bits.h"
#include "base/limits.h"
#include "base/memory.h"

size_t pool_append(Pool *pool, Span text)
{
	RESERVE(pool->bytes, pool->capacity, pool->size + text.size + POOL_MARGIN);
	RESERVE(pool->ends, pool->ends_capacity, pool->count + 1);
	memcpy(pool->bytes + pool->size, text.bytes, text.size);
	pool->size += text.size;
	pool->ends[pool->count] = pool->size;
	return pool->count++;
}

/*
 * The map knows a string by a tag of one word. A short string is its own tag, with its size in the
 * top byte. A longer one has its hash, with the top bit set.
 */
enum { MOST_SHORT = 7 };

#define HASHED (UINT64_C(1) << 63)

/* A short string must have POOL_MARGIN bytes behind it. */
static inline uint64_t tag_of(const Pool *pool, Span text)
{
	if (text.size > MOST_SHORT)
		return hash_span(text, pool->numbers.secret) | HASHED;

	uint64_t bytes = load_word(text.bytes) & ((UINT64_C(1) << 8 * text.size) - 1);

	return bytes | (uint64_t)text.size << 8 * MOST_SHORT;
}

static size_t intern_tagged(Pool *pool, Span text, uint64_t tag)
{
	Map *numbers = &pool->numbers;

	/* Different strings with one hash take the hashes that follow it. */
	for (;; tag = (tag + 1) | HASHED) {
		size_t home = map_home(numbers, tag);
		uint64_t found = map_probe(numbers, tag, home)->value;

		if (found == 0) {
			if (!pool->sealed)
				map_claim(numbers, tag, home)->value = pool->count + 1;
			return pool_append(pool, text);
		}
		if (tag < HASHED || span_equal(pool_get(pool, (size_t)found - 1), text))
			return (size_t)found - 1;
	}
}

size_t pool_intern(Pool *pool, Span text)
{
	char padded[POOL_MARGIN] = "";

	map_reserve(&pool->numbers, 1);
	if (text.size > MOST_SHORT)
		return intern_tagged(pool, text, tag_of(pool, text));
	for (size_t i = 0; i < text.size; i++)
		padded[i] = text.bytes[i];
	return intern_tagged(pool, text, tag_of(pool, (Span){padded, text.size}));
}

/* For eight bytes or more. */
static inline bool are_same(const char *a, const char *b, size_t size)
{
	uint64_t differences = load_word(a + size - 8) ^ load_word(b + size - 8);

	for (size_t i = 0; i + 8 < size; i += 8)
		differences |= load_word(a + i) ^ load_word(b + i);
	return differences == 0;
}

/*
 * Each step is taken for all the strings before the next, so that their cache misses overlap. Until
 * the last step, `numbers` holds the map's values: a number + 1, or 0 for a string not yet found.
 */
void pool_intern_all(Pool *pool, const Span *texts, size_t count, uint64_t *numbers)
{
	uint64_t tags[BATCH];
	size_t starts[BATCH];
	const char *known[BATCH];

	if (count == 0)
		return;
	map_reserve(&pool->numbers, count);
	for (size_t i = 0; i < count; i++)
		tags[i] = tag_of(pool, texts[i]);
	map_prefetch(&pool->numbers, tags, count, starts);
	for (size_t i = 0; i < count; i++) {
		numbers[i] = pool->numbers.slots[starts[i]].value;
		known[i] = texts[i].bytes;
		if (tags[i] < HASHED || numbers[i] == 0)
			continue;

		Span text = pool_get(pool, (size_t)numbers[i] - 1);

		known[i] = text.bytes;
		__builtin_prefetch(text.bytes);
		numbers[i] = text.size == texts[i].size ? numbers[i] : 0;
	}
	for (size_t i = 0; i < count; i++)
		if (tags[i] >= HASHED && numbers[i] != 0 &&
		    !are_same(known[i], texts[i].bytes, texts[i].size))
			numbers[i] = 0;
	for (size_t i = 0; i < count; i++)
		numbers[i] =
			numbers[i] != 0 ? numbers[i] - 1 : intern_tagged(pool, texts[i], tags[i]);
}

void pool_drop_transient(Pool *pool)
{
	pool->sealed = true;
	pool->count = pool->numbers.count;
	pool->size = pool->count == 0 ? 0 : pool->ends[pool->count - 1];
}

void pool_free(Pool *pool)
{
	free(pool->bytes);
	free(pool->ends);
	map_free(&pool->numbers);
	*pool = (Pool){0};
}
