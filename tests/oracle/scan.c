/*
 * usage: scan ROWS LISTING
 * ROWS has lines FIRST, LAST and VALUE between tabs, of which the first that holds a key counts.
 * Checks that the listing gives the same at both edges of every range, and just outside them.
 * Keys are hex, or addresses as the C library reads them. Prints how many keys it tried.
 */
#include <arpa/inet.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

__extension__ typedef unsigned __int128 Key;

typedef struct {
	Key first, last;
	char *value; /* NULL for a hole */
} Range;

typedef struct {
	Range *ranges;
	size_t count;
	bool is_in_order; /* with no overlaps */
} List;

static Key parse_key(const char *text)
{
	unsigned char bytes[16] = {[10] = 0xff, 0xff};
	Key key = 0;

	if (inet_pton(AF_INET, text, bytes + 12) != 1 && inet_pton(AF_INET6, text, bytes) != 1)
		return strtoull(text, NULL, 16);
	for (size_t i = 0; i < sizeof bytes; i++)
		key = key << 8 | bytes[i];
	return key;
}

static List read_list(const char *path, bool is_listing)
{
	static char line[1 << 16];
	FILE *file = fopen(path, "r");
	List list = {calloc(1 << 21, sizeof(Range)), 0, true};
	bool holds_ranges = false;

	while (file != NULL && list.ranges != NULL && fgets(line, sizeof line, file) != NULL) {
		char *rest = line;

		line[strcspn(line, "\n")] = '\0';
		holds_ranges |= strcmp(line, "#holds\tranges") == 0;
		if (line[0] == '#')
			continue;

		Range *range = &list.ranges[list.count++];

		range->first = parse_key(strsep(&rest, "\t"));
		range->last = holds_ranges ? ~(Key)0
		              : is_listing ? range->first
		                           : parse_key(strsep(&rest, "\t"));
		range->value = rest != NULL ? strdup(rest) : NULL;
		if (list.count > 1 && holds_ranges)
			range[-1].last = range->first - 1;
		list.is_in_order &= list.count == 1 || range[-1].last < range->first;
	}
	if (file == NULL || list.ranges == NULL || fclose(file) != 0)
		exit(2);
	return list;
}

/* In an orderly list, the scan may start near where the last one ended. */
static const char *value_in(const List *list, Key key, size_t *at)
{
	if (!list->is_in_order)
		*at = 0;
	while (*at > 0 && (*at == list->count || list->ranges[*at].first > key))
		--*at;
	for (; *at < list->count && !(list->is_in_order && list->ranges[*at].first > key); ++*at)
		if (list->ranges[*at].first <= key && key <= list->ranges[*at].last)
			return list->ranges[*at].value != NULL ? list->ranges[*at].value : "(none)";
	return "(none)";
}

int main(int argc, char **argv)
{
	static List rows, listing;
	size_t in_rows = 0, in_listing = 0;

	if (argc != 3)
		return 2;
	rows = read_list(argv[1], false);
	listing = read_list(argv[2], true);
	for (size_t i = 0; i < 4 * rows.count; i++) {
		Range range = rows.ranges[i / 4];
		Key key = i % 4 < 2 ? range.first - 1 + i % 2 : range.last + i % 2;
		const char *expected = value_in(&rows, key, &in_rows),
			   *found = value_in(&listing, key, &in_listing);

		if (strcmp(expected, found) != 0) {
			printf("at edge %zu of row %zu: \"%s\", not \"%s\"\n", i % 4, i / 4 + 1,
			       found, expected);
			return 1;
		}
	}
	printf("%zu\n", 4 * rows.count);
	return 0;
}
