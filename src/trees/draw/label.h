/* Numbers and users' text in pictures and reports. Text stays text, whatever bytes it holds. */
#ifndef DRAW_LABEL_H
#define DRAW_LABEL_H

#include <stdint.h>

#include "base/message.h"
#include "base/span.h"
#include "base/utf8.h"
#include "core/keys.h"

typedef struct {
	char text[32];
} Grouped;

/* A number with commas between the thousands. */
Grouped grouped(uint64_t number);

/* The same with its noun: "1 search" or "1,024 searches". */
Phrase grouped_with_noun(uint64_t number, const char *singular, const char *plural);

#define WHOLE_LABEL SIZE_MAX

/* This mark follows a key that starts a range. */
#define RANGE_MARK ".."

/* Valid UTF-8 without control characters; other bytes are shown as \xNN. */
typedef struct {
	char text[UTF8_ESCAPE_BYTES * MAX_KEY_BYTES + sizeof RANGE_MARK];
	size_t size, columns;
} Label;

/* A label wider than `most_columns` is cut short, and ends in three dots. */
void label_set(Label *label, Span text, size_t most_columns);
void label_set_key(Label *label, const Keys *keys, uint32_t rank, size_t most_columns);

static inline Span label_span(const Label *label)
{
	return (Span){label->text, label->size};
}

/* Each writes printable text with the escapes of its language, and no quotes around it. */
void put_as_xml(Span text);
void put_as_dot(Span text);

/* Any text, as XML. */
void put_xml_label(Span text, size_t most_columns);

/* The start of an SVG document, up to its style sheet's end. */
void put_svg_start(size_t width, size_t height, const char *style);

/* The start of a text element, and a whole one, whose text may be anything. */
void open_svg_text(double x, double y, const char *class);
void put_svg_text(double x, double y, const char *class, Span text, size_t most_columns);

/* A square of this class, and what it stands for. Returns where the next may start. */
int put_svg_swatch(int x, int y, const char *class, const char *meaning);

#endif
