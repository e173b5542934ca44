#include "base/pool.h"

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

size_t pool_intern(Pool *pool, Span text)
{
	Map *numbers = &pool->numbers;

	map_reserve(numbers, 1);
	/* Different strings with one hash take the hashes that follow it. */
	for (uint64_t hash = hash_span(text, numbers->secret);; hash++) {
		size_t home = map_home(numbers, hash);
		uint64_t found = map_probe(numbers, hash, home)->value;

		if (found == 0) {
			if (!pool->sealed)
				map_claim(numbers, hash, home)->value = pool->count + 1;
			return pool_append(pool, text);
		}
		if (span_equal(pool_get(pool, (size_t)found - 1), text))
			return (size_t)found - 1;
	}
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
