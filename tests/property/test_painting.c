/*
 * Random tables, in every form and under every option, against a plain array that is painted row by
 * row. A table's keys are the points 0 to POINTS - 1, which each spelling maps to keys of its own.
 */
#include "base/random.h"
#include "check.h"
#include "read/table/sheet.h"

enum { POINTS = 128, MARGIN = 4, MOST_ROWS = 24, SEEDS = MANY(12000), HOLE = -1 };

typedef enum { SIGNED, HUGE_DECIMAL, TENTHS, HEX, IPV4, IPV6, DATES, SPELLINGS } Spelling;

typedef enum {
	IN_ONE_CELL,
	IN_TWO_CELLS,
	WITH_SIZES,
	NETWORKS,
	ENDS_ALONE,
	STARTS_ALONE,
	LAYOUTS
} RowLayout;

typedef struct {
	int start, end; /* as they are written; the latter is a size, or a network's width */
	bool is_lone, is_open, has_no_bottom, is_kept;
	int first, last; /* of the points that it covers */
	int value;
} TableRow;

typedef struct {
	Spelling spelling;
	RowLayout layout;
	TableOptions options;
	bool has_default;
	TableRow rows[MOST_ROWS];
	size_t count;
} Trial;

static const char path[] = "table.csv";
static uint64_t seed;

static void name_seed(void)
{
	fprintf(stderr, "seed %llu\n", (unsigned long long)seed);
}

typedef struct {
	char text[48];
} Text;

static Text spell(Spelling spelling, int point)
{
	Text key;

	if (spelling == SIGNED)
		snprintf(key.text, sizeof key.text, "%d", point - 60);
	else if (spelling == HUGE_DECIMAL)
		snprintf(key.text, sizeof key.text, "%llu",
		         999999999999999940ULL + (unsigned)point);
	else if (spelling == TENTHS)
		snprintf(key.text, sizeof key.text, "%.1f", (point - 60) / 10.0);
	else if (spelling == HEX)
		snprintf(key.text, sizeof key.text, "0x%llx",
		         0x7fffffffffffffc0ULL + (unsigned)point);
	else if (spelling == IPV4)
		snprintf(key.text, sizeof key.text, "10.0.%d.%d", (point + 128) / 256,
		         (point + 128) % 256);
	else if (spelling == IPV6)
		snprintf(key.text, sizeof key.text, "2001:db8::%x", point);
	else
		snprintf(key.text, sizeof key.text, "2024-%02d-%02d",
		         point < 31    ? 1
		         : point < 60  ? 2
		         : point < 91  ? 3
		         : point < 121 ? 4
		                       : 5,
		         1 + point -
		                 (point < 31    ? 0
		                  : point < 60  ? 31
		                  : point < 91  ? 60
		                  : point < 121 ? 91
		                                : 121));
	return key;
}

static int below(Random *random, int bound)
{
	return (int)random_below(random, (uint32_t)bound);
}

static TableRow draw_row(Random *random, const Trial *trial)
{
	int room = POINTS - 2 * MARGIN, width = 2 + below(random, 1 + below(random, room - 2));
	TableRow row = {.start = MARGIN + below(random, room - width), .value = below(random, 4)};

	row.end = row.start + width;
	row.is_kept = trial->options.stated.properties == NULL || below(random, 3) > 0;
	if (trial->layout == NETWORKS) {
		row.end = 1 << below(random, 7);
		row.start = row.start / row.end * row.end;
	} else if (trial->layout == WITH_SIZES) {
		row.end = width;
	}
	row.is_lone = trial->layout == STARTS_ALONE ||
	              (trial->layout == IN_ONE_CELL && below(random, 5) == 0);
	row.is_open = trial->layout == IN_TWO_CELLS && below(random, 12) == 0;
	row.has_no_bottom = trial->layout == IN_TWO_CELLS && !row.is_open && below(random, 12) == 0;
	return row;
}

static Trial draw_trial(Random *random)
{
	Trial trial = {(Spelling)below(random, SPELLINGS), (RowLayout)below(random, LAYOUTS),
	               .has_default = below(random, 3) == 0};
	TableOptions *options = &trial.options;

	if ((trial.layout == NETWORKS && trial.spelling != IPV4 && trial.spelling != IPV6) ||
	    (trial.layout == WITH_SIZES && trial.spelling == DATES))
		trial.layout = IN_TWO_CELLS;
	options->path = path;
	options->stated.overlaps = (Overlaps)(OVERLAPS_INNER + below(random, 3));
	options->stated.ends = (Bound)(BOUND_INCLUDED + below(random, 2));
	options->stated.lone = (Lone)(LONE_KEY + below(random, 2));
	options->stated.properties = below(random, 4) == 0 ? "kept" : NULL;
	if (trial.layout == IN_TWO_CELLS && below(random, 3) == 0)
		options->stated.starts = BOUND_EXCLUDED;
	/* Dates have no widths, and only integers can be ranges of one key that tell a hole. */
	if (trial.spelling == DATES && options->stated.overlaps == OVERLAPS_INNER)
		options->stated.overlaps = OVERLAPS_FIRST;
	if (trial.layout == STARTS_ALONE && (trial.spelling == DATES || trial.spelling == TENTHS))
		options->stated.lone = LONE_START;
	if (trial.layout == NETWORKS && below(random, 2) == 0)
		options->stated.overlaps = OVERLAPS_UNSETTLED;
	trial.count = 1 + random_below(random, MOST_ROWS);
	for (size_t i = 0; i < trial.count; i++)
		trial.rows[i] = draw_row(random, &trial);
	/* The first row shows the form, and has the tenth that shows the table's last place. */
	trial.rows[0].is_kept = true;
	trial.rows[0].is_open = trial.rows[0].has_no_bottom = false;
	trial.rows[0].is_lone = trial.layout == STARTS_ALONE;
	if (trial.spelling == TENTHS && trial.rows[0].start % 10 == 0)
		trial.rows[0].start--;
	return trial;
}

static void write_bounds(FILE *file, const Trial *trial, TableRow row)
{
	Text start = spell(trial->spelling, row.start), end = spell(trial->spelling, row.end);

	if (row.is_lone || trial->layout == IN_TWO_CELLS || trial->layout == WITH_SIZES)
		fputs(row.has_no_bottom ? "-inf" : start.text, file);
	else if (trial->layout == IN_ONE_CELL)
		fprintf(file, "%s..%s", start.text, end.text);
	else if (trial->layout == NETWORKS)
		fprintf(file, "%s/%u", start.text,
		        (trial->spelling == IPV4 ? 32 : 128) - lowest_bit((uint64_t)row.end));
	else
		fputs(end.text, file);
	fputs(trial->options.stated.properties == NULL ? ""
	      : row.is_kept                            ? ",kept"
	                                               : ",other",
	      file);
	if (trial->layout == IN_TWO_CELLS)
		fprintf(file, ",%s", row.is_open ? "inf" : end.text);
	else if (trial->layout == WITH_SIZES)
		fprintf(file, trial->spelling == TENTHS ? ",%de-1" : ",%d", row.end);
}

static void write_table(const Trial *trial)
{
	static const char *const firsts[LAYOUTS] = {"keys",    "from",  "start",
	                                            "network", "up_to", "keys"};
	static const char *const seconds[LAYOUTS] = {"", ",to", ",size", "", "", ""};
	FILE *file = fopen(path, "w");

	CHECK(file != NULL, "%s", path);
	fprintf(file, "%s%s%s,name\n", firsts[trial->layout],
	        trial->options.stated.properties != NULL ? ",sort" : "", seconds[trial->layout]);
	for (size_t i = 0; i < trial->count; i++) {
		write_bounds(file, trial, trial->rows[i]);
		fprintf(file, ",v%d\n", trial->rows[i].value);
	}
	CHECK(fclose(file) == 0, "%s", path);
}

/* Far beyond the points, so that a range with no bottom or top is wider than any with both. */
enum { FAR = 1000 };

static void find_points(const Trial *trial, TableRow *row)
{
	int excluded = trial->options.stated.ends == BOUND_EXCLUDED;

	row->first = row->has_no_bottom
	                     ? -FAR
	                     : row->start + (trial->options.stated.starts == BOUND_EXCLUDED);
	row->last = row->is_open ? FAR : row->end - excluded;
	if (trial->layout == WITH_SIZES || trial->layout == NETWORKS)
		row->last = row->start + row->end - 1;
	if (row->is_lone)
		row->last = trial->options.stated.lone == LONE_KEY ? row->start : FAR;
	if (trial->layout == ENDS_ALONE)
		row->first = -FAR;
	for (const TableRow *other = trial->rows; other < trial->rows + trial->count; other++) {
		if (other->is_kept && row->is_lone && other->start > row->start)
			row->last = MIN(row->last, other->start - 1);
		if (other->is_kept && trial->layout == ENDS_ALONE && other->end < row->end)
			row->first = MAX(row->first, other->end - excluded + 1);
	}
}

static bool beats(Overlaps overlaps, const TableRow *later, const TableRow *earlier)
{
	return overlaps == OVERLAPS_LAST ||
	       (overlaps != OVERLAPS_FIRST &&
	        later->last - later->first < earlier->last - earlier->first);
}

/* Returns false at a point where "narrowest" has no plain meaning. */
static bool paint_point(const Trial *trial, int point, int *value)
{
	const TableRow *best = NULL;
	bool has_kinds[2] = {false, false};

	for (const TableRow *row = trial->rows; row < trial->rows + trial->count; row++) {
		if (!row->is_kept || point < row->first || point > row->last)
			continue;
		has_kinds[0] |= row->first == -FAR;
		has_kinds[1] |= row->last == FAR;
		if (best == NULL || beats(trial->options.stated.overlaps, row, best))
			best = row;
	}
	*value = best != NULL ? best->value : HOLE;
	return !(has_kinds[0] && has_kinds[1] && trial->options.stated.overlaps == OVERLAPS_INNER &&
	         best->last - best->first >= FAR - POINTS);
}

/* The digit of the name vN that the keys and values give a point, or HOLE. */
static int value_at(const Trial *trial, Keys *keys, const Values *values, uint32_t elsewhere,
                    int point)
{
	KeyCode code;

	CHECK(key_parse(&keys->codec, span_of(spell(trial->spelling, point).text), (Place){0},
	                &code),
	      "seed %llu", (unsigned long long)seed);

	Target target = keys_find_one(keys, code);
	uint32_t number = target_is_hit(target) ? values->numbers[target / 2] : elsewhere;

	return number == NONE ? HOLE : pool_get(&values->texts, number).bytes[1] - '0';
}

static void against_an_array(void)
{
	for (seed = 1; seed <= SEEDS; seed++) {
		Random random = random_sequence(seed, 0);
		Trial trial = draw_trial(&random);
		Keys keys = {0};

		write_table(&trial);
		for (size_t i = 0; i < trial.count; i++)
			find_points(&trial, &trial.rows[i]);
		(void)ranges_read(trial.options, &keys, NULL);

		Values values = tree_values_read(trial.options, &keys);
		Lookup lookup = lookup_read(trial.options, (Defaults){(const char *[]){"v9"},
		                                                      .count = trial.has_default});

		for (int point = 0, value; point < POINTS; point++) {
			if (!paint_point(&trial, point, &value))
				continue;
			CHECK(value_at(&trial, &keys, &values, NONE, point) == value &&
			              value_at(&trial, &lookup.keys, &lookup.columns->values,
			                       lookup.columns->elsewhere, point) ==
			                      (value == HOLE && trial.has_default ? 9 : value),
			      "seed %llu, key %s: %d", (unsigned long long)seed,
			      spell(trial.spelling, point).text, value);
		}
		lookup_free(&lookup);
		values_free(&values);
		keys_free(&keys);
	}
}

int main(int argc, char **argv)
{
	static const Case cases[] = {{"array", against_an_array}};

	message_set_quiet(true);
	message_on_death(name_seed);
	return run_case(cases, COUNT_OF(cases), argc, argv);
}
