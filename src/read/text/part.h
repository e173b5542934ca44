/*
 * One of a file's consecutive parts, for processes that share the reading. Each settles the reading
 * from the file's start and finds the same cuts, so the parts' rows are those of the whole.
 */
#ifndef TEXT_PART_H
#define TEXT_PART_H

#include "read/text/sample.h"

enum { MAX_PARTS = 1000000 };

/* An all-zero Part is the whole, uncut. */
typedef struct {
	uint32_t number, count; /* the former from 1 */
} Part;

/* Goes on at the part's first line, and ends after its last. No row may have been read. */
void part_select(Lines *lines, const Syntax *syntax, Part part);

/* The same for a file of records of this size. */
void part_select_records(Lines *lines, size_t record_bytes, Part part);

/* A hash of a plain file's size and of stretches spread over it, the same on every machine. */
uint64_t part_fingerprint(Lines *lines);

#endif
