/* Every reader gets a known table back, in whatever dialect it was written. */
#include <math.h>

#include "check.h"
#include "read/format/files.h"
#include "read/table/runs.h"
#include "read/trace/source.h"
#include "sheet.h"

enum { SEEDS = MANY(1500) };

static const char path[] = "sheet.txt";
static Sheet sheet;
static uint64_t seed;

static void name_seed(void)
{
	fprintf(stderr, "seed %llu\n", (unsigned long long)seed);
}

/* A column holds keys in rising order (K), keys at random (k), or the row's number (n). */
static Habits draw_sheet(Random *random, const char *columns)
{
	static const char *const names[] = {"src", "dst", "count"};

	*random = random_sequence(seed, 0);
	sheet.kind = (KeyKind)(KEYS_DEC + random_below(random, 3));
	sheet.rows = seed % 50 == 0 ? SHEET_ROWS : 5 + random_below(random, 40);
	sheet.columns = strlen(columns);
	for (size_t column = 0; column < sheet.columns; column++) {
		sheet.names[column] = names[columns[column] == 'n' ? 2 : column % 2];
		for (size_t row = 0; row < sheet.rows; row++) {
			char *cell = sheet.cells[row][column];

			if (columns[column] == 'n')
				snprintf(cell, CELL_BYTES, "%zu", row + (columns[0] == 'k'));
			else
				sheet_spell_key(cell, sheet.kind,
				                columns[column] == 'K' ? row
				                                       : random_below(random, 99));
		}
	}

	Habits habits = habits_draw(random);

	/* Above text keys, only a header tells a title from a row. */
	habits.has_title &= habits.has_header || sheet.kind != KEYS_TEXT;
	/* Blanks would give the same columns, and win with a note. */
	habits.is_padded &= habits.delimiter != '|' || sheet.kind != KEYS_TEXT;
	return habits;
}

static void check_key(const Codec *codec, KeyCode code, size_t row, size_t column)
{
	KeyBuffer buffer;
	Span key = codec_spell(codec, code, &buffer);

	CHECK(row < sheet.rows && codec->kind == sheet.kind &&
	              span_is(key, sheet.cells[row][column]),
	      "seed %llu, row %zu: %.*s", (unsigned long long)seed, row, SHOWN(key));
}

static void check_number(double number, size_t row, size_t column)
{
	CHECK(fabs(number - strtod(sheet.cells[row][column], NULL)) < 1e-9,
	      "seed %llu, row %zu: %g", (unsigned long long)seed, row, number);
}

static void check_rows(size_t rows)
{
	CHECK(rows == sheet.rows, "seed %llu: %zu rows", (unsigned long long)seed, rows);
}

typedef struct {
	Codec codec;
	size_t rows, column;
} Progression;

static void check_searches(void *context, const KeyCode *keys, const uint32_t *fingers,
                           size_t count)
{
	Progression *read = context;

	(void)fingers;
	for (size_t i = 0; i < count; i++)
		check_key(&read->codec, keys[i], read->rows++, read->column);
}

static void check_pairs(void *context, const PairBatch *batch)
{
	Progression *read = context;

	for (size_t i = 0; i < batch->count; i++, read->rows++) {
		check_key(&read->codec, batch->ends[2 * i], read->rows, 0);
		check_key(&read->codec, batch->ends[2 * i + 1], read->rows, 1);
		check_number((double)batch->counts[i], read->rows, 2);
	}
}

static void check_frequencies(void *context, const PairBatch *batch)
{
	Progression *read = context;

	for (size_t i = 0; i < batch->count; i++, read->rows++) {
		check_key(&read->codec, batch->ends[2 * i + 1], read->rows, 0);
		check_number((double)batch->counts[i], read->rows, 1);
	}
}

static void check_source(TraceOptions options, size_t column)
{
	Progression read = {.column = column};
	Source source = {.options = options,
	                 .codec = &read.codec,
	                 .sink = {.searches = check_searches,
	                          .pairs = options.content == CONTENT_FREQUENCIES
	                                           ? check_frequencies
	                                           : check_pairs,
	                          .context = &read}};

	source_read(&source, path);
	check_rows(read.rows);
	source_free(&source);
	codec_free(&read.codec);
}

static void three_columns(void)
{
	for (seed = 1; seed <= SEEDS; seed++) {
		Random random;
		Habits habits = draw_sheet(&random, "kkn");
		Field field =
			habits.has_header ? (Field){.name = {"dst", 3}} : (Field){.number = 2};

		sheet_write(&sheet, habits, &random, path);
		check_source((TraceOptions){.stated.fields = {field}}, 1);
		check_source((TraceOptions){.content = CONTENT_PAIRS}, 0);
		check_source((TraceOptions){.content = CONTENT_BARE_COUNTS}, 0);
	}
}

static void check_tree(void)
{
	Keys keys = {0};
	Forest forest = forest_read_file(path, &keys);

	check_rows(keys.count);
	for (uint32_t row = 0; row < keys.count; row++) {
		check_key(&keys.codec, keys.codes[row], row, 0);
		check_number(forest.tree.depth[row], row, 1);
	}
	forest_free(&forest);
	keys_free(&keys);
}

static void check_weights(void)
{
	Keys keys = {0};
	FramedFile table = framed_open(path, LINES_OF_ROWS, &keys.codec);
	Weight *weights = weights_read(&table, &keys);

	check_rows(keys.count);
	for (uint32_t row = 0; row < keys.count; row++) {
		check_key(&keys.codec, keys.codes[row], row, 0);
		check_number(weights[row].mantissa * pow(10, (double)weights[row].exponent), row,
		             1);
	}
	framed_close(&table);
	free(weights);
	keys_free(&keys);
}

static void check_ranges(void)
{
	Keys keys = {0};

	ranges_read((TableOptions){.path = path, .stated.fields = {{.number = 1}}}, &keys, NULL);
	check_rows(keys.count);
	for (uint32_t row = 0; row < keys.count; row++)
		check_key(&keys.codec, keys.codes[row], row, 0);
	keys_free(&keys);
}

static void two_columns(void)
{
	for (seed = 1; seed <= SEEDS; seed++) {
		Random random;
		Habits habits = draw_sheet(&random, "Kn");

		/* A bare tree may be one column of text, so no column is asked for. */
		if (habits.delimiter == '|')
			continue;
		sheet_write(&sheet, habits, &random, path);
		check_tree();
		check_source((TraceOptions){.content = CONTENT_FREQUENCIES}, 0);
		/* Above text starts, nothing shows a title. */
		if (sheet.kind != KEYS_TEXT ||
		    !(habits.has_header || habits.has_title || habits.has_comments))
			check_ranges();
		strcpy(sheet.cells[0][1], "0.5");
		sheet_write(&sheet, habits, &random, path);
		check_weights();
	}
}

static void one_column(void)
{
	for (seed = 1; seed <= SEEDS; seed++) {
		Random random;
		Habits habits = draw_sheet(&random, "k");

		/* Among text keys, any line may be one. */
		if (sheet.kind == KEYS_TEXT)
			habits.has_title = habits.has_header = habits.has_comments = false;
		habits.has_last_delimiter &= habits.delimiter != '|';
		sheet_write(&sheet, habits, &random, path);
		check_source((TraceOptions){.content = CONTENT_SEARCHES}, 0);
		check_source((TraceOptions){.content = CONTENT_KEYS}, 0);
	}
}

int main(int argc, char **argv)
{
	static const Case cases[] = {{"one-column", one_column},
	                             {"two-columns", two_columns},
	                             {"three-columns", three_columns}};

	message_set_quiet(true);
	message_on_death(name_seed);
	return run_case(cases, COUNT_OF(cases), argc, argv);
}
