#include "table/ranges.h"

#include <inttypes.h>

#include "base/bits.h"
#include "kinds/codec.h"

typedef struct {
	Codec *codec;
	RangeRows list;
	Item *order; /* each row's start and number, by start */
	bool has_ends, excludes_ends;
} Tiling;

static const RangeRow *row_at(const Tiling *tiling, size_t position)
{
	return &tiling->list.rows[tiling->order[position].value];
}

static Place place_of(const Tiling *tiling, const RangeRow *row)
{
	return (Place){tiling->list.file, row->line};
}

/* ENDs are included, unless one touches the next START and none stops just short of it. */
static bool guess_exclusion(const Tiling *tiling)
{
	const RangeRow *touching = NULL;
	KeyCode after;

	for (size_t i = 1; i < tiling->list.count; i++) {
		const RangeRow *row = row_at(tiling, i - 1);
		KeyCode next = tiling->order[i].key;

		if (!row->has_end || row->start == next)
			continue;
		if (row->end == next)
			touching = touching != NULL ? touching : row;
		else if (kind_of(tiling->codec)->next(tiling->codec, row->end, 0, &after) ==
		                 SUM_FOUND &&
		         after == next)
			return false;
	}
	if (touching != NULL)
		note_at(place_of(tiling, touching),
		        "this END is the next START, so all ENDs are taken as excluded; --ends settles that");
	return touching != NULL;
}

/* Where a range stops: at the first key past it, unless it takes in the highest there is. */
typedef struct {
	bool exists;
	KeyCode key;
} Limit;

static Limit limit_of(const Tiling *tiling, const RangeRow *row)
{
	Limit limit = {true, row->has_end ? row->end : row->start};

	if (!codec_is_integer(tiling->codec, limit.key))
		die_at(place_of(tiling, row),
		       "this START is no integer, as it must be where other rows have an END; "
		       "correct it, or leave the ENDs out");
	if (!row->has_end || !tiling->excludes_ends)
		limit.exists =
			kind_of(tiling->codec)->next(tiling->codec, limit.key, 0, &limit.key) ==
			SUM_FOUND;
	else if (row->end == row->start)
		die_at(place_of(tiling, row), "the range is empty, since its END is excluded; "
		                              "take it out, or give --ends included");
	return limit;
}

static _Noreturn void die_of_overlap(const Tiling *tiling, const RangeRow *row,
                                     const RangeRow *next)
{
	const char *other_way = "";
	KeyBuffer buffer;
	Span start = key_printed(tiling->codec, next->start, &buffer);

	if (row->has_end && row->end == next->start && row->start != next->start)
		other_way = ", or give --ends excluded";
	else if (tiling->list.has_guessed_ends)
		other_way = ", or, if the second column has no ENDs, give --range-fields 1";
	die_at(place_of(tiling, next),
	       "the range from %.*s overlaps that of line %" PRIu64 "; correct one of them%s",
	       SHOWN(start), row->line, other_way);
}

/* Returns how many starts it wrote: those of the rows, and of the holes between and after them. */
static size_t list_starts(const Tiling *tiling, Item *starts)
{
	Occurrences repeats = {0};
	const RangeRow *last = NULL;
	Limit stop = {0};
	size_t count = 0;

	for (size_t i = 0; i < tiling->list.count; i++) {
		const RangeRow *row = row_at(tiling, i);
		Limit limit = tiling->has_ends ? limit_of(tiling, row) : stop;

		if (last != NULL && last->start == row->start && limit.key == stop.key &&
		    limit.exists == stop.exists) {
			occur(&repeats, place_of(tiling, row));
			repeats.first.line = MIN(repeats.first.line, row->line);
			continue;
		}
		if (last != NULL && tiling->has_ends &&
		    (!stop.exists || codec_compare(tiling->codec, stop.key, row->start) > 0))
			die_of_overlap(tiling, last, row);
		if (stop.exists && stop.key != row->start)
			starts[count++] = (Item){stop.key, NONE};
		starts[count++] = (Item){row->start, tiling->order[i].value};
		last = row;
		stop = limit;
	}
	if (stop.exists)
		starts[count++] = (Item){stop.key, NONE};
	if (repeats.count > 0)
		note_at(repeats.first,
		        "skipped %" PRIu64 " row%s with the range of an earlier one, from here on",
		        repeats.count, PLURAL(repeats.count));
	return count;
}

Item *ranges_tile(const RangeRows *list, Ends ends, Codec *codec, size_t *count)
{
	Tiling tiling = {codec, *list, .order = NEW(Item, list->count)};
	Item *starts = NEW(Item, 2 * list->count);

	for (size_t i = 0; i < list->count; i++) {
		tiling.order[i] = (Item){list->rows[i].start, i};
		tiling.has_ends |= list->rows[i].has_end;
	}
	codec_sort(codec, tiling.order, list->count);
	tiling.excludes_ends =
		ends == ENDS_UNSETTLED ? guess_exclusion(&tiling) : ends == ENDS_EXCLUDED;
	*count = list_starts(&tiling, starts);
	free(tiling.order);
	return starts;
}

void ranges_read(const RangeOptions *options, Keys *keys)
{
	RangeRows list = range_rows_read(options, &keys->codec);
	size_t count;
	Item *starts = ranges_tile(&list, options->ends, &keys->codec, &count);

	keys_adopt(keys, starts, count);
	keys->are_ranges = true;
	free(starts);
	range_rows_free(&list);
}
