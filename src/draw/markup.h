/* Text in XML and DOT. */
#ifndef DRAW_MARKUP_H
#define DRAW_MARKUP_H

#include "base/span.h"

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

#endif
