/* The # lines around the rows of a table. */
#ifndef FORMAT_FRAME_H
#define FORMAT_FRAME_H

#include "core/codec.h"
#include "text/cells.h"

#define FIRST_LABEL "#lazyfinger"

typedef enum { FORMAT_COUNTS, FORMAT_TREE, FORMAT_FOREST, FORMAT_WEIGHTS, FORMAT_BARE } Format;

enum { FORMAT_VERSION = 1 };

typedef enum { LABEL_FIRST, LABEL_KEYS, LABEL_FINGER, LABEL_END, LABEL_UNKNOWN } FrameLabel;

/* What a file's first lines show of a frame. */
typedef struct {
	Format format; /* FORMAT_BARE if they name none */
	Place place;   /* of the line that showed it, or of the first */
	KeyKind kind;  /* of a #keys line */
} Frame;

Frame frame_peek(Lines *lines);

/* The label that a comment starts with. */
FrameLabel frame_label(Span comment);

/* FORMAT_BARE and KEYS_UNSETTLED stand for names that are none of ours. */
Format format_named(Span name);
KeyKind key_kind_named(Span name);
const char *format_name(Format format);

/* Each says what befell the table: it was cut off, or its first line is not first. */
_Noreturn void frame_die_of_cut(Place place);
_Noreturn void frame_die_of_lines_above(Place place);
_Noreturn void frame_die_of_lines_below(Place place);

#endif
