/* How a file's delimiter is found. */
#ifndef TEXT_DELIMITER_H
#define TEXT_DELIMITER_H

#include "text/sample.h"

/* In order of preference: commas are common inside the cells of the first two. */
#define DELIMITERS "\t;, |"

/* The first lines, split into columns at this delimiter. */
Sample sample_at(Lines ahead, char delimiter, const ReadRequest *request);

/* The same, at the delimiter that is given, or else fits best. */
Sample sample_at_best(Lines ahead, const ReadRequest *request);

/* For one line that lacks its file's delimiter. */
char delimiter_within(Span line, bool prefers_blanks);

#endif
