/* A table's rows as they stand, in the order of the file. */
#ifndef ENTRIES_ENTRIES_H
#define ENTRIES_ENTRIES_H

#include "read/text/sample.h"

/* How a row says where its range stops. */
typedef enum {
	EXTENT_NONE,    /* it is a lone key or start */
	EXTENT_EMPTY,   /* its END is left empty */
	EXTENT_OPEN,    /* it has no top */
	EXTENT_END,     /* `end` is its END, */
	EXTENT_SIZE,    /* or its number of keys, */
	EXTENT_NETWORK, /* or the first address past it */
} Extent;

typedef struct {
	KeyCode start, end;
	uint64_t line;
	uint32_t value; /* among the values, or NONE if it has none or they are not kept */
	uint32_t value_with_extent; /* if a doubtful extent proves part of the value */
	uint32_t property;          /* in one of Unicode's files, among the properties; else NONE */
	uint8_t extent;
	bool is_doubtful : 1; /* the extent is from a column that may hold none */
	bool has_no_bottom : 1;
	bool is_default : 1;                         /* it is one of Unicode's @missing lines */
	bool start_is_number : 1, end_is_number : 1; /* and no address with dots or colons */
} Entry;

/* Where Unicode's files may name a property, and where --property looks. */
enum { PROPERTY_COLUMN = 1 };

/* How some decimal bounds are written. */
typedef struct {
	unsigned places; /* the most that any has after its point */
	bool has_point;
} Precision;

/* In a table of several columns, a row's value is their cells with this between. No text has it. */
#define BETWEEN_CELLS '\0'

typedef struct {
	ReadRequest request;
	const char *file;
	Codec *codec;
	Entry *rows;
	size_t count, capacity;
	Pool values, properties;
	size_t column_count;
	Pool column_names;  /* none, if the only column has no name */
	uint32_t elsewhere; /* the value that a listing gives all other keys, or NONE */

	bool has_networks;
	bool has_marked_keys; /* with U+ */
	bool is_set;          /* for code, since no row has a value */
	bool takes_doubtful;  /* extents as such, and not as a part of the value */

	Precision precision;          /* of the bounds, but for the doubtful ENDs */
	Precision doubtful_precision; /* of those */

	size_t too_wide; /* doubtful ENDs that would be ENDs but for their size */
	struct {
		Place place;
		char problem[300];
	} misfit; /* the first doubtful END that is no key */
} Entries;

/* NOLINTBEGIN(bugprone-macro-parentheses): it declares the entry */
#define EACH_ENTRY(entry, entries)                                                                 \
	for (const Entry *entry = (entries)->rows;                                                 \
	     (size_t)((entry) - (entries)->rows) < (entries)->count; (entry)++)
/* NOLINTEND(bugprone-macro-parentheses) */

static inline Extent extent_of(const Entries *entries, const Entry *entry)
{
	return entry->is_doubtful && !entries->takes_doubtful ? EXTENT_NONE : (Extent)entry->extent;
}

static inline bool has_end(const Entries *entries, const Entry *entry)
{
	return extent_of(entries, entry) == EXTENT_END && !entry->is_default;
}

static inline bool has_doubtful_end(const Entry *entry)
{
	return entry->is_doubtful && entry->extent == EXTENT_END;
}

static inline uint32_t value_of(const Entries *entries, const Entry *entry)
{
	return entries->takes_doubtful ? entry->value : entry->value_with_extent;
}

static inline Precision precision_of(const Entries *entries)
{
	Precision sure = entries->precision, doubtful = entries->doubtful_precision;

	if (!entries->takes_doubtful)
		return sure;
	return (Precision){MAX(sure.places, doubtful.places), sure.has_point || doubtful.has_point};
}

static inline Place place_of(const Entries *entries, const Entry *entry)
{
	return (Place){entries->file, entry->line};
}

#endif
