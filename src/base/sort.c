#include "base/sort.h"

#include "base/bits.h"
#include "base/memory.h"

enum { FEW_ITEMS = 40, MANY_ITEMS = 1 << 14, WIDEST_DIGIT = 12 };

static void insertion_sort(Item *items, size_t count)
{
	for (size_t i = 1; i < count; i++) {
		Item item = items[i];
		size_t hole = i;

		for (; hole > 0 && items[hole - 1].key > item.key; hole--)
			items[hole] = items[hole - 1];
		items[hole] = item;
	}
}

static void distribute(const Item *from, Item *to, size_t count, unsigned shift, unsigned bits)
{
	size_t starts[1 << WIDEST_DIGIT], digits = (size_t)1 << bits, start = 0;

	memset(starts, 0, digits * sizeof *starts);
	for (size_t i = 0; i < count; i++)
		starts[from[i].key >> shift & (digits - 1)]++;
	for (size_t digit = 0; digit < digits; digit++) {
		size_t size = starts[digit];

		starts[digit] = start;
		start += size;
	}
	for (size_t i = 0; i < count; i++)
		to[starts[from[i].key >> shift & (digits - 1)]++] = from[i];
}

void sort_items(Item *items, size_t count)
{
	uint64_t varying = 0;
	bool sorted = true;

	if (count <= FEW_ITEMS) {
		insertion_sort(items, count);
		return;
	}
	for (size_t i = 1; i < count; i++) {
		varying |= items[i].key ^ items[0].key;
		sorted &= items[i - 1].key <= items[i].key;
	}
	if (sorted)
		return;

	unsigned bits = count < MANY_ITEMS ? 8 : WIDEST_DIGIT;
	Item *spare = memory_new_table(count, sizeof *spare), *from = items, *to = spare;

	/* Lowest digit first, stepping over the bits that all keys share. */
	while (varying != 0) {
		unsigned shift = lowest_bit(varying);
		Item *emptied = from;

		distribute(from, to, count, shift, bits);
		varying &= ~(((UINT64_C(1) << bits) - 1) << shift);
		from = to;
		to = emptied;
	}
	if (from != items)
		memcpy(items, from, count * sizeof *items);
	free(spare);
}

/* Eight bytes from the offset on, as a number that orders like them. */
static uint64_t word_at(Span text, size_t offset)
{
	uint64_t word = 0;

	for (size_t i = offset; i < offset + 8; i++)
		word = word << 8 | (i < text.size ? (unsigned char)text.bytes[i] : 0U);
	return word;
}

/* Items whose texts agree before the offset. */
typedef struct {
	Item *items;
	size_t count, offset;
} Group;

void sort_items_by_text(Item *items, size_t count, TextOf *text_of, const void *context)
{
	size_t pending = 0, capacity = 1;
	Group *groups = NEW(Group, capacity);

	groups[pending++] = (Group){items, count, 0};
	while (pending > 0) {
		Group group = groups[--pending];

		for (Item *item = group.items; item < group.items + group.count; item++)
			item->key = word_at(text_of(context, item->value), group.offset);
		sort_items(group.items, group.count);
		for (size_t start = 0, end = 0; start < group.count; start = end) {
			uint64_t word = group.items[start].key;
			bool texts_go_on = (word & 0xff) != 0;

			while (end < group.count && group.items[end].key == word)
				end++;
			if (end - start == 1 || !texts_go_on)
				continue;
			RESERVE(groups, capacity, pending + 1);
			groups[pending++] =
				(Group){group.items + start, end - start, group.offset + 8};
		}
	}
	free(groups);
}
