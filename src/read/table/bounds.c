/* From what a row says of its bounds to the keys that it covers. */
#include "read/table/ranges.h"

#include <inttypes.h>

#include "base/bits.h"
#include "core/kinds/ip.h"

enum { PAGE_BYTES = 4096 };

typedef struct {
	const Entries *entries;
	const TableOptions *options;
	Codec *codec;
	Lone lone;
	bool are_plain;
	KeyCode bottom;
	const Entry *open_top; /* whose empty END leaves it open; or NULL */
	bool excludes_ends;
	unsigned places; /* of the step from an included END to the key after it */
} Rules;

/* NOLINTBEGIN(bugprone-macro-parentheses): it declares the entry */
#define EACH_ENTRY(entry, entries)                                                                 \
	for (const Entry *entry = (entries)->rows;                                                 \
	     (size_t)((entry) - (entries)->rows) < (entries)->count; (entry)++)
/* NOLINTEND(bugprone-macro-parentheses) */

static bool has_end(const Entries *entries, const Entry *entry)
{
	return extent_of(entries, entry) == EXTENT_END && !entry->is_default;
}

static bool has_start(const Entries *entries, const Entry *entry)
{
	return !entry->has_no_bottom && !entries->has_no_starts;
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

/*
 * Where STARTs are excluded, or there are none, a range stops just past its END, and not a whole
 * last place later.
 */
static bool is_exact(const Entries *entries)
{
	return entries->excludes_starts || entries->has_no_starts;
}

/* Programs write whole numbers as 9.0, so the places count only where some bound has a fraction. */
static unsigned find_places(const Entries *entries)
{
	unsigned places = MAX(entries->places[0], entries->takes_doubtful ? entries->places[1] : 0);

	if (places == 0 || is_exact(entries))
		return places == 0 ? 0 : EVERY_PLACE;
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
	if (empty == NULL || entries->has_no_starts)
		return empty;
	EACH_ENTRY (entry, entries)
		if (!entry->has_no_bottom && !entry->is_default &&
		    (empty->has_no_bottom ||
		     codec_compare(entries->codec, entry->start, empty->start) > 0))
			return NULL;
	return empty;
}

/* Whether all ranges run from the start of one page to that of another, as in /proc/PID/maps. */
static bool has_whole_pages(const Entries *entries)
{
	if (entries->codec->kind != KEYS_HEX || entries->has_header ||
	    entries->form != FORM_OF_OTHER)
		return false;
	EACH_ENTRY (entry, entries)
		if (!has_end(entries, entry) || entry->start >= entry->end ||
		    (entry->start | entry->end) % PAGE_BYTES != 0)
			return false;
	return entries->count > 0;
}

/* The first range whose END is the next START, unless some other stops just short of the next. */
static const Entry *find_touching(const Rules *rules)
{
	const Entries *entries = rules->entries;
	Item *order = NEW(Item, entries->count);
	const Entry *touching = NULL;
	size_t count = 0;
	KeyCode after;

	EACH_ENTRY (entry, entries)
		if (!entry->is_default)
			order[count++] = (Item){entry->has_no_bottom ? rules->bottom : entry->start,
			                        (uint64_t)(entry - entries->rows)};
	codec_sort(rules->codec, order, count);
	for (size_t i = 1; i < count; i++) {
		const Entry *entry = &entries->rows[order[i - 1].value];
		KeyCode next = order[i].key;

		__builtin_prefetch(&entries->rows[order[MIN(i + 16, count - 1)].value]);
		if (!has_end(entries, entry) || order[i - 1].key == next)
			continue;
		if (entry->end == next) {
			touching = touching != NULL ? touching : entry;
		} else if (kind_of(rules->codec)
		                           ->next(rules->codec, entry->end, rules->places,
		                                  &after) == SUM_FOUND &&
		           after == next) {
			touching = NULL;
			break;
		}
	}
	free(order);
	return touching;
}

static bool guess_exclusion(const Rules *rules)
{
	const Entries *entries = rules->entries;
	bool has_ends = false;

	EACH_ENTRY (entry, entries)
		has_ends |= has_end(entries, entry);
	if (!has_ends || is_exact(entries))
		return false;
	if (has_whole_pages(entries)) {
		note_at(place_of(entries, entries->rows),
		        "the ranges run from one page's start to another's, so all ENDs are taken as "
		        "excluded; --ends settles that");
		return true;
	}
	/* Where ranges may overlap, one that touches the next shows nothing. */
	if (rules->options->overlaps != OVERLAPS_UNSETTLED || entries->has_networks)
		return false;

	const Entry *touching = find_touching(rules);

	if (touching != NULL)
		note_at(place_of(entries, touching),
		        "this END is the next START, so all ENDs are taken as excluded; --ends settles that");
	return touching != NULL;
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
	       rules->entries->excludes_starts
	               ? "give each range's first key, with --starts included"
	       : has_end(rules->entries, entry)
	               ? "if each END is the first key past its range, give --ends excluded"
	               : "give this row an END, or --lone start");
}

/* Returns false if the key is the greatest. */
static bool step_past(const Rules *rules, const Entry *entry, KeyCode key, KeyCode *after)
{
	Sum sum = kind_of(rules->codec)->next(rules->codec, key, rules->places, after);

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
	if (extent != EXTENT_END && rules->lone == LONE_START && !entry->is_default)
		return STOPS_AT_NEXT_START;
	if (extent != EXTENT_END && (entry->has_no_bottom || rules->entries->has_no_starts))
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
		       "the range runs backward, from %s to %s; correct it, or pick the columns with --range-fields",
		       key_shown(rules->codec, entry->start).text,
		       key_shown(rules->codec, entry->end).text);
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
	bool is_own_key =
		extent <= EXTENT_EMPTY && rules->lone == LONE_KEY && entry != rules->open_top;

	range->start = has_start(entries, entry) ? entry->start : rules->bottom;
	if (entries->excludes_starts && has_start(entries, entry) && !is_own_key &&
	    extent != EXTENT_NETWORK && !entry->is_default &&
	    !step_past(rules, entry, entry->start, &range->start))
		die_at(place_of(entries, entry),
		       "no key lies past this START; take the row out, or give --starts included");
	range->stop = (uint8_t)find_limit(rules, entry, range);
	if (extent == EXTENT_SIZE && range->stop == STOPS_AT_LIMIT && range->limit == range->start)
		return false;
	check_forward(rules, entry, range);
	range->owner = (uint32_t)(entry - entries->rows);
	range->label = entry->property != NONE && rules->options->use != USE_CODE
	                       ? entry->property
	                       : value_of(entries, entry);
	range->layer = entry->is_default ? LAYER_OF_DEFAULTS : LAYER_OF_ROWS;
	/* Among symbols with sizes, one with none is a mere label, and may lie within another. */
	if (entries->form == FORM_OF_NM && is_own_key &&
	    rules->options->overlaps == OVERLAPS_UNSETTLED)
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

Bounds bounds_find(const Entries *entries, const TableOptions *options, Lone lone, bool are_plain)
{
	Rules rules = {entries,
	               options,
	               entries->codec,
	               lone,
	               are_plain,
	               bounds_bottom(entries),
	               find_open_top(entries),
	               .places = find_places(entries)};
	Bounds bounds = {.ranges = NEW(Range, entries->count)};
	Occurrences empty = {0};

	rules.excludes_ends = options->ends == BOUND_UNSETTLED ? guess_exclusion(&rules)
	                                                       : options->ends == BOUND_EXCLUDED;
	EACH_ENTRY (entry, entries) {
		if (find_range(&rules, entry, &bounds.ranges[bounds.count]))
			bounds.count++;
		else
			occur(&empty, place_of(entries, entry));
	}
	if (bounds.count == 0 && empty.count > 0)
		die_at(empty.first,
		       "every size is 0; correct them, or pick the columns with --range-fields");
	note_occurrences(empty, "skipped", "row", " of size 0, from here on");
	if (entries->has_no_starts)
		chain(entries->codec, &bounds);
	bounds.excludes_ends = rules.excludes_ends;
	bounds.needs_integers =
		entries->codec->kind == KEYS_DEC && rules.places == 0 &&
		(entries->excludes_starts || (entries->has_no_starts && !rules.excludes_ends));
	return bounds;
}
