/* Makes sure that count tables of ranges add up: all must have the same ranges, and only those. */
#ifndef TRACE_SAME_RANGES_H
#define TRACE_SAME_RANGES_H

#include "base/message.h"
#include "core/keys.h"

/* Set the first two members, or leave all zero. */
typedef struct {
	const Keys *
		known; /* the keys that the tables are read over, or NULL if they bring their own */
	const char *owner; /* of those, or of the first table's ranges, for a message */

	Map last_tables;  /* from each start to the last table that had it */
	uint64_t tables;  /* of ranges; the known keys count as one */
	size_t mentioned; /* starts in the current table */
	Place table;      /* its first line, or line 0 */
	Place plain;      /* of the first key that is no range, or line 0 */
} SameRanges;

/* For a key in a table of ranges, which starts at this place. */
void same_ranges_add(SameRanges *same, const Codec *codec, KeyCode start, Place table);

/* For the keys of any other input. */
void same_ranges_add_plain(SameRanges *same, Place place);

/* After each table. */
void same_ranges_check(SameRanges *same);

void same_ranges_free(SameRanges *same);

#endif
