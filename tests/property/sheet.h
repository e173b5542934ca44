/* A known table, and a writer that puts it into a file in a random dialect. */
#ifndef PROPERTY_SHEET_H
#define PROPERTY_SHEET_H

#include "base/random.h"
#include "core/kinds/codec.h"

enum { SHEET_ROWS = 1500, SHEET_COLUMNS = 3, CELL_BYTES = 40 };

typedef struct {
	KeyKind kind;
	size_t rows, columns;
	const char *names[SHEET_COLUMNS];
	char cells[SHEET_ROWS][SHEET_COLUMNS][CELL_BYTES];
} Sheet;

typedef enum { QUOTE_AS_NEEDED, QUOTE_TEXT, QUOTE_ALL, QUOTINGS } Quoting;

typedef struct {
	char delimiter;
	Quoting quoting;
	const char *line_end;
	enum { NO_MARK, UTF8_MARK, UTF16_LITTLE, UTF16_BIG } encoding;
	bool has_title, has_header, has_comments, has_empty_rows;
	bool is_padded, has_last_delimiter, lacks_last_end;
} Habits;

/* The proper spelling of a key. Different numbers give different keys, in rising order. */
void sheet_spell_key(char cell[CELL_BYTES], KeyKind kind, size_t number);

Habits habits_draw(Random *random);

void sheet_write(const Sheet *sheet, Habits habits, Random *random, const char *path);

#endif
