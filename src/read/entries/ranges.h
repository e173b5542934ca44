/* The range of keys that each row covers, and the runs that are left where ranges overlap. */
#ifndef ENTRIES_RANGES_H
#define ENTRIES_RANGES_H

#include "read/entries/entries.h"

/* ---- paint.c ---- */
/* From ranges that may overlap to runs that do not, in the time of a sort. */

/* Ranges of a later layer get only the keys that earlier layers leave. */
typedef enum {
	LAYER_OF_ROWS,
	LAYER_OF_LABELS,   /* among which the first wins */
	LAYER_OF_DEFAULTS, /* among which the last wins */
} Layer;

typedef enum {
	STOPS_AT_LIMIT,
	STOPS_AT_NEXT_START,
	STOPS_NOWHERE,
} Stop;

typedef struct {
	KeyCode start, limit; /* the first key past it, which is above the start */
	uint32_t owner;       /* for the caller */
	uint32_t label;       /* tells a range that is repeated from one that is contradicted */
	uint8_t stop, layer;
} Range;

/* The owners of two ranges, or NONE. */
typedef struct {
	uint32_t earlier, later;
} Conflict;

typedef struct {
	Item *runs; /* each start with its owner, or NONE for a hole; the caller frees them */
	size_t count;

	/* Within the layer of rows. The first two are the ones with the least keys. */
	Conflict overlap;       /* of ranges that differ */
	Conflict contradiction; /* of equal ones with different labels */
	size_t repeats;         /* ranges that equal an earlier one */
	uint32_t first_repeat;
} Painting;

/* The ranges are in the order of the file. If overlaps are unsettled, the first wins. */
Painting paint(Codec *codec, const Range *ranges, size_t count, Overlaps overlaps);

/* ---- bounds.c ---- */

typedef struct {
	Range *ranges; /* each owned by its entry's number; the caller frees them */
	size_t count;

	bool needs_integers; /* since "just past 100" became 101 */
} Bounds;

/* What all rows have in common. */
typedef struct {
	const Entry *first_lone;
	bool has_extents, has_ends, has_values, has_defaults;
	bool are_integers; /* the lone keys */
} RowFacts;

RowFacts row_facts_of(const Entries *entries);

/* The reading is whole. If the rows are to stay plain keys, each reaches to the next. */
Bounds bounds_find(const Entries *entries, bool are_plain);

/* Whether a range stops just past its END, and not a whole last place later. */
static inline bool bounds_are_exact(const Reading *reading)
{
	return reading->starts == BOUND_EXCLUDED || reading->has_no_starts;
}

/* The decimal places of the step from an included END to the key after it. */
unsigned bounds_places(const Entries *entries);

/* The start of a range with no bottom. */
KeyCode bounds_bottom(const Entries *entries);

#endif
