/* Makes sure that count tables of ranges add up: all must have the same ranges, and only those. */
#include "read/trace/source.h"

#include "core/kinds/codec.h"

static const char remedy[] = "count all inputs with the same lfreq -R";

static void check_unmixed(const SameRanges *same)
{
	if (same->known == NULL && same->tables > 0 && same->plain.line > 0)
		die_at(same->plain,
		       "these searches are for plain keys, but those in %s for ranges; %s",
		       same->owner, remedy);
}

/* Returns the last table that had the start, or 0. */
static uint64_t mention(SameRanges *same, KeyCode start)
{
	Item *slot = map_put(&same->last_tables, start);
	uint64_t last = slot->value;

	slot->value = same->tables;
	return last;
}

static void start_table(SameRanges *same, Place table)
{
	if (same->tables == 0 && same->known != NULL) {
		same->tables++;
		for (uint32_t rank = 0; rank < same->known->count; rank++)
			(void)mention(same, same->known->codes[rank]);
	} else if (same->tables == 0) {
		same->owner = table.file;
	}
	same->tables++;
	same->table = table;
	same->mentioned = 0;
	check_unmixed(same);
}

void same_ranges_add(SameRanges *same, const Codec *codec, KeyCode start, Place table)
{
	/* Over plain keys, as in a tree that lost its # lines, the starts are just keys. */
	if (same->known != NULL && !same->known->are_ranges)
		return;
	if (same->table.line == 0)
		start_table(same, table);

	uint64_t last = mention(same, start);

	same->mentioned += last != same->tables;
	if (last > 0 || same->tables == 1)
		return;

	die_at(table, "the ranges differ: one starts at %s here, and none in %s; %s",
	       key_shown(codec, start).text, same->owner, remedy);
}

void same_ranges_add_plain(SameRanges *same, Place place)
{
	if (same->plain.line > 0)
		return;
	same->plain = place;
	check_unmixed(same);
}

void same_ranges_check(SameRanges *same)
{
	if (same->table.line > 0 && same->mentioned < same->last_tables.count)
		die_at(same->table, "the ranges differ: there are %zu here, and %zu in %s; %s",
		       same->mentioned, same->last_tables.count, same->owner, remedy);
	same->table.line = 0;
}

void same_ranges_free(SameRanges *same)
{
	map_free(&same->last_tables);
}
