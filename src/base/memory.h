/* Allocation. Except for memory_map, a failure is fatal, and a block is released with free(3). */
#ifndef BASE_MEMORY_H
#define BASE_MEMORY_H

#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

#include "base/message.h"
#include "base/span.h"

enum { CACHE_LINE = 64, SMALL_PAGE = 4096, HUGE_PAGE = 2 << 20 };

#define NEW(type, count) ((type *)memory_new(count, sizeof(type)))
#define NEW_ZEROED(type, count) ((type *)memory_new_zeroed(count, sizeof(type)))

/* Makes room for `needed` elements in a growing array, doubling it so that growth stays linear. */
#define RESERVE(array, capacity, needed)                                                           \
	do {                                                                                       \
		if ((needed) > (capacity))                                                         \
			(array) = memory_grow(array, &(capacity), needed, sizeof *(array));        \
	} while (0)

void *memory_new(size_t count, size_t size) __attribute__((returns_nonnull));
void *memory_new_zeroed(size_t count, size_t size) __attribute__((returns_nonnull));
void *memory_resize(void *block, size_t count, size_t size) __attribute__((returns_nonnull));
void *memory_grow(void *block, size_t *capacity, size_t needed, size_t size)
	__attribute__((returns_nonnull));

/* A new string, as printf(3) would write it. */
char *memory_format(const char *format, ...) __attribute__((format(printf, 1, 2), returns_nonnull));

/* A string that grows. All zeros is an empty one. Release `bytes` with free(3). */
typedef struct {
	char *bytes;
	size_t size, capacity;
} TextBuffer;

/* Leaves a NUL after the text. */
void text_append(TextBuffer *text, Span more);

/* For tables read at random: aligned to a cache line, and on huge pages when large. */
void *memory_new_table(size_t count, size_t size) __attribute__((returns_nonnull));

/* The bytes that a mapping of this size takes: whole pages, or whole huge ones. */
uint64_t memory_mapped_bytes(uint64_t bytes);

/*
 * Such a table straight from the system, or NULL if that refuses. It wastes no address space, and
 * pages that are never touched cost nothing. Release it with memory_unmap.
 */
void *memory_map(size_t bytes);
void memory_unmap(void *block, size_t bytes);

/* A number of bytes for people to read, rounded up: "1.5 GiB". */
Phrase memory_describe(uint64_t bytes);

#endif
