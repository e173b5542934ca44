/* A pool of strings, numbered from 0 in order of arrival. An all-zero Pool is empty. */
#ifndef BASE_POOL_H
#define BASE_POOL_H

#include "base/map.h"

/* So many bytes past the end of a string may be read. */
enum { POOL_MARGIN = 8 };

typedef struct {
	char *bytes;
	size_t size, capacity;
	size_t *ends;
	size_t count, ends_capacity;
	Map numbers; /* from a string's tag, as pool.c makes it, to its number + 1 */
	bool sealed;
} Pool;

/* The string's number, the same for equal strings. */
size_t pool_intern(Pool *pool, Span text);

/* The same for up to BATCH strings, and far quicker. Each must have POOL_MARGIN bytes behind it. */
void pool_intern_all(Pool *pool, const Span *texts, size_t count, uint64_t *numbers);

/* A new number for the string, which is far quicker. pool_intern will not find it. */
size_t pool_append(Pool *pool, Span text);

/* Valid until the next string is added. */
static inline Span pool_get(const Pool *pool, size_t number)
{
	size_t start = number == 0 ? 0 : pool->ends[number - 1];

	return (Span){pool->bytes + start, pool->ends[number] - start};
}

/*
 * Seals the pool, and forgets the strings that came since it was sealed. A sealed pool gives each
 * unknown string a new number, so an endless run of them can pass through in flat memory.
 */
void pool_drop_transient(Pool *pool);

void pool_free(Pool *pool);

#endif
