/* How a file's header and title are found. */
#ifndef TEXT_HEADER_H
#define TEXT_HEADER_H

#include "text/dialect.h"

/* The row that has the request's names, or that -H or its words make a header; else NULL. */
const Row *header_find(const Sample *sample, const ReadRequest *request);

/* Makes the row the dialect's header, and the rows above it a title. */
void header_adopt(Dialect *dialect, const Row *header);

/*
 * Takes the leading rows that lack the numbers of the others as a title, and the last of them as
 * the header, if it fits and none does yet.
 */
void header_skip_title(Dialect *dialect, KeyKind kind);

/* The name above a column of the rows; empty if it has none. */
Span header_name(const Dialect *dialect, size_t column);

/* The position of a name in a header, or NO_COLUMN. */
size_t header_position(const Row *header, Span name, const ReadRequest *request);

/* Whether every row has more cells than the header accounts for. */
bool header_is_short(const Dialect *dialect);

/* Whether a cell says that it has no value, as n/a does. */
bool is_missing_value(Span cell);

/* Whether a cell is a number of this kind, or a damaged one. */
bool is_meant_as_key(Span cell, KeyKind kind);

#endif
