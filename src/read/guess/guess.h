/*
 * The guesser. It completes a reading that the options and the format leave open, and is not
 * called for one that is whole. It dies where a file leaves real doubt, and notes any lesser one.
 */
#ifndef GUESS_GUESS_H
#define GUESS_GUESS_H

#include "read/entries/ranges.h"

/* What a file's first lines showed, beyond its reading. All is false if nothing was guessed. */
typedef struct {
	bool has_header;
	bool has_guessed_columns; /* of several, by no option, format or name */
	bool lacks_evidence;      /* of being a list of pairs */
	size_t width, first_width;
	Place first_row;

	Lone lone;          /* as a table's header has it */
	bool names_no_end;  /* beside its start, so ENDs there are unlikely */
	bool names_end_too; /* though only loosely, like end_of_block */
	bool has_guessed_ends;
	char size_advice[96]; /* to end a message with, if the second column would fit as sizes */
} Findings;

/* ---- settle.c ---- */

/* Makes the request's reading whole. It may read the title, but no row. */
Findings reading_settle(Lines *lines, ReadRequest *request);

/* ---- guess.c ---- */

const KnownFormat *guess_format(Lines *lines, const ReadRequest *request);
Findings guess_layout(Lines *lines, ReadRequest *request);

/* Whether the first row of the usual width names both ends of a pair. It only looks ahead. */
bool guess_is_list_of_pairs(Lines *lines, const Reading *stated);

/* ---- second_column.c and extents.c: what only all the rows of a table can show ---- */

/* Settles Reading.may_have_ends. */
void guess_second_column(Entries *entries, Findings *found);

/* Where rows can be read in two ways, the tree of -V shows how they were. */
void guess_from_tree(Entries *entries, const Findings *found);

Lone guess_lone(const Entries *entries, const Findings *found, const RowFacts *facts);
Bound guess_ends(const Entries *entries, const Findings *found);

/* ---- neighbours.c ---- */

/* How some ENDs lie to the next START. */
typedef struct {
	size_t count;
	size_t overlapping, touching, adjoining; /* past it, at it, and just before it */
	size_t sizes; /* that would reach no further than it, were they sizes */
} Neighbours;

/* Judges so many of the first rows. */
Neighbours neighbours_of_doubtful_ends(const Entries *entries, size_t rows);

/* The first row whose END is the next START, if nothing shows that ENDs are included. Else NULL. */
const Entry *neighbours_find_excluded_end(const Entries *entries);

#endif
