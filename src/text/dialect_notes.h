/* What the user is told of a dialect. */
#ifndef TEXT_DIALECT_NOTES_H
#define TEXT_DIALECT_NOTES_H

#include "text/dialect.h"

typedef struct {
	char text[512];
} Description;

/* The delimiter, the header, the part of each column, and the kind of key. */
Description dialect_describe(const Dialect *dialect);

/* Says what was skipped and what is in doubt, and on a terminal how the columns are read. */
void dialect_explain(const Dialect *dialect);

#endif
