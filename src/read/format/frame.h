/* The # lines around the rows in the formats of lazyfinger(5). */
#ifndef FORMAT_FRAME_H
#define FORMAT_FRAME_H

#include "core/kinds/codec.h"
#include "read/text/cells.h"

#define FIRST_LABEL "#lazyfinger"
#define PART_LABEL "#part"
#define DEFAULT_LABEL "#default"
#define COLUMN_LABEL "#column"

/* What may part the words of a # line, once a spreadsheet has saved it. */
#define BETWEEN_WORDS "\t ,;\""

typedef enum {
	FORMAT_COUNTS,
	FORMAT_TREE,
	FORMAT_FOREST,
	FORMAT_WEIGHTS,
	FORMAT_LISTING,
	FORMAT_BARE
} Format;

/*
 * What a frame's #holds lines say: a set of the things that version 1 cannot express. A file that
 * holds none of them is written as version 1.
 */
typedef unsigned Holdings;
enum {
	HOLDS_RANGES = 1,
	HOLDS_FREQUENCIES = 2,
	HOLDS_PLACES = 4,
	HOLDS_FRACTIONS = 8,
	HOLDS_CASELESS = 16,
	HOLDS_COLUMNS = 32, /* which #column lines declare, and no #holds line */
	LAST_NAMED_HOLDING = HOLDS_CASELESS,
	HOLDINGS_OF_COUNTS = HOLDS_RANGES | HOLDS_FREQUENCIES,
};

static inline unsigned version_for(Holdings holdings)
{
	if ((holdings & (HOLDS_FRACTIONS | HOLDS_CASELESS | HOLDS_COLUMNS)) != 0)
		return 3;
	return holdings != 0 ? 2 : 1;
}

typedef enum {
	LABEL_FIRST,
	LABEL_KEYS,
	LABEL_FINGER,
	LABEL_END,
	LABEL_HOLDS,
	LABEL_MISSES,
	LABEL_DEFAULT,
	LABEL_COLUMN,
	LABEL_UNKNOWN
} FrameLabel;

/* What a file's first lines show of a frame. */
typedef struct {
	Format format; /* FORMAT_BARE if they name none */
	Place place;   /* of the line that showed it, or of the first */
	KeyKind kind;  /* of a #keys line */
} Frame;

Frame frame_peek(Lines *lines);

/* What a file of this format may hold. */
Holdings holdings_allowed(Format format);

/* The label that a comment starts with. */
FrameLabel frame_label(Span comment);
bool frame_has_label(Span comment, const char *label);

/* FORMAT_BARE and 0 stand for names that are none of ours. */
Format format_named(Span name);
Holdings holding_named(Span name);
const char *format_name(Format format);
const char *holding_name(Holdings one);

/* Each dies with what went wrong: the file was cut off, or its # lines were moved. */
_Noreturn void frame_die_of_cut(Place place);
_Noreturn void frame_die_of_lines_above(Place place);
_Noreturn void frame_die_of_late_label(Place place);
_Noreturn void frame_die_of_lines_below(Place place);

#endif
