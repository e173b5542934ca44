/*
 * What the formats of lazyfinger(5) share: rows inside a frame of # lines, or bare ones. The reader
 * undoes what spreadsheets, editors and awk do to such a file, and dies on anything else.
 */
#ifndef FORMAT_FRAMED_FILE_H
#define FORMAT_FRAMED_FILE_H

#include "core/keys.h"
#include "read/format/frame.h"
#include "read/text/rows.h"

/* ---- framed_file.c ---- */

typedef enum {
	FRAMED_START,   /* a first line; several count tables may follow one another */
	FRAMED_FINGER,  /* cell 0 is its label */
	FRAMED_MISSES,  /* likewise */
	FRAMED_DEFAULT, /* likewise */
	FRAMED_COLUMN,  /* likewise */
	FRAMED_PART,    /* a comment in a count table that may be a PartMark */
	FRAMED_ROW,
	FRAMED_DONE,
} FramedLine;

typedef struct {
	Lines *lines;
	Codec *codec;
	Frame frame;
	Format format;                   /* of the current frame */
	Place start;                     /* its first line */
	uint64_t version;                /* 0 if its rows are bare */
	Holdings holdings, all_holdings; /* the latter of earlier frames in the file too */
	KeyKind declared;                /* by it, or guessed from its rows */
	size_t columns;                  /* of the first row, if the rows are bare */
	Rows rows;                       /* with the current line's cells and place */

	enum { BEFORE_ROWS, IN_BARE_ROWS, IN_FRAME, AFTER_FRAME } stage;
	bool has_keys_line, has_rows, kind_checked;
	bool from_spreadsheet; /* so quotes are not part of a key */
	bool is_as_written;    /* nor did an editor pad its lines */
} FramedFile;

/* Looks for a frame, and reads no row, so a file without one may go to another reader. */
FramedFile framed_open(const char *path, LineUse use, Codec *codec);

/* Settles how the rows are read. The first key settles the codec's kind, or must agree with it. */
void framed_start(FramedFile *file);
FramedLine framed_next(FramedFile *file);
void framed_close(FramedFile *file);

/* The cells in the first of a file's bare rows. */
size_t framed_bare_columns(const FramedFile *file);

_Noreturn void framed_die_of_no_rows(const FramedFile *file);

/* Dies, naming the tool that would turn this input into what is wanted. */
_Noreturn void framed_die_of_format(const FramedFile *file, Format wanted);

/* ---- keys_and_numbers.c ---- */

/* Dies unless the current line has from `least` to `most` cells, as `form` shows them. */
void framed_need_cells(const FramedFile *file, size_t least, size_t most, const char *form);

KeyCode framed_key(FramedFile *file, size_t cell);

/* A whole number; `what` names it in a message. */
uint64_t framed_whole(const FramedFile *file, size_t cell, const char *what);

/* Makes a kind that a file declares the codec's, or dies if that has another. */
void framed_agree_on_kind(Codec *codec, KeyKind declared, Place place);

static inline Holdings holdings_of(const Keys *keys)
{
	return keys->are_ranges ? HOLDS_RANGES : 0;
}

void framed_put_first_line(Format format, Holdings holdings);

/* The lines that follow the first. */
void framed_put_contents(KeyKind kind, Holdings holdings);
void framed_put_key(const Codec *codec, KeyCode code, char after);
void framed_put_end(void);

/* ---- key_rows.c ---- */

/* An all-zero KeyRows is empty. */
typedef struct {
	Item *items;     /* a key's code, and the number of its row from 0 */
	uint64_t *lines; /* by row */
	size_t count, capacity, lines_capacity;
} KeyRows;

/* Adds the file's current row. */
void key_rows_add(KeyRows *rows, const FramedFile *file, KeyCode code);

/*
 * Sorts the items, and makes their keys the set. A repeated key is an error, unless repeats are
 * allowed: then its first row stands for it.
 */
void key_rows_finish(KeyRows *rows, const FramedFile *file, Keys *keys, bool allow_repeats);

void key_rows_free(KeyRows *rows);

#endif
