/* Stable radix sorts. They take linear time on any input. */
#ifndef BASE_SORT_H
#define BASE_SORT_H

#include <stdint.h>

#include "base/span.h"

typedef struct {
	uint64_t key;
	uint64_t value;
} Item;

/* Sorts the items by their keys. */
void sort_items(Item *items, size_t count);

/* Returns text without NUL. It need last only until the next call. */
typedef Span TextOf(const void *context, uint64_t value);

/* Sorts the items by the text that each one's value stands for. It overwrites their keys. */
void sort_items_by_text(Item *items, size_t count, TextOf *text_of, const void *context);

#endif
