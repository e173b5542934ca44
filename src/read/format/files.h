/* Each format of lazyfinger(5), in and out. */
#ifndef FORMAT_FILES_H
#define FORMAT_FILES_H

#include "core/counts.h"
#include "core/forest.h"
#include "core/keys.h"
#include "core/lookup.h"
#include "core/weight.h"
#include "read/format/frame.h"
#include "read/format/framed_file.h"
#include "read/text/part.h"

/* ---- counts_file.c ---- */

/* Says that a table holds one part of a trace. */
typedef struct {
	Part part;
	uint64_t fingerprint; /* of the trace, and of how it was read */
} PartMark;

/* Whether the current row counts searches from the root, and so has one key. */
static inline bool counts_row_is_frequency(const FramedFile *file)
{
	return (file->holdings & HOLDS_FREQUENCIES) != 0 && file->rows.row.filled == 2;
}

/*
 * Each takes the current line apart, and returns its count or its stream. A row of frequencies has
 * one key, which then stands for both ends.
 */
uint64_t counts_take_row(FramedFile *file, KeyCode ends[2]);
uint64_t counts_take_misses(const FramedFile *file);
Span counts_take_finger(FramedFile *file, KeyCode ends[2], KeyBuffer *buffer);

/* Returns false if the line is only a remark. */
bool counts_take_part(const FramedFile *file, PartMark *mark);

/* Writes the #part line, which must come right after the first line. */
void counts_write_part(PartMark mark);

static inline Holdings counts_holdings(const Counts *counts, const Keys *keys)
{
	return holdings_of(keys) | (counts->from_root != NULL ? HOLDS_FREQUENCIES : 0);
}

/* Writes all but the first line. `stream_of` names the stream of each finger. */
void counts_write(const Counts *counts, const Keys *keys, TextOf *stream_of, const void *streams);

/*
 * The first line of lfreq's table. It goes out before the input is read, so that a run that is
 * killed leaves a cut-off table. But an input may be a table that needs version 2, so the line's
 * last word waits for as long as that is open.
 */

/* Writes the first line, all but its version. */
void early_line_start(void);

/*
 * Ends the first line with the version that these holdings need. If the line was ended before, with
 * too old a version, it closes that table while it is empty, and starts another.
 */
void early_line_finish(Holdings holdings);

/*
 * Ends the first line before these inputs are read. Any that is a plain file gets a say in the
 * version, by its own first line.
 */
void early_line_finish_before(char *const *paths, size_t count, Holdings holdings);

/* ---- tree_file.c ---- */

/* What a tree's # lines say of where it came from. */
typedef struct {
	const char *model, *method;
	bool has_cost;
	uint64_t cost;
} Origin;

/* The model and the cost that a tree's first lines state, which stay unread. It has no method. */
Origin origin_peek(FramedFile *file);

/* Reads a tree, a forest or an order of insertion, and its keys into an empty set. */
Forest forest_read(FramedFile *file, Keys *keys);
Forest forest_read_file(const char *path, Keys *keys);

/* Writes a forest, or a tree if it has no successors. */
void forest_write(const Forest *forest, const Keys *keys, Origin origin);

/* ---- weights_file.c ---- */

/* Reads the weights, by rank, and their keys into an empty set. The caller frees the array. */
Weight *weights_read(FramedFile *file, Keys *keys);

/* Writes each with the fewest digits, from 15 up, that read back as the same weight. */
void weights_write(const Weight *weights, const Keys *keys);

/* ---- listing_file.c ---- */

/*
 * Returns the number in the pool of the current line's cells, with a NUL between each two, or NONE
 * if all are holes. The line is a row, or that of the default.
 */
uint32_t listing_take_value(const FramedFile *file, size_t column_count, Pool *values);

/* The kind and the name of a column, from its #column line. The name may lie in the buffer. */
ValueKind listing_take_column(const FramedFile *file, Span *name, KeyBuffer *buffer);

void listing_write(const Lookup *lookup);

#endif
