#include "sheet.h"

#include <ctype.h>

#include "check.h"

void sheet_spell_key(char cell[CELL_BYTES], KeyKind kind, size_t number)
{
	static const char *const oddities[] = {"", "a b", "",         "x,y", "",    "5\" disk",
	                                       "", "",    "\xc3\xa9", "",    "p;q", "",
	                                       "", "a|b", "",         "#",   ""};

	if (kind == KEYS_TEXT)
		snprintf(cell, CELL_BYTES, "key%05zu%s", number,
		         oddities[number % COUNT_OF(oddities)]);
	else if (kind == KEYS_HEX)
		snprintf(cell, CELL_BYTES, "0x%zx", number * 0x1f3);
	else
		snprintf(cell, CELL_BYTES, "%zu%s", number * 37, number % 5 == 4 ? ".25" : "");
}

static bool toss(Random *random, uint32_t sides)
{
	return random_below(random, sides) == 0;
}

Habits habits_draw(Random *random)
{
	static const char *const line_ends[] = {"\n", "\r\n", "\r"};
	Habits habits = {.delimiter = "\t,; |"[random_below(random, 5)]};

	habits.quoting = (Quoting)random_below(random, QUOTINGS);
	habits.line_end = line_ends[random_below(random, COUNT_OF(line_ends))];
	habits.encoding = toss(random, 2) ? NO_MARK : UTF8_MARK + random_below(random, 3);
	habits.has_header = toss(random, 2);
	habits.has_title = toss(random, 3);
	habits.has_comments = toss(random, 3);
	habits.has_empty_rows = toss(random, 3);
	habits.is_padded = toss(random, 4);
	habits.has_last_delimiter = toss(random, 5);
	habits.lacks_last_end = toss(random, 3);
	return habits;
}

static void write_cell(FILE *file, const Habits *habits, const char *cell, bool is_last)
{
	bool is_quoted = habits->quoting == QUOTE_ALL ||
	                 (habits->quoting == QUOTE_TEXT && isalpha((unsigned char)cell[0])) ||
	                 strchr(cell, habits->delimiter) != NULL || strchr(cell, '"') != NULL;

	fputs(habits->is_padded ? " " : "", file);
	fputs(is_quoted ? "\"" : "", file);
	for (; *cell != '\0'; cell++)
		fprintf(file, *cell == '"' ? "\"%c" : "%c", *cell);
	fputs(is_quoted ? "\"" : "", file);
	if (!is_last || habits->has_last_delimiter)
		fputc(habits->delimiter, file);
}

static void write_text(FILE *file, const Sheet *sheet, const Habits *habits, Random *random)
{
	const char *end = habits->line_end;

	if (habits->has_title)
		fprintf(file, "Export of the week%s%s", end, toss(random, 2) ? end : "");
	for (size_t column = 0; column < sheet->columns && habits->has_header; column++) {
		char name[CELL_BYTES];

		snprintf(name, sizeof name, "%s", sheet->names[column]);
		name[0] = (char)(toss(random, 2) ? toupper((unsigned char)name[0]) : name[0]);
		write_cell(file, habits, name, column + 1 == sheet->columns);
	}
	fputs(habits->has_header ? end : "", file);
	for (size_t row = 0; row < sheet->rows; row++) {
		if (habits->has_comments && toss(random, 9))
			fprintf(file, "# checked by hand on the second day%s", end);
		if (habits->has_empty_rows && toss(random, 9))
			fprintf(file, "%s%s", toss(random, 2) ? ",," : " ", end);
		for (size_t column = 0; column < sheet->columns; column++)
			write_cell(file, habits, sheet->cells[row][column],
			           column + 1 == sheet->columns);
		fputs(row + 1 == sheet->rows && habits->lacks_last_end ? "" : end, file);
	}
}

static void write_unit(FILE *file, unsigned unit, bool is_big)
{
	fputc((int)(is_big ? unit >> 8 : unit & 0xff), file);
	fputc((int)(is_big ? unit & 0xff : unit >> 8), file);
}

/* No character here takes more than two bytes. */
static void write_utf16(FILE *file, const unsigned char *text, bool is_big)
{
	write_unit(file, 0xfeff, is_big);
	for (; *text != '\0'; text += *text < 0x80 ? 1 : 2)
		write_unit(file, *text < 0x80 ? *text : (text[0] & 0x1fU) << 6 | (text[1] & 0x3fU),
		           is_big);
}

void sheet_write(const Sheet *sheet, Habits habits, Random *random, const char *path)
{
	char *text = NULL;
	size_t size = 0;
	FILE *memory = open_memstream(&text, &size), *file = fopen(path, "wb");

	CHECK(memory != NULL && file != NULL, "cannot write %s", path);
	write_text(memory, sheet, &habits, random);
	fclose(memory);
	if (habits.encoding >= UTF16_LITTLE)
		write_utf16(file, (unsigned char *)text, habits.encoding == UTF16_BIG);
	else
		fprintf(file, "%s%s", habits.encoding == UTF8_MARK ? "\xef\xbb\xbf" : "", text);
	fclose(file);
	free(text);
}
