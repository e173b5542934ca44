/* A table's rows as they stand, in the order of the file. */
#ifndef TABLE_ENTRIES_H
#define TABLE_ENTRIES_H

#include "read/table/options.h"
#include "read/text/dialect.h"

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

/* Files whose form says more than their cells. */
typedef enum { FORM_OF_OTHER, FORM_OF_UNICODE, FORM_OF_NM, FORM_OF_LISTING } FileForm;

typedef struct {
	const char *file;
	Codec *codec;
	Entry *rows;
	size_t count, capacity;
	Pool values, properties;
	uint32_t elsewhere; /* the value that a listing gives all other keys, or NONE */

	FileForm form;
	Prose description;
	bool has_header, has_networks;
	bool is_set;        /* for code, since no row has a value */
	bool has_no_starts; /* so each row's `start` is just its END again */
	bool excludes_starts;
	Lone lone;            /* as the header or a listing has it */
	bool takes_doubtful;  /* extents */
	bool is_guess;        /* that those are ENDs, from the look of most */
	unsigned places[2];   /* the most decimals written in other bounds, and in doubtful ENDs */
	char size_advice[96]; /* to end a message with, if the second column would fit as sizes */
} Entries;

static inline Extent extent_of(const Entries *entries, const Entry *entry)
{
	return entry->is_doubtful && !entries->takes_doubtful ? EXTENT_NONE : (Extent)entry->extent;
}

static inline uint32_t value_of(const Entries *entries, const Entry *entry)
{
	return entries->takes_doubtful ? entry->value : entry->value_with_extent;
}

static inline Place place_of(const Entries *entries, const Entry *entry)
{
	return (Place){entries->file, entry->line};
}

/* Settles the codec's kind, if that is still open. Only for code may there be no rows. */
Entries entries_read(const TableOptions *options, Codec *codec);

void entries_free(Entries *entries);

#endif
