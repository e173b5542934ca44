/* From what a row says of its bounds to the keys that it covers. */
#include "read/entries/ranges.h"

#include "core/kinds/ip.h"

typedef struct {
	const Entries *entries;
	const Reading *reading;
	Codec *codec;
	bool are_plain;
	KeyCode bottom;
	const Entry *open_top; /* whose empty END leaves it open; or NULL */
	bool excludes_ends;
	unsigned places; /* of the step from an included END to the key after it */
} Rules;

RowFacts row_facts_of(const Entries *entries)
{
	RowFacts facts = {.are_integers = true};

	for (size_t i = 0; i < entries->count; i++) {
		const Entry *entry = &entries->rows[i];
		bool is_lone = extent_of(entries, entry) == EXTENT_NONE && !entry->is_default;

		facts.has_defaults |= entry->is_default;
		facts.has_extents |= !is_lone && !entry->is_default;
		facts.has_ends |= has_end(entries, entry);
		facts.has_values |= value_of(entries, entry) != NONE;
		facts.are_integers &= !is_lone || entry->has_no_bottom ||
		                      codec_is_integer(entries->codec, entry->start);
		if (is_lone && facts.first_lone == NULL)
			facts.first_lone = entry;
	}
	return facts;
}

static bool has_start(const Entries *entries, const Entry *entry)
{
	return !entry->has_no_bottom && !entries->request.reading.has_no_starts;
}

KeyCode bounds_bottom(const Entries *entries)
{
	bool is_ipv4 = entries->codec->kind == KEYS_IP;

	for (size_t i = 0; i < entries->count && is_ipv4; i++) {
		const Entry *entry = &entries->rows[i];

		is_ipv4 = (!has_start(entries, entry) || code_is_ipv4(entry->start) ||
		           entry->start == PAST_IPV4) &&
		          (!has_end(entries, entry) || code_is_ipv4(entry->end));
	}
	return is_ipv4 ? FIRST_IPV4 : codec_least(entries->codec);
}

/* Programs write whole numbers as 9.0, so the places count only where some bound has a fraction. */
unsigned bounds_places(const Entries *entries)
{
	unsigned places = precision_of(entries).places;

	if (places == 0)
		return 0;
	if (bounds_are_exact(&entries->request.reading))
		return EVERY_PLACE;
	EACH_ENTRY (entry, entries)
		if ((has_start(entries, entry) &&
		     !codec_is_integer(entries->codec, entry->start)) ||
		    (has_end(entries, entry) && !codec_is_integer(entries->codec, entry->end)))
			return places;
	return 0;
}

/* The only empty END leaves its range open, if that is the last. */
static const Entry *find_open_top(const Entries *entries)
{
	const Entry *empty = NULL;

	EACH_ENTRY (entry, entries) {
		if (extent_of(entries, entry) == EXTENT_EMPTY && empty != NULL)
			return NULL;
		empty = extent_of(entries, entry) == EXTENT_EMPTY ? entry : empty;
	}
	if (empty == NULL || entries->request.reading.has_no_starts)
		return empty;
	EACH_ENTRY (entry, entries)
		if (!entry->has_no_bottom && !entry->is_default &&
		    (empty->has_no_bottom ||
		     codec_compare(entries->codec, entry->start, empty->start) > 0))
			return NULL;
	return empty;
}

static _Noreturn void die_of_no_next(const Rules *rules, const Entry *entry, KeyCode key)
{
	KeyBuffer buffer;
	Span text = key_printed(rules->codec, key, &buffer);
	Place place = place_of(rules->entries, entry);

	if (kind_of(rules->codec)->is_numeric)
		die_of_long_key(text, place);
	die_at(place,
	       "a range that holds \"%.*s\" must stop at the key after it, and only numbers and dates "
	       "such as 2024-03-31 have one; %s",
	       SHOWN(text),
	       rules->reading->starts == BOUND_EXCLUDED
	               ? "give each range's first key, with --starts included"
	       : has_end(rules->entries, entry)
	               ? "if each END is the first key past its range, give --ends excluded"
	               : "give this row an END, or --lone start");
}

/* Code has doubles for such keys, and past 2^53 a double knows no fraction to step by. */
static unsigned places_at(const Rules *rules, KeyCode key)
{
	bool is_huge = rules->places > 0 && rules->entries->request.policy->is_function &&
	               codec_is_integer(rules->codec, key) && !key_is_within_doubles(key);

	return is_huge ? EVERY_PLACE : rules->places;
}

/* Returns false if the key is the greatest. */
static bool step_past(const Rules *rules, const Entry *entry, KeyCode key, KeyCode *after)
{
	Sum sum = kind_of(rules->codec)->next(rules->codec, key, places_at(rules, key), after);

	if (sum == SUM_IMPOSSIBLE)
		die_of_no_next(rules, entry, key);
	return sum == SUM_FOUND;
}

static Stop add_size(const Rules *rules, const Entry *entry, Range *range)
{
	Sum sum = kind_of(rules->codec)
	                  ->add(rules->codec, range->start, entry->end, false, &range->limit);

	if (sum == SUM_FOUND)
		return STOPS_AT_LIMIT;
	if (sum == SUM_IMPOSSIBLE || range->limit != codec_least(rules->codec))
		die_at(place_of(rules->entries, entry),
		       "the size takes the range past the limit of %s; correct it",
		       kind_of(rules->codec)->noun);
	return STOPS_NOWHERE;
}

static Stop find_limit(const Rules *rules, const Entry *entry, Range *range)
{
	Extent extent = extent_of(rules->entries, entry);
	KeyCode last = extent == EXTENT_END ? entry->end : range->start;

	range->limit = entry->end;
	if (extent == EXTENT_OPEN || entry == rules->open_top)
		return STOPS_NOWHERE;
	if (extent == EXTENT_NETWORK || (has_end(rules->entries, entry) && rules->excludes_ends))
		return STOPS_AT_LIMIT;
	if (extent == EXTENT_SIZE)
		return add_size(rules, entry, range);
	if (extent != EXTENT_END && rules->reading->lone == LONE_START && !entry->is_default)
		return STOPS_AT_NEXT_START;
	if (extent != EXTENT_END && (entry->has_no_bottom || rules->reading->has_no_starts))
		die_at(place_of(rules->entries, entry),
		       "the row has neither a START nor an END; fill one in");
	if (rules->are_plain)
		return STOPS_AT_NEXT_START;
	return step_past(rules, entry, last, &range->limit) ? STOPS_AT_LIMIT : STOPS_NOWHERE;
}

static void check_forward(const Rules *rules, const Entry *entry, const Range *range)
{
	const Entries *entries = rules->entries;

	if (extent_of(entries, entry) == EXTENT_END && has_start(entries, entry) &&
	    codec_compare(rules->codec, entry->start, entry->end) > 0) {
		die_at(place_of(entries, entry),
		       "the range runs backward, from %s to %s; correct it%s",
		       key_shown(rules->codec, entry->start).text,
		       key_shown(rules->codec, entry->end).text,
		       advice_on_columns(&entries->request));
	}
	if (range->stop == STOPS_AT_LIMIT &&
	    codec_compare(rules->codec, range->start, range->limit) >= 0)
		die_at(place_of(entries, entry),
		       "the range is empty, since its %s is excluded; take it out, or give --%s included",
		       rules->excludes_ends ? "END" : "START",
		       rules->excludes_ends ? "ends" : "starts");
}

/* Returns false if the row covers no key by its own account: its size is 0. */
static bool find_range(const Rules *rules, const Entry *entry, Range *range)
{
	const Entries *entries = rules->entries;
	Extent extent = extent_of(entries, entry);
	bool is_own_key = (extent == EXTENT_NONE || extent == EXTENT_EMPTY) &&
	                  rules->reading->lone == LONE_KEY && entry != rules->open_top;

	range->start = has_start(entries, entry) ? entry->start : rules->bottom;
	if (rules->reading->starts == BOUND_EXCLUDED && has_start(entries, entry) && !is_own_key &&
	    extent != EXTENT_NETWORK && !entry->is_default &&
	    !step_past(rules, entry, entry->start, &range->start))
		die_at(place_of(entries, entry),
		       "no key lies past this START; take the row out, or give --starts included");
	range->stop = (uint8_t)find_limit(rules, entry, range);
	if (extent == EXTENT_SIZE && range->stop == STOPS_AT_LIMIT && range->limit == range->start)
		return false;
	check_forward(rules, entry, range);
	range->owner = (uint32_t)(entry - entries->rows);
	range->label = entry->property != NONE && !entries->request.policy->is_function
	                       ? entry->property
	                       : value_of(entries, entry);
	range->layer = entry->is_default ? LAYER_OF_DEFAULTS : LAYER_OF_ROWS;
	/* Among symbols with sizes, one with none is a mere label, and may lie within another. */
	if (rules->reading->format->has_labels && is_own_key &&
	    rules->reading->overlaps == OVERLAPS_UNSETTLED)
		range->layer = LAYER_OF_LABELS;
	return true;
}

/* With no starts, each range begins at the limit of the one below it. */
static void chain(Codec *codec, Bounds *bounds)
{
	Item *limits = NEW(Item, bounds->count);
	size_t count = 0;

	for (size_t i = 0; i < bounds->count; i++)
		if (bounds->ranges[i].stop == STOPS_AT_LIMIT)
			limits[count++] = (Item){bounds->ranges[i].limit, i};
	codec_sort(codec, limits, count);
	for (size_t i = 1; i < count; i++)
		bounds->ranges[limits[i].value].start =
			limits[i].key != limits[i - 1].key
				? limits[i - 1].key
				: bounds->ranges[limits[i - 1].value].start;
	for (size_t i = 0; i < bounds->count && count > 0; i++)
		if (bounds->ranges[i].stop != STOPS_AT_LIMIT)
			bounds->ranges[i].start = limits[count - 1].key;
	free(limits);
}

Bounds bounds_find(const Entries *entries, bool are_plain)
{
	const Reading *reading = &entries->request.reading;
	Rules rules = {.entries = entries,
	               .reading = reading,
	               .codec = entries->codec,
	               .are_plain = are_plain,
	               .bottom = bounds_bottom(entries),
	               .open_top = find_open_top(entries),
	               .excludes_ends = reading->ends == BOUND_EXCLUDED,
	               .places = bounds_places(entries)};
	Bounds bounds = {.ranges = NEW(Range, entries->count)};
	Occurrences empty = {0};

	EACH_ENTRY (entry, entries) {
		if (find_range(&rules, entry, &bounds.ranges[bounds.count]))
			bounds.count++;
		else
			occur(&empty, place_of(entries, entry));
	}
	if (bounds.count == 0 && empty.count > 0)
		die_at(empty.first, "every size is 0; correct them%s",
		       advice_on_columns(&entries->request));
	note_occurrences(empty, "skipped", "row", " of size 0, from here on");
	if (reading->has_no_starts)
		chain(entries->codec, &bounds);

	bounds.needs_integers = entries->codec->kind == KEYS_DEC && rules.places == 0 &&
	                        (reading->starts == BOUND_EXCLUDED ||
	                         (reading->has_no_starts && !rules.excludes_ends));
	return bounds;
}
