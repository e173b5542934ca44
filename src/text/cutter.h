/* Cuts the text of each search out of a trace, by its layout. */
#ifndef TEXT_CUTTER_H
#define TEXT_CUTTER_H

#include "text/layout.h"

typedef enum {
	CUT_FINE,
	CUT_TOO_FEW_COLUMNS,
	CUT_TOO_MANY_COLUMNS,
	CUT_REPEATED_HEADER,
} CutFault;

/* The spans last until the next cut. */
typedef struct {
	Place place;
	CutFault fault;
	Span key, stream;
	Span second_key, count; /* of a pair */
	bool after_hash;        /* its line starts with # */
} Cut;

/* Which of the lines that start with # are comments. */
typedef enum { COMMENTS_NONE, COMMENTS_REMARKS, COMMENTS_ALL } Comments;

/* Set the first four members, and leave the rest zero. */
typedef struct {
	Input *input;
	Layout layout;
	Comments comments;
	bool numeric; /* the keys are numbers, or may be */

	Record record;
	Span words;          /* those left on this line */
	uint64_t skipped_to; /* lines up to this one are passed over */
	char *header;
	size_t header_size;
} Cutter;

/* Returns false at the end of the input or the sample. Empty rows and comments give no cut. */
bool cutter_next(Cutter *cutter, Cut *cut);

/* Passes over the other words on the line of the last cut. */
void cutter_skip_line(Cutter *cutter);

void cutter_free(Cutter *cutter);

#endif
