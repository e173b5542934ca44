/* How far the rows of a table reach, where no option says: their ENDs, and rows with none. */
#include "read/guess/guess.h"

#include "read/known/formats.h"

enum { PAGE_BYTES = 4096 };

/* Whether all ranges run from the start of one page to that of another, as in /proc/PID/maps. */
static bool has_whole_pages(const Entries *entries)
{
	EACH_ENTRY (entry, entries)
		if (!has_end(entries, entry) || entry->start >= entry->end ||
		    (entry->start | entry->end) % PAGE_BYTES != 0)
			return false;
	return entries->codec->kind == KEYS_HEX &&
	       reading_is_of(&entries->request.reading, KNOWN_PLAIN);
}

Bound guess_ends(const Entries *entries, const Findings *found)
{
	if (!found->has_header && has_whole_pages(entries)) {
		note_at(place_of(entries, entries->rows),
		        "the ranges run from one page's start to another's, so all ENDs are taken as "
		        "excluded; --ends settles that");
		return BOUND_EXCLUDED;
	}
	/* Where ranges may overlap, one that touches the next shows nothing. */
	if (entries->request.reading.overlaps != OVERLAPS_UNSETTLED || entries->has_networks)
		return BOUND_INCLUDED;

	const Entry *excluded = neighbours_find_excluded_end(entries);

	if (excluded == NULL)
		return BOUND_INCLUDED;
	note_at(place_of(entries, excluded),
	        "this END is the next START, so all ENDs are taken as excluded; --ends settles that");
	return BOUND_EXCLUDED;
}

/* What the header, the other options or the format suggest. It may be nothing. */
static Lone suggested_lone(const Reading *reading, const Findings *found)
{
	if (found->lone != LONE_UNSETTLED)
		return found->lone;
	return reading->starts == BOUND_EXCLUDED ? LONE_START : reading->format->usual_lone;
}

/* For code, a doubt is an error. Only words, and a set of addresses, are surely single keys. */
static Lone guess_lone_for_code(const Entries *entries, const Findings *found,
                                const RowFacts *facts)
{
	Lone lone = suggested_lone(&entries->request.reading, found);
	KeyKind kind = entries->codec->kind;

	if (facts->has_extents && found->lone != LONE_START)
		return LONE_KEY;
	if (lone != LONE_UNSETTLED)
		return lone;
	if (kind_is_numeric(kind) && (kind != KEYS_IP || facts->has_values))
		die_at(place_of(entries, facts->first_lone),
		       "the rows have no END, so each may be for its own key alone, or for all up to the next; "
		       "say which with --lone key or --lone start%s",
		       found->size_advice);
	return LONE_KEY;
}

static Lone guess_lone_for_tree(const Entries *entries, const Findings *found,
                                const RowFacts *facts)
{
	Place place = place_of(entries, facts->first_lone);

	/* Stored trees were built with the other rows deciding, whatever the header. */
	if (facts->has_extents)
		return LONE_KEY;
	if (suggested_lone(&entries->request.reading, found) != LONE_KEY) {
		if (found->size_advice[0] != '\0' && !found->has_header)
			note_at(place,
			        "each range reaches to the next start; to say so, give --lone start%s",
			        found->size_advice);
		return LONE_START;
	}
	if (facts->are_integers) {
		note_at(place, "each row is taken as one key, with holes between; "
		               "if it reaches to the next, give --lone start");
		return LONE_KEY;
	}
	note_at(place,
	        "each row is taken to reach to the next, since only integers can be "
	        "ranges of one key; for a tree of just these keys, give them to lfopt --only");
	return LONE_START;
}

Lone guess_lone(const Entries *entries, const Findings *found, const RowFacts *facts)
{
	if (entries->request.policy->follows_stored_trees)
		return guess_lone_for_tree(entries, found, facts);
	return guess_lone_for_code(entries, found, facts);
}

/* Whether the tree's ranges start just where the rows do, and nowhere else. */
static bool has_starts_alone(const Entries *entries, Keys *keys)
{
	bool *is_met = NEW_ZEROED(bool, keys->count);
	size_t met = 0, i = 0;

	for (; i < entries->count; i++) {
		const Entry *entry = &entries->rows[i];
		uint32_t rank = entry->has_no_bottom ? NONE : keys_rank_of(keys, entry->start);

		if (rank == NONE || !codec_is_integer(entries->codec, entry->start) ||
		    (!entry->is_doubtful && entry->extent != EXTENT_NONE))
			break;
		met += !is_met[rank];
		is_met[rank] = true;
	}
	free(is_met);
	return i == entries->count && met == keys->count;
}

/* Whether they start at each row's start, and just past each doubtful END or at it. */
static bool has_doubtful_ends(const Entries *entries, Keys *keys)
{
	Codec *codec = entries->codec;
	KeyCode after;

	for (size_t i = 0; i < entries->count; i++) {
		const Entry *entry = &entries->rows[i];

		if (!has_doubtful_end(entry) || entry->has_no_bottom ||
		    keys_rank_of(keys, entry->start) == NONE ||
		    codec_compare(codec, entry->start, entry->end) > 0 ||
		    kind_of(codec)->next(codec, entry->end, 0, &after) != SUM_FOUND ||
		    (keys_rank_of(keys, after) == NONE && keys_rank_of(keys, entry->end) == NONE))
			return false;
	}
	return true;
}

void guess_from_tree(Entries *entries, const Findings *found)
{
	Reading *reading = &entries->request.reading;
	Keys *keys = entries->request.tree_keys;
	Place place = place_of(entries, entries->rows);
	bool would_have_holes = reading->format->usual_lone == LONE_KEY || found->lone == LONE_KEY;

	if (reading->lone != LONE_UNSETTLED || entries->request.stated.starts != BOUND_UNSETTLED ||
	    reading->has_no_starts || reading_is_of(reading, KNOWN_LISTING) ||
	    !kind_is_numeric(entries->codec->kind))
		return;
	for (size_t i = 0; i < entries->count; i++)
		would_have_holes |= extent_of(entries, &entries->rows[i]) == EXTENT_SIZE;
	if (would_have_holes && !found->has_guessed_ends && has_starts_alone(entries, keys)) {
		note_at(place, "the tree has no holes, so each row is taken to reach to the next; "
		               "for ranges that stop where the rows say, build it again");
		entries->takes_doubtful = false;
		reading->lone = LONE_START;
	} else if (!entries->takes_doubtful && found->has_header &&
	           has_doubtful_ends(entries, keys)) {
		note_at(place,
		        "the column after the starts is taken as the END, since the tree was built so");
		entries->takes_doubtful = true;
	}
}
