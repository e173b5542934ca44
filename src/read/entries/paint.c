/*
 * The bounds of all ranges cut the keys into slices. The ranges then paint their slices, the
 * strongest first, and a disjoint-set forest lets each skip those that are painted already.
 */
#include "read/entries/ranges.h"

#include "base/bits.h"
#include "base/memory.h"

typedef struct {
	uint32_t first, end;
} Slices;

typedef struct {
	Codec *codec;
	const Range *ranges;
	size_t count;
	Slices *slices;  /* by range */
	KeyCode *bounds; /* by slice: its first key. The last slice has no top. */
	uint32_t slice_count;
} Canvas;

/* A loop that reads from random places prefetches this many steps ahead. */
enum { AHEAD = 16 };

/* Finds where the ranges end that have no limit of their own. */
static void find_other_ends(Canvas *canvas)
{
	uint32_t *next_starts = NEW_ZEROED(uint32_t, canvas->slice_count),
		 next = canvas->slice_count;

	for (size_t i = 0; i < canvas->count; i++)
		next_starts[canvas->slices[i].first] |=
			canvas->ranges[i].layer != LAYER_OF_DEFAULTS;
	for (uint32_t slice = canvas->slice_count; slice-- > 0;) {
		bool is_start = next_starts[slice] != 0;

		next_starts[slice] = next;
		next = is_start ? slice : next;
	}
	for (size_t i = 0; i < canvas->count; i++) {
		Slices *slices = &canvas->slices[i];

		if (canvas->ranges[i].stop != STOPS_AT_LIMIT)
			slices->end = canvas->ranges[i].stop == STOPS_NOWHERE
			                      ? canvas->slice_count
			                      : next_starts[slices->first];
	}
	free(next_starts);
}

/* Sorts all bounds. The start of range i has the value 2i there, and its limit 2i + 1. */
static void cut_into_slices(Canvas *canvas)
{
	Item *items = NEW(Item, 2 * canvas->count);
	size_t count = 0;

	for (size_t i = 0; i < canvas->count; i++) {
		items[count++] = (Item){canvas->ranges[i].start, 2 * i};
		if (canvas->ranges[i].stop == STOPS_AT_LIMIT)
			items[count++] = (Item){canvas->ranges[i].limit, 2 * i + 1};
	}
	codec_sort(canvas->codec, items, count);
	canvas->slices = NEW(Slices, canvas->count);
	canvas->bounds = NEW(KeyCode, count);
	for (size_t i = 0; i < count; i++) {
		Slices *slices = &canvas->slices[items[i].value / 2];

		__builtin_prefetch(&canvas->slices[items[MIN(i + AHEAD, count - 1)].value / 2]);
		if (i == 0 || items[i].key != items[i - 1].key)
			canvas->bounds[canvas->slice_count++] = items[i].key;
		if (items[i].value % 2 == 0)
			slices->first = canvas->slice_count - 1;
		else
			slices->end = canvas->slice_count - 1;
	}
	free(items);
	if (count < 2 * canvas->count)
		find_other_ends(canvas);
}

/* The ranges of a layer, as the values of items. Returns how many. */
static size_t list_layer(const Canvas *canvas, Layer layer, bool is_reversed, Item *items)
{
	size_t count = 0;

	for (size_t i = 0; i < canvas->count; i++) {
		size_t range = is_reversed ? canvas->count - 1 - i : i;

		if (canvas->ranges[range].layer == layer)
			items[count++].value = range;
	}
	return count;
}

static void find_conflicts(const Canvas *canvas, Item *items, Painting *painting)
{
	size_t count = list_layer(canvas, LAYER_OF_ROWS, false, items);

	for (size_t i = 0; i < count; i++)
		items[i].key = (uint64_t)canvas->slices[items[i].value].first << 32 |
		               canvas->slices[items[i].value].end;
	sort_items(items, count);
	for (size_t i = 1, kept = 0; i < count; i++) {
		const Range *earlier = &canvas->ranges[items[kept].value],
			    *later = &canvas->ranges[items[i].value];

		if (items[i].key == items[kept].key) {
			painting->repeats++;
			painting->first_repeat = MIN(painting->first_repeat, later->owner);
			if (earlier->label != later->label && painting->contradiction.later == NONE)
				painting->contradiction = (Conflict){earlier->owner, later->owner};
			continue;
		}

		/* The keys hold the slices, which spares a look at a random place. */
		uint32_t later_first = (uint32_t)(items[i].key >> 32),
			 earlier_end = (uint32_t)items[kept].key;

		if (later_first < earlier_end && painting->overlap.later == NONE)
			painting->overlap = (Conflict){earlier->owner, later->owner};
		kept = i;
	}
}

/* Returns false if the range has no width that can be measured: its keys are text, or endless. */
static bool measure(const Canvas *canvas, Slices slices, KeyCode *width)
{
	const KindOfKey *kind = kind_of(canvas->codec);
	KeyCode start = canvas->bounds[slices.first];

	if (kind->add == NULL)
		return false;
	if (slices.end < canvas->slice_count)
		return kind->add(canvas->codec, canvas->bounds[slices.end], start, true, width) ==
		       SUM_FOUND;

	/* Where there is a greatest key, the one after it is the least. */
	KeyCode least = codec_least(canvas->codec);

	return start != least && kind->add(canvas->codec, least, start, true, width) == SUM_FOUND;
}

/* Ranges with no width come last, by their number of slices, which is right where they nest. */
static void sort_by_width(const Canvas *canvas, Item *items, size_t count)
{
	Item *endless = NULL;
	size_t measured = 0, others = 0, capacity = 0;

	for (size_t i = 0; i < count; i++) {
		Item item = items[i];
		Slices slices = canvas->slices[item.value];

		if (measure(canvas, slices, &item.key)) {
			items[measured++] = item;
			continue;
		}
		RESERVE(endless, capacity, others + 1);
		endless[others++] = (Item){slices.end - slices.first, item.value};
	}
	codec_sort(canvas->codec, items, measured);
	for (size_t i = 0; i < others; i++)
		items[measured + i] = endless[i];
	sort_items(items + measured, others);
	free(endless);
}

/* The first slice from this one on that is not painted yet. */
static uint32_t next_bare(uint32_t *skips, uint32_t slice)
{
	while (skips[slice] != slice)
		slice = skips[slice] = skips[skips[slice]];
	return slice;
}

/* Returns the owner of each slice. */
static uint32_t *paint_slices(const Canvas *canvas, const Item *order)
{
	uint32_t *owners = NEW(uint32_t, canvas->slice_count);
	uint32_t *skips = NEW(uint32_t, (size_t)canvas->slice_count + 1);

	for (uint32_t slice = 0; slice < canvas->slice_count; slice++)
		owners[slice] = NONE;
	for (uint32_t slice = 0; slice <= canvas->slice_count; slice++)
		skips[slice] = slice;
	for (size_t i = 0; i < canvas->count; i++) {
		Slices slices = canvas->slices[order[i].value];
		uint32_t later =
			canvas->slices[order[MIN(i + AHEAD, canvas->count - 1)].value].first;

		__builtin_prefetch(&skips[later]);
		__builtin_prefetch(&owners[later]);
		for (uint32_t slice = slices.first;
		     (slice = next_bare(skips, slice)) < slices.end;) {
			owners[slice] = canvas->ranges[order[i].value].owner;
			skips[slice] = slice + 1;
		}
	}
	free(skips);
	return owners;
}

Painting paint(Codec *codec, const Range *ranges, size_t count, Overlaps overlaps)
{
	Canvas canvas = {codec, ranges, .count = count};
	Painting painting = {
		.overlap = {NONE, NONE}, .contradiction = {NONE, NONE}, .first_repeat = NONE};

	cut_into_slices(&canvas);

	Item *order = NEW(Item, count);

	find_conflicts(&canvas, order, &painting);

	size_t listed = list_layer(&canvas, LAYER_OF_ROWS, overlaps == OVERLAPS_LAST, order);

	if (overlaps == OVERLAPS_INNER && painting.overlap.later != NONE)
		sort_by_width(&canvas, order, listed);
	listed += list_layer(&canvas, LAYER_OF_LABELS, false, order + listed);
	(void)list_layer(&canvas, LAYER_OF_DEFAULTS, true, order + listed);

	uint32_t *owners = paint_slices(&canvas, order);

	free(order);
	free(canvas.slices);
	painting.runs = NEW(Item, canvas.slice_count);
	for (uint32_t slice = 0; slice < canvas.slice_count; slice++)
		if (slice == 0 || owners[slice] != owners[slice - 1])
			painting.runs[painting.count++] =
				(Item){canvas.bounds[slice], owners[slice]};
	free(owners);
	free(canvas.bounds);
	return painting;
}
