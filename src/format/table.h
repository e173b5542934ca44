/*
 * What the formats of lazyfinger(5) share: the frame of # lines, or bare rows without one. The
 * reader undoes what spreadsheets, editors and awk do to a table, and dies on anything else.
 */
#ifndef FORMAT_TABLE_H
#define FORMAT_TABLE_H

#include "core/codec.h"
#include "text/record.h"

typedef enum { FORMAT_COUNTS, FORMAT_TREE, FORMAT_FOREST, FORMAT_WEIGHTS, FORMAT_BARE } Format;

enum { FORMAT_VERSION = 1 };

typedef enum {
	TABLE_START,  /* a first line; several count tables may follow one another */
	TABLE_FINGER, /* cell 0 is its label */
	TABLE_ROW,
	TABLE_DONE,
} TableLine;

typedef struct {
	Input *input;
	Codec *codec;
	Format format;
	size_t columns;   /* of the first row, if the rows are bare */
	Place place;      /* of the current line; at first, of the one that showed the format */
	Record record;    /* its cells */
	KeyKind declared; /* by the current table, or guessed from its rows */
	uint64_t last_empty_line;

	enum { FRAME_BEFORE, FRAME_BARE_ROWS, FRAME_OPEN, FRAME_CLOSED } frame;
	bool has_keys_line, kind_checked;
	char delimiter;        /* a comma or semicolon, if the first line has one; else NUL */
	bool from_spreadsheet; /* so quotes are not part of a key */
	uint64_t frame_line;   /* the one that showed the format; no row may come before it */
	uint64_t title_end;    /* the last line of a title above bare rows */
} Table;

const char *format_name(Format format);

/* Looks ahead for the # lines of a format. FORMAT_BARE if there are none. */
Format table_peek(Input *input, Place *place);

/* Takes the input over. The first key read settles the codec's kind, or must agree with it. */
Table table_open(Input *input, Codec *codec);
TableLine table_next(Table *table);
void table_close(Table *table);

/* Dies unless the current line has from `least` to `most` cells, as `form` shows them. */
void table_need_cells(const Table *table, size_t least, size_t most, const char *form);

KeyCode table_key(Table *table, size_t cell);

/* A whole number; `what` names it in a message. */
uint64_t table_whole(const Table *table, size_t cell, const char *what);

/* Dies, naming the tool that would turn this input into what is wanted. */
_Noreturn void table_die_of_format(const Table *table, Format wanted);

void table_put_first_line(Format format);
void table_put_kind(KeyKind kind);
void table_put_key(const Codec *codec, KeyCode code, char after);
void table_put_end(void);

#endif
