/*
 * Random tables and traces in random layouts, with the words of headers among their data. With the
 * layout stated, they are read rightly. With nothing stated, they are too, or there is a message.
 */
#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/io/output.h"
#include "base/random.h"
#include "check.h"
#include "read/format/files.h"
#include "read/table/sheet.h"
#include "read/trace/source.h"

enum { SEEDS = MANY(1200), MOST_ROWS = 24, COLUMNS = 3, CELL_BYTES = 40 };

typedef enum { TRACE, TABLE_OF_KEYS, TABLE_OF_RANGES } Sort;

typedef struct {
	Sort sort;
	KeyKind kind;
	size_t rows, columns, key_column;
	char cells[MOST_ROWS][COLUMNS][CELL_BYTES];

	char delimiter;
	bool is_aligned; /* by tabs, which then stand for blanks */
	Quotes quotes;
	const char *mark; /* or NULL */
	bool has_end_comments, has_header;
	uint64_t title;
} File;

/* In the order of their bytes, and as many as there may be rows. */
static const char *const words[MOST_ROWS] = {"alias", "begin", "case",  "count", "do",    "else",
                                             "end",   "first", "from",  "id",    "if",    "key",
                                             "last",  "low",   "max",   "name",  "size",  "start",
                                             "stop",  "to",    "token", "until", "value", "word"};

static Random chance;

static bool toss(uint32_t sides)
{
	return random_below(&chance, sides) == 0;
}

static void spell_key(char *cell, KeyKind kind, size_t number)
{
	if (kind == KEYS_TEXT)
		snprintf(cell, CELL_BYTES, "%s", words[number / 10]);
	else if (kind == KEYS_IP)
		snprintf(cell, CELL_BYTES, "192.0.2.%zu", number);
	else
		snprintf(cell, CELL_BYTES, kind == KEYS_HEX ? "0x%zx" : "%zu", number);
}

/* Text with what trips a reader, as far as the file's quotes can guard it. */
static void spell_text(char *cell, const File *file)
{
	static const char *const oddities[] = {" b",     ", b",  ";b",   "|b",
	                                       " \"b\"", "_END", " # b", "\\b"};
	const char *oddity = oddities[random_below(&chance, COUNT_OF(oddities))];

	snprintf(cell, CELL_BYTES, "%s%s", words[random_below(&chance, MOST_ROWS)],
	         file->quotes != QUOTES_NONE && toss(3) ? oddity : "");
}

static void draw_cells(File *file)
{
	size_t first = random_below(&chance, (uint32_t)(MOST_ROWS - file->rows + 1));

	for (size_t row = 0; row < file->rows; row++) {
		size_t number =
			file->sort == TRACE ? random_below(&chance, MOST_ROWS) : first + row;

		for (size_t column = 0; column < file->columns; column++)
			spell_text(file->cells[row][column], file);
		spell_key(file->cells[row][file->key_column], file->kind, 10 * number);
		if (file->sort == TABLE_OF_RANGES)
			spell_key(file->cells[row][1], file->kind, 10 * number + 4);
	}
}

static File draw_file(Sort sort)
{
	static const char *const marks[] = {NULL, NULL, "#", ";", "//", "%"};
	static const KeyKind kinds[] = {KEYS_DEC, KEYS_HEX, KEYS_IP, KEYS_TEXT, KEYS_TEXT};
	File file = {.sort = sort};

	file.kind = kinds[random_below(&chance, sort == TABLE_OF_RANGES ? 3 : 5)];
	file.rows = 6 + random_below(&chance, MOST_ROWS - 6);
	file.columns = sort == TRACE           ? 1 + random_below(&chance, COLUMNS)
	               : sort == TABLE_OF_KEYS ? 2
	                                       : 3;
	file.key_column = sort == TRACE ? random_below(&chance, (uint32_t)file.columns) : 0;
	file.delimiter = "\t,; |"[random_below(&chance, 5)];
	file.is_aligned = file.delimiter == ' ' && toss(2);
	file.quotes = (Quotes)(QUOTES_CSV + random_below(&chance, 3));
	file.mark = marks[random_below(&chance, COUNT_OF(marks))];
	file.has_end_comments = sort != TRACE && toss(4);
	file.has_header = toss(2);
	file.title = file.has_header && toss(3) ? 1 + random_below(&chance, 2) : 0;
	draw_cells(&file);
	return file;
}

static void write_cell(FILE *out, const File *file, const char *cell, bool is_last)
{
	bool is_quoted = strchr(cell, file->delimiter) != NULL || strpbrk(cell, "\"#") != NULL;
	int size = is_quoted ? fprintf(out, "\"") : 0;

	for (; *cell != '\0'; cell++) {
		if (is_quoted &&
		    (*cell == '"' || (*cell == '\\' && file->quotes == QUOTES_BACKSLASH)))
			size += fprintf(out, file->quotes == QUOTES_CSV ? "\"" : "\\");
		size += fprintf(out, "%c", *cell);
	}
	size += is_quoted ? fprintf(out, "\"") : 0;
	if (!is_last)
		fprintf(out, "%s",
		        !file->is_aligned ? (char[]){file->delimiter, '\0'}
		        : size < 8        ? "\t\t"
		                          : "\t");
}

static void write_file(const File *file)
{
	static const char *const headers[][COLUMNS] = {
		{"time", "path", "user"}, {"key", "value"}, {"from", "to", "name"}};
	FILE *out = fopen("input", "w");

	CHECK(out != NULL, "cannot write the input");
	for (uint64_t line = 0; line < file->title; line++)
		fputs(line == 0 ? "Report on the first of many weeks\n" : "\n", out);
	for (size_t column = 0; column < file->columns && file->has_header; column++)
		write_cell(out, file, headers[file->sort][column], column + 1 == file->columns);
	fputs(file->has_header ? "\n" : "", out);
	for (size_t row = 0; row < file->rows; row++) {
		if (file->mark != NULL && toss(5))
			fprintf(out, "%s begin here, end there\n", file->mark);
		for (size_t column = 0; column < file->columns; column++)
			write_cell(out, file, file->cells[row][column],
			           column + 1 == file->columns);
		fputs(file->has_end_comments && toss(2) ? " # from the first list\n" : "\n", out);
		fputs(toss(12) ? "\n" : "", out);
	}
	fclose(out);
}

/* What must be said in any case: the column of a trace, and what a lone number stands for. */
static Reading least_reading(const File *file)
{
	Reading reading = {.lone = file->sort == TABLE_OF_KEYS && file->kind != KEYS_TEXT
	                                   ? LONE_KEY
	                                   : LONE_UNSETTLED};

	reading.fields[ROLE_KEY].number =
		file->sort == TRACE && file->columns > 1 ? file->key_column + 1 : 0;
	return reading;
}

static Reading whole_reading(const File *file)
{
	Reading reading = {&known_formats[KNOWN_PLAIN],
	                   .delimiter = file->delimiter,
	                   .quotes = file->quotes,
	                   .comments = {true, file->mark != NULL, {{.text = file->mark}}},
	                   .end_comments = file->has_end_comments ? END_COMMENTS_BETWEEN_BLANKS
	                                                          : END_COMMENTS_NONE,
	                   .has_skip = true,
	                   .skip = file->title,
	                   .has_header = file->has_header,
	                   .kind = file->kind,
	                   .fields = {{.number = file->key_column + 1}}};

	if (file->sort == TRACE)
		return reading;
	reading.fields[ROLE_SECOND_KEY].number = file->sort == TABLE_OF_RANGES ? 2 : 0;
	reading.fields[ROLE_LABEL].number = file->columns;
	reading.starts = reading.ends = BOUND_INCLUDED;
	reading.lone = LONE_KEY;
	return reading;
}

static void put_searches(void *context, const KeyCode *keys, const uint32_t *fingers, size_t count)
{
	(void)fingers;
	for (size_t i = 0; i < count; i++)
		framed_put_key(context, keys[i], '\n');
}

/* Prints what was read: each search, or each key of a table with its value. */
static void put_reading(const File *file, Reading stated)
{
	Codec codec = {.kind = stated.kind};
	Source source = {{.stated = stated}, &codec, .sink = {put_searches, .context = &codec}};

	if (file->sort == TRACE) {
		source_read(&source, "input");
		return;
	}

	Lookup lookup = lookup_read((TableOptions){"input", .stated = stated}, (Defaults){0});

	for (uint32_t rank = 0; rank < lookup.keys.count; rank++) {
		uint32_t value = lookup.columns->values.numbers[rank];

		framed_put_key(&lookup.keys.codec, lookup.keys.codes[rank], '\t');
		put_cell(value == NONE ? span_of("")
		                       : pool_get(&lookup.columns->values.texts, value),
		         '\n');
	}
}

static bool is_expected(const File *file)
{
	char expected[4096] = "", found[sizeof expected] = "", after[CELL_BYTES];
	FILE *output = fopen("output", "r");

	for (size_t row = 0; row < file->rows; row++) {
		const char *key = file->cells[row][file->key_column], *end = file->cells[row][1];

		if (file->sort == TRACE)
			APPEND(expected, "%s\n", key);
		else
			APPEND(expected, "%s\t%s\n", key, file->cells[row][file->columns - 1]);
		if (file->sort != TABLE_OF_RANGES)
			continue;
		spell_key(after, file->kind,
		          strtoul(file->kind == KEYS_IP ? strrchr(end, '.') + 1 : end, NULL, 0) +
		                  1);
		APPEND(expected, "%s\t\n", after);
	}
	CHECK(output != NULL, "cannot read the output");
	found[fread(found, 1, sizeof found - 1, output)] = '\0';
	fclose(output);
	return strcmp(found, expected) == 0;
}

typedef enum { IS_RIGHT, HAS_MESSAGE, IS_WRONG } Outcome;

/* A refusal ends a process, so each reading has its own. */
static Outcome try_reading(const File *file, Reading stated)
{
	int status, said = open("said", O_WRONLY | O_CREAT | O_TRUNC, 0600);
	pid_t child = fork();

	if (child == 0) {
		dup2(open("output", O_WRONLY | O_CREAT | O_TRUNC, 0600), STDOUT_FILENO);
		dup2(said, STDERR_FILENO);
		output_open(NULL);
		put_reading(file, stated);
		output_close();
		_exit(0);
	}
	CHECK(waitpid(child, &status, 0) == child && WIFEXITED(status) && WEXITSTATUS(status) <= 1,
	      "the reader crashed");

	bool has_message = lseek(said, 0, SEEK_END) > 0;

	close(said);
	return WEXITSTATUS(status) == 0 && is_expected(file) ? IS_RIGHT
	       : has_message                                 ? HAS_MESSAGE
	                                                     : IS_WRONG;
}

static void try_files(Sort sort)
{
	size_t right = 0;

	for (unsigned seed = 1; seed <= SEEDS; seed++) {
		chance = random_sequence(seed, sort);

		File file = draw_file(sort);

		write_file(&file);
		CHECK(try_reading(&file, whole_reading(&file)) == IS_RIGHT, "seed %u, stated",
		      seed);

		Outcome guessed = try_reading(&file, least_reading(&file));

		CHECK(guessed != IS_WRONG, "seed %u, guessed", seed);
		right += guessed == IS_RIGHT;
	}
	/* A reader that only ever complained would pass the test above. */
	CHECK(5 * right > 3 * (size_t)SEEDS, "only %zu were guessed rightly", right);
	printf("%zu of %d were guessed rightly\n", right, SEEDS);
}

static void traces(void)
{
	try_files(TRACE);
}

static void keys(void)
{
	try_files(TABLE_OF_KEYS);
}

static void ranges(void)
{
	try_files(TABLE_OF_RANGES);
}

int main(int argc, char **argv)
{
	static const Case cases[] = {{"traces", traces}, {"keys", keys}, {"ranges", ranges}};

	return run_case(cases, COUNT_OF(cases), argc, argv);
}
