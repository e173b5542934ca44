/*
 * Random tables of every type, with random traces and budgets. Each plan must give the table's
 * value on both sides of every edge and at the type's limits, and keep its budget.
 */
#include <inttypes.h>

#include "base/io/output.h"
#include "base/memory.h"
#include "base/random.h"
#include "check.h"
#include "code/emit/lookup.h"
#include "code/plan/structures/structures.h"
#include "core/kinds/ip.h"
#include "interpreter.h"
#include "read/table/sheet.h"
#include "read/trace/visits.h"

enum { SEEDS = 66, MOST_ROWS = 3000, SEARCHES = 6000, HOLE = -1, TEXT_BYTES = 32 };

/* What a plan may have, beyond the kinds of piece. */
enum {
	CLAMP = PIECE_KINDS,
	PALETTE,
	PACKING,
	CONSTANT_BITS,
	PARITY,
	INDEX,
	LEVELS,
	COLD,
	WORD_FINGER,
	RUN_FINGER,
	LOWS,
	ADDRESS_TIES,
	TEXT_TIES,
	SORTED_TEXT,
	SHORT_HASH,
	FULL_HASH,
	PILOTS,
	ORIGIN,
	FEATURES
};

typedef enum { BITS, NAMES, MANY, NEGATIVE, HUGE, VALUE_STYLES } ValueStyle;

/* Every type's keys are points of 128 bits, in the same order. A number is the high half. */
typedef Address Point;

typedef struct {
	Random random;
	Point starts[MOST_ROWS];
	int64_t values[MOST_ROWS], fallback; /* or HOLE */
	size_t count;
	Point first, last; /* that the type has */
	CType type;
	ValueStyle style;
	bool are_ranges;
} Trial;

static uint64_t seed_now;

static void name_seed(void)
{
	fprintf(stderr, "seed %" PRIu64 "\n", seed_now);
}

static int compare_points(Point a, Point b)
{
	return a.high != b.high ? (a.high > b.high) - (a.high < b.high)
	                        : (a.low > b.low) - (a.low < b.low);
}

static bool is_wide(const Trial *trial)
{
	return trial->type >= C_STRING;
}

/* The next point that the type has, or the one before. It stays at a limit. */
static Point beside(const Trial *trial, Point point, bool is_after)
{
	if (compare_points(point, is_after ? trial->last : trial->first) == 0)
		return point;
	if (is_wide(trial) &&
	    (point.low += is_after ? 1 : UINT64_MAX) != (is_after ? 0 : UINT64_MAX))
		return point;
	return (Point){point.high + (is_after ? 1 : UINT64_MAX), point.low};
}

static uint64_t random_bits(Random *random, unsigned most)
{
	return random_next(random) >> (63 - random_below(random, most));
}

/* A stretch of rows is dense, aligned, periodic, counting, scattered, or within one word. */
static void add_stretch(Trial *trial, Point *at, size_t end)
{
	Random *random = &trial->random;
	unsigned kind = random_below(random, 6), grain = kind == 1 ? random_below(random, 12) : 0;
	unsigned reach = trial->type == C_IPV4 ? 20 : trial->type == C_DOUBLE ? 34 : 52;
	uint32_t values = trial->style == BITS   ? 2
	                  : trial->style == MANY ? 100000
	                                         : 2 + random_below(random, 40);

	at->high = ((at->high + random_bits(random, random_below(random, 3) == 0 ? reach : 12)) |
	            ((1U << grain) - 1)) +
	           1;
	for (size_t i = 0;
	     trial->count < end && at->high < trial->last.high - (UINT64_C(1) << reach); i++) {
		int64_t value = kind == 2   ? (int64_t)(i % 3)
		                : kind == 3 ? (int64_t)i
		                            : random_below(random, values);

		trial->starts[trial->count] = *at;
		trial->values[trial->count++] =
			kind != 2 && kind != 3 && random_below(random, 9) == 0 ? HOLE
			: trial->style == BITS                                 ? value % 2
									       : value;
		if (kind == 5 && is_wide(trial))
			at->low += 1 + random_bits(random, 50);
		else
			*at = (Point){
				at->high +
					(kind == 2 ? 1 + i % 2 * 6
			                 : kind == 3
			                         ? 1
			                         : (1 + random_bits(random, kind == 4 ? reach : 4))
			                                   << grain),
				0};
	}
	at->low = 0;
}

static void draw_table(Trial *trial, uint64_t seed)
{
	static const size_t sizes[] = {0, 1, 2, 5, 30, 80, 200, 500, 900, 1500, MOST_ROWS - 1};
	size_t size = sizes[seed / C_TYPES % COUNT_OF(sizes)];
	CType type = (CType)(seed % C_TYPES);

	/* An empty table has the first type of its kind. */
	type = size > 0 ? type : type == C_DOUBLE ? C_SIGNED : type == C_IPV6 ? C_IPV4 : type;

	uint64_t middle = type == C_SIGNED || type == C_DOUBLE ? SIGN_BIT : 0, half = UINT64_C(1)
	                                                                              << 44;

	*trial = (Trial){random_sequence(seed, 0), .type = type,
	                 .last = {UINT64_MAX, type >= C_STRING ? UINT64_MAX : 0}};
	if (type == C_DOUBLE)
		trial->first.high = middle - half;
	trial->last.high = type == C_IPV4     ? UINT32_MAX
	                   : type == C_DOUBLE ? middle + half
	                                      : UINT64_MAX;
	trial->style = (ValueStyle)random_below(&trial->random, VALUE_STYLES);
	trial->are_ranges = random_below(&trial->random, type == C_STRING ? 2 : 4) > 0 && size > 0;
	trial->fallback = random_below(&trial->random, 2) == 0 ? HOLE : 0;

	Point at = {middle - (middle > 0 && seed / C_TYPES % 2 == 0
	                              ? random_bits(&trial->random, 20)
	                              : 0),
	            0};

	if (size > 0 && type != C_DOUBLE && type != C_STRING &&
	    random_below(&trial->random, 4) == 0)
		trial->starts[trial->count++] = trial->first;
	for (unsigned i = 0; i < MOST_ROWS && trial->count < size; i++) {
		size_t end = trial->count + 1 +
		             random_below(&trial->random,
		                          size == MOST_ROWS - 1 ? 20 : (uint32_t)size / 2 + 1);

		add_stretch(trial, &at, MIN(end, size));
	}
	/* So that the keys need their type, whatever is merged. */
	if (trial->count > 0) {
		Point last = type == C_DOUBLE ? (Point){trial->last.high - 1, 0}
		             : seed % 5 < 2   ? trial->last
		                              : (Point){(at.high | 1) + 1, 0};

		trial->values[trial->count - 1] = 0;
		trial->starts[trial->count] = last;
		trial->values[trial->count++] = 1;
	}
}

static int64_t value_at(const Trial *trial, Point point)
{
	size_t low = 0, high = trial->count;

	while (low < high) {
		if (compare_points(trial->starts[(low + high) / 2], point) <= 0)
			low = (low + high) / 2 + 1;
		else
			high = (low + high) / 2;
	}
	if (low == 0 || trial->values[low - 1] == HOLE ||
	    (!trial->are_ranges && compare_points(trial->starts[low - 1], point) != 0))
		return trial->fallback;
	return trial->values[low - 1];
}

typedef struct {
	char text[48];
} Text;

static Text spell_value(const Trial *trial, int64_t value)
{
	Text text = {"NONE"};

	if (value != HOLE)
		snprintf(text.text, sizeof text.text,
		         trial->style == NAMES ? "name%" PRId64 : "%" PRId64,
		         trial->style == NEGATIVE ? 9 - value
		         : trial->style == HUGE   ? value * INT64_C(1234567890123457)
		                                  : value);
	return text;
}

/* A text has a letter for each four bits, less the a's at its end. */
static AnyKey key_at(const Trial *trial, Point point, Text *room)
{
	AnyKey key = {trial->type == C_SIGNED ? point.high ^ SIGN_BIT : point.high,
	              point.low,
	              {room->text, 0}};

	if (trial->type == C_DOUBLE)
		memcpy(&key.high, &(double){(double)(int64_t)(point.high ^ SIGN_BIT) / 4},
		       sizeof key.high);
	for (unsigned i = 0; i < TEXT_BYTES && trial->type == C_STRING; i++) {
		room->text[i] =
			(char)('a' + ((i < 16 ? point.high : point.low) >> (60 - i % 16 * 4) & 15));
		key.text.size = room->text[i] != 'a' ? i + 1 : key.text.size;
	}
	return key;
}

static void print_key(FILE *file, const Trial *trial, Point point)
{
	Text room;
	KeyBuffer buffer;
	AnyKey key = key_at(trial, point, &room);
	Span address = address_spell(
		trial->type == C_IPV4 ? (Address){0, FIRST_IPV4 + point.high} : point, &buffer);

	if (trial->type == C_SIGNED)
		fprintf(file, "%" PRId64, (int64_t)key.high);
	else if (trial->type == C_UNSIGNED)
		fprintf(file, "0x%" PRIx64, key.high);
	else if (trial->type == C_DOUBLE)
		fprintf(file, "%.2f", (double)(int64_t)(point.high ^ SIGN_BIT) / 4);
	else
		fprintf(file, "%.*s", SHOWN(trial->type == C_STRING ? key.text : address));
}

static FILE *create(const char *path)
{
	FILE *file = fopen(path, "w");

	CHECK(file != NULL, "%s", path);
	return file;
}

static void write_table(const Trial *trial)
{
	static const char *const kinds[C_TYPES] = {"dec", "hex", "ip", "dec", "text", "ip"};
	FILE *file = create("table");

	fprintf(file, "#lazyfinger\ttable\t%d\n#keys\t%s\n%s", 1 + trial->are_ranges,
	        kinds[trial->type], trial->are_ranges ? "#holds\tranges\n" : "");
	if (trial->fallback != HOLE)
		fprintf(file, "#default\t%s\n", spell_value(trial, trial->fallback).text);
	for (size_t i = 0; i < trial->count; i++) {
		print_key(file, trial, trial->starts[i]);
		fprintf(file, "%s%s\n", trial->values[i] == HOLE ? "" : "\t",
		        trial->values[i] == HOLE ? "" : spell_value(trial, trial->values[i]).text);
	}
	fputs("#end\n", file);
	fclose(file);
}

/*
 * None; or at random; or bursts of a key; or stays in a range; or a loop over some; or over all
 * words.
 */
static void write_trace(Trial *trial)
{
	Random *random = &trial->random;
	FILE *file = create("trace");
	unsigned kind = random_below(random, 6);
	uint32_t count = (uint32_t)trial->count, row = 0;

	for (uint32_t i = 0; i < SEARCHES && kind > 0 && count > 0; i++) {
		if (kind == 1 || (kind < 4 && random_below(random, 30) == 0))
			row = random_below(random, count);
		row = kind == 4 ? (uint32_t)(scramble(i / 3 % 40) % count) : row;

		Point point = i % 2 == 1 && kind >= 3 ? beside(trial, trial->starts[row], true)
		                                      : trial->starts[row];

		if (kind == 5)
			point.high = trial->starts[0].high +
			             random_next(random) % ((trial->starts[count * 9 / 10].high -
			                                     trial->starts[0].high) |
			                                    1);
		print_key(file, trial, point);
		fputc('\n', file);
	}
	fclose(file);
}

static uint32_t features_of_piece(const Piece *piece)
{
	uint32_t features = 1U << piece->structure | (uint32_t)(piece->cold_count > 0) << COLD;

	for (const Step *step = piece->steps; step < piece->steps + piece->step_count; step++) {
		bool is_array = step->array.name != NULL;

		features |= (uint32_t)(piece->low > piece->first || piece->high < piece->last)
		                    << CLAMP |
		            (uint32_t)(is_array && strcmp(step->array.name, "palette") == 0)
		                    << PALETTE |
		            (uint32_t)(is_array && strcmp(step->array.name, "blocks") == 0)
		                    << LEVELS |
		            (uint32_t)(is_array && step->array.bits < 8)
		                    << (array_is_constant(step->array) ? CONSTANT_BITS : PACKING) |
		            (uint32_t)(step->kind == STEP_PARITY) << PARITY |
		            (uint32_t)(step->kind == STEP_BUCKET) << INDEX;
	}
	return features;
}

static uint32_t features_of(const Plan *plan)
{
	const Search *searches[] = {&plan->words, &plan->lows, &plan->busy};
	uint32_t features = (uint32_t)(plan->lows.count > 0) << LOWS |
	                    (uint32_t)(plan->origin != 0) << ORIGIN |
	                    (uint32_t)(plan->hash.pilots.name != NULL) << PILOTS;

	for (size_t i = 0; i < COUNT_OF(searches); i++)
		for (uint32_t piece = 0; piece < searches[i]->count; piece++)
			features |= features_of_piece(&searches[i]->pieces[piece]);
	if (plan->finger != FINGER_NONE)
		features |= 1U << (plan->finger == FINGER_RUN ? RUN_FINGER : WORD_FINGER);
	if (has_hash(plan))
		features |= 1U << (plan->hash.seed == 0 ? SHORT_HASH : FULL_HASH);
	else if (plan->whole.codes.name != NULL)
		features |= 1U << (plan->key_type == C_IPV6 ? ADDRESS_TIES
		                   : plan->words.count > 0  ? TEXT_TIES
		                                            : SORTED_TEXT);
	return features;
}

static Text spell_code(const Lookup *lookup, ValueType type, uint64_t code)
{
	Text text = {"NONE"};
	unsigned spare = 64 - type.bits;

	CHECK(code << spare >> spare == code, "a code of %u bits", type.bits);
	if (code != type.none && lookup->columns->values.integers == NULL)
		snprintf(text.text, sizeof text.text, "%.*s",
		         SHOWN(pool_get(&lookup->columns->values.texts, (size_t)code)));
	else if (code != type.none)
		snprintf(text.text, sizeof text.text, "%" PRId64,
		         type.is_signed ? (int64_t)(code << spare) >> spare : (int64_t)code);
	return text;
}

/* Five for each row: before it, at it, after it, somewhere up to the next, and far away. */
static Point probe(Trial *trial, size_t number)
{
	size_t row = number / 5;

	if (row == trial->count)
		return number % 5 < 2   ? trial->first
		       : number % 5 < 4 ? trial->last
		                        : beside(trial, trial->last, false);

	Point point =
		trial->starts[number % 5 == 4 ? random_below(&trial->random, (uint32_t)trial->count)
	                                      : row];

	if (number % 5 == 3 && row + 1 < trial->count && trial->starts[row + 1].high > point.high)
		point.high +=
			random_next(&trial->random) % (trial->starts[row + 1].high - point.high);
	return number % 5 == 0 || number % 5 == 2 ? beside(trial, point, number % 5 == 2) : point;
}

/* What is known of one seed's table, and of all plans so far. */
typedef struct {
	Trial trial;
	Lookup lookup;
	Codebook book;
	Mapping mapping;
	uint32_t seen[C_TYPES]; /* features */
	unsigned written;       /* plans */
	FILE *probes;
} Run;

/* It writes the plan in both languages, and names it on standard output. */
static void write_code(Run *run, const Plan *plan)
{
	static const char *const type_names[C_TYPES] = {"SIGNED", "UNSIGNED", "IPV4",
	                                                "DOUBLE", "TEXT",     "IPV6"};
	Snippet name = snippet_of("p%u", ++run->written);

	for (Language language = LANGUAGE_C; language <= LANGUAGE_RUST; language++) {
		Renderer renderer = {run->mapping.typed, language == LANGUAGE_C ? name.text : NULL,
		                     .language = language};
		Snippet path = snippet_of("%s.%s", name.text, language == LANGUAGE_C ? "h" : "rs");

		output_open(path.text);
		put_lookup(&renderer, plan, &run->book, FORMAT("seed %" PRIu64, seed_now));
		output_close();
	}
	printf("%s %s %s %" PRIu64 "\n", name.text, type_names[plan->key_type],
	       run->lookup.columns->values.integers == NULL ? "NAME" : "NUMBER", plan->bytes);
}

/* A plan with something new is written for the tests that compile it, and its probes are listed. */
static void check_plan(Run *run, Plan plan)
{
	Trial *trial = &run->trial;
	bool is_new = (features_of(&plan) & ~run->seen[trial->type]) != 0;
	HeldRun finger = {0};

	CHECK(plan.key_type == trial->type, "seed %" PRIu64, seed_now);
	run->seen[trial->type] |= features_of(&plan);
	if (is_new)
		write_code(run, &plan);
	for (size_t i = 0; i < 5 * (trial->count + 1); i++) {
		Text room;
		Point point = probe(trial, i);
		AnyKey key = key_at(trial, point, &room);
		Text expected = spell_value(trial, value_at(trial, point));
		uint64_t code = plan_run(&plan, NULL, key);

		CHECK(strcmp(spell_code(&run->lookup, run->book.members->type, code).text,
		             expected.text) == 0 &&
		              plan_run(&plan, &finger, key) == code,
		      "seed %" PRIu64 ", row %zu", seed_now, i / 5);
		if (is_new)
			fprintf(run->probes, "p%u %" PRIx64 " %" PRIx64 " =%.*s %s\n", run->written,
			        key.high, key.low, SHOWN(key.text), expected.text);
	}
	plan_free(&plan);
}

static void check_budgets(Run *run, const Planner *planner)
{
	uint64_t least = planner_least_bytes(planner);
	uint64_t budgets[] = {BUDGET_LEAST, BUDGET_DEFAULT,
	                      least + random_bits(&run->trial.random, 18)};

	for (size_t i = 0; i < COUNT_OF(budgets); i++) {
		Plan plan = planner_plan(planner, budgets[i]);

		/* The search for the least goes by estimates too. */
		CHECK(plan.bytes >= least - least / 20, "seed %" PRIu64, seed_now);
		CHECK(budgets[i] == BUDGET_DEFAULT || plan.bytes <= (i == 0 ? least : budgets[i]),
		      "seed %" PRIu64, seed_now);
		check_plan(run, plan);
	}
}

/* A radix wins only on far larger tables, so it is put in the place of the plan's own search. */
static void check_radix(Run *run, const Planner *planner, const Visits *visits)
{
	const WordRuns *runs = &run->mapping.words;
	Traffic traffic = traffic_of(&run->mapping, runs, visits);
	Survey survey = survey_new(runs, &traffic);
	Stretch all = stretch_of(&survey, 0, survey.cell_count);
	Offers offers = {0};

	radix_offer(&all, &offers);
	if (offers.count > 0) {
		Plan plan = planner_plan(planner, BUDGET_LEAST);
		Piece *piece = NEW(Piece, 1);

		*piece = (Piece){0, runs->last, .high = runs->last};
		piece_build((Draft){piece, &offers.items[seed_now % offers.count], runs,
		                    traffic.shares, 0, runs->count, .grain = all.grain});
		plan.bytes += piece->bytes - plan.words.bytes;
		search_free(&plan.words);
		plan.words = (Search){piece, .count = 1};
		check_plan(run, plan);
	}
	free(offers.items);
	survey_free(&survey);
	traffic_free(&traffic);
}

static void check_seed(Run *run)
{
	char trace[] = "trace";

	draw_table(&run->trial, seed_now);
	write_table(&run->trial);
	write_trace(&run->trial);
	run->lookup = lookup_read((TableOptions){.path = "table"}, (Defaults){0});

	TypedKeys typed = typed_keys(&run->lookup.keys, true, "table");
	Member *member = members_of(&run->lookup, &typed, &(ValueOptions){0}, "table");
	Codebook books[MOST_CODEBOOKS];

	/* test_columns has the codebooks whose codes are not the values. */
	for (unsigned count = codebooks_for(member, &run->lookup, &typed, books); count > 1;)
		codebook_free(&books[--count]);
	run->book = books[0];
	run->mapping = mapping_of(&typed, &run->book.codes, false);

	Visits visits = visits_read((char *[]){trace}, 1, (TraceOptions){.has_ranges = true},
	                            &run->lookup.keys, NULL);
	Planner *planner = planner_new(&run->mapping, &visits);

	check_budgets(run, planner);
	if (run->mapping.words.count > 20)
		check_radix(run, planner, &visits);
	planner_free(planner);
	visits_free(&visits);
	mapping_free(&run->mapping);
	codebook_free(&run->book);
	members_free(member, 1);
	lookup_free(&run->lookup);
}

/* PLAN_SEEDS asks for more of them. */
static void against_the_rows(void)
{
	Run *run = NEW_ZEROED(Run, 1);
	const char *asked = getenv("PLAN_SEEDS");
	uint32_t all = 0;

	run->probes = create("probes");
	for (seed_now = 0; seed_now < (asked != NULL ? strtoull(asked, NULL, 10) : SEEDS);
	     seed_now++)
		check_seed(run);
	for (CType type = 0; type < C_TYPES; type++)
		all |= run->seen[type];
	CHECK(all == (1U << FEATURES) - 1, "no plan has the feature %u", lowest_bit(~all));
	fclose(run->probes);
	free(run);
}

int main(int argc, char **argv)
{
	static const Case cases[] = {{"rows", against_the_rows}};

	message_set_quiet(true);
	message_on_death(name_seed);
	return run_case(cases, COUNT_OF(cases), argc, argv);
}
