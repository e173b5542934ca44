/* How each row's END lies to the START that comes next in the order of the keys. */
#include "read/guess/guess.h"

#include "base/bits.h"

/* The starts of so many of the first rows, rising, each with the number of its entry. */
static Item *sorted_starts(const Entries *entries, size_t rows, size_t *count)
{
	Item *starts = NEW(Item, rows);
	KeyCode bottom = bounds_bottom(entries);

	*count = 0;
	for (size_t i = 0; i < rows; i++) {
		const Entry *entry = &entries->rows[i];

		if (!entry->is_default)
			starts[(*count)++] =
				(Item){entry->has_no_bottom ? bottom : entry->start, i};
	}
	codec_sort(entries->codec, starts, *count);
	return starts;
}

/* The entries are visited out of their order, so this fetches a later one meanwhile. */
static const Entry *entry_at(const Entries *entries, const Item *starts, size_t count, size_t i)
{
	enum { AHEAD = 16 };

	__builtin_prefetch(&entries->rows[starts[MIN(i + AHEAD, count - 1)].value]);
	return &entries->rows[starts[i].value];
}

static bool stops_just_short(Codec *codec, const Entry *entry, unsigned places, KeyCode next)
{
	KeyCode after;

	return kind_of(codec)->next(codec, entry->end, places, &after) == SUM_FOUND &&
	       after == next;
}

static bool fits_as_size(Codec *codec, const Entry *entry, KeyCode next)
{
	const KindOfKey *kind = kind_of(codec);
	KeyCode limit;

	return kind->add != NULL && (codec->kind != KEYS_IP || entry->end_is_number) &&
	       codec_is_integer(codec, entry->end) &&
	       kind->add(codec, entry->start, entry->end, false, &limit) == SUM_FOUND &&
	       codec_compare(codec, entry->start, limit) < 0 &&
	       codec_compare(codec, limit, next) <= 0;
}

Neighbours neighbours_of_doubtful_ends(const Entries *entries, size_t rows)
{
	Codec *codec = entries->codec;
	size_t count;
	Item *starts = sorted_starts(entries, rows, &count);
	Neighbours judged = {0};

	for (size_t i = 0; i + 1 < count; i++) {
		const Entry *entry = entry_at(entries, starts, count, i);
		KeyCode next = starts[i + 1].key;

		if (starts[i].key == next || !has_doubtful_end(entry) || entry->has_no_bottom)
			continue;
		judged.count++;
		judged.touching += entry->end == next;
		judged.adjoining += stops_just_short(codec, entry, 0, next);
		judged.overlapping += codec_compare(codec, entry->end, next) > 0;
		judged.sizes += fits_as_size(codec, entry, next);
	}
	free(starts);
	return judged;
}

const Entry *neighbours_find_excluded_end(const Entries *entries)
{
	size_t count;
	Item *starts = sorted_starts(entries, entries->count, &count);
	unsigned places = bounds_places(entries);
	const Entry *touching = NULL;

	for (size_t i = 0; i + 1 < count; i++) {
		const Entry *entry = entry_at(entries, starts, count, i);
		KeyCode next = starts[i + 1].key;

		if (starts[i].key == next || !has_end(entries, entry))
			continue;
		/* One END that stops just short of the next START shows that all are included. */
		if (stops_just_short(entries->codec, entry, places, next)) {
			touching = NULL;
			break;
		}
		if (entry->end == next && touching == NULL)
			touching = entry;
	}
	free(starts);
	return touching;
}
