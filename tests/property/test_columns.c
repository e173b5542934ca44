/*
 * Random tables, laid and joined, with every kind of column. Each way of coding their values is
 * written in C and in Rust, with a program that prints what it finds for many keys. What that must
 * be follows from the layers themselves, and goes to standard output.
 */
#include <inttypes.h>

#include "base/io/output.h"
#include "base/memory.h"
#include "base/random.h"
#include "check.h"
#include "code/emit/lookup.h"
#include "code/values/choice.h"
#include "read/format/files.h"
#include "read/known/formats.h"
#include "read/table/sheet.h"

enum { SEEDS = 48, POINTS = 240, COLUMNS = 4, LAYERS = 2, HOLE = -1, DEFAULT = 3 };

typedef enum {
	SMALL,
	NEGATIVE,
	HUGE,
	NEAR_KEY,
	COUNTING,
	NAMES,
	SEQUENCES,
	CONSTANTS,
	STRUCTS,
	STYLES
} ValueStyle;

typedef enum {
	SIGNED,
	LEAST,
	LOW_HEX,
	TOP_HEX,
	SCATTERED,
	WORDS,
	CASELESS,
	LONG_CASELESS,
	KEY_STYLES
} KeyStyle;

/* What some case must have had. */
enum {
	OFFSET,
	OFFSET_WITH_HOLES,
	OFFSET_WITH_USUAL,
	OFFSET_WITH_KEY,
	WRAPPED_OFFSET,
	KEY_ALONE,
	ROWS,
	BITS,
	HASHED_WORDS,
	PLACES_AS_CODES,
	FOLDED_SHORT,
	FOLDED_FULL,
	FOLDED_PILOTS,
	FOLDED_ORDER,
	FEATURES
};

typedef struct {
	Random random;
	KeyStyle keys;
	ValueStyle styles[COLUMNS];
	int picks[COLUMNS][POINTS]; /* a small number from which the value follows, or HOLE */
	bool has_default[COLUMNS];
	size_t column_count, points;
	bool holes_give_key;
} Trial;

typedef struct {
	char text[80];
} Text;

static uint64_t seed_now;
static unsigned case_count, features;
static FILE *c_program, *rust_program;

static void name_seed(void)
{
	fprintf(stderr, "seed %" PRIu64 "\n", seed_now);
}

static bool has_text_keys(const Trial *trial)
{
	return trial->keys >= WORDS;
}

static bool has_signed_keys(const Trial *trial)
{
	return trial->keys == SIGNED || trial->keys == LEAST;
}

static bool is_integer(ValueStyle style)
{
	return style < NAMES;
}

static bool is_expression(ValueStyle style)
{
	return style == CONSTANTS || style == STRUCTS;
}

static uint64_t number_at(const Trial *trial, size_t point)
{
	static const uint64_t firsts[] = {[SIGNED] = (uint64_t)-70,
	                                  [LEAST] = SIGN_BIT,
	                                  [LOW_HEX] = 0x1f0,
	                                  [TOP_HEX] = (uint64_t)-POINTS};

	return trial->keys == SCATTERED ? scramble(point + 1) >> 24 : firsts[trial->keys] + point;
}

/* Signs that differ as the cases of a letter do must stay apart. */
static Text word_at(const Trial *trial, size_t point, unsigned capitals)
{
	static const char signs[] = "abz[{@`\xc3\xe3";
	Text word = {""};
	size_t size = trial->keys == LONG_CASELESS ? 3 + point / 3 % 19 : 3 + point % 3;

	memset(word.text, 'm', size);
	for (size_t i = 0, rest = point; i < 3; i++, rest /= trial->keys == CASELESS ? 26 : 9)
		word.text[i * (size - 1) / 2 + (i == 1 && size % 2 == 0)] =
			(char)(trial->keys == CASELESS ? 'a' + (int)(rest % 26) : signs[rest % 9]);
	word.text[point < 2 ? point + 1 : size] = '\0';
	for (size_t i = 0; i < size; i++)
		if (word.text[i] >= 'a' && word.text[i] <= 'z' && (capitals >> i & 1) != 0)
			word.text[i] = (char)(word.text[i] - 'a' + 'A');
	return word;
}

static Text spell_key(Trial *trial, size_t point)
{
	Text text = {""};

	if (has_text_keys(trial))
		return word_at(trial, point,
		               trial->keys == WORDS ? 0 : (unsigned)random_next(&trial->random));
	if (has_signed_keys(trial))
		APPEND(text.text, "%" PRId64, (int64_t)number_at(trial, point));
	else
		APPEND(text.text, "0x%" PRIx64, number_at(trial, point));
	return text;
}

static bool is_unsigned(const Trial *trial, ValueStyle style)
{
	return style == HUGE || (style == NEAR_KEY && trial->keys == TOP_HEX);
}

static uint64_t integer_of(const Trial *trial, ValueStyle style, int pick, size_t point)
{
	uint64_t number = (uint64_t)pick;

	if (style == NEAR_KEY && trial->keys == SCATTERED && point != SIZE_MAX)
		return number_at(trial, point) ^ (number % 3 + 0xf0);
	if (style == NEAR_KEY && !has_text_keys(trial) && point != SIZE_MAX)
		return number_at(trial, point) +
		       (trial->keys == TOP_HEX ? 0 - number % 3 : number % 3 * 32);
	if (style == COUNTING && point != SIZE_MAX)
		return point - 100;
	return style == NEGATIVE ? 5 - 1000 * number
	       : style == HUGE   ? UINT64_MAX - number * number * 987654321987
	                         : number;
}

/* As the table has it, or as the programs print it. A default has the point SIZE_MAX. */
static Text spell_value(const Trial *trial, ValueStyle style, int pick, size_t point,
                        bool is_printed)
{
	Text text = {""};

	if (is_integer(style) && is_unsigned(trial, style))
		APPEND(text.text, "%" PRIu64, integer_of(trial, style, pick, point));
	else if (is_integer(style))
		APPEND(text.text, "%" PRId64, (int64_t)integer_of(trial, style, pick, point));
	else if (style == SEQUENCES && pick % 4 == 0)
		APPEND(text.text, "-");
	else if (style == SEQUENCES)
		for (int i = 0; i < pick % 4; i++)
			APPEND(text.text, "%x ", (unsigned)(0x10000 * i + pick));
	else if (style == NAMES)
		APPEND(text.text, "name%d", pick);
	else if (is_printed)
		APPEND(text.text, "%d", 1000 + pick);
	else
		APPEND(text.text, style == CONSTANTS ? "BASE + %d" : "BASE + 1, %d - 1", pick);
	return text;
}

static FILE *create(const char *path)
{
	FILE *file = fopen(path, "w");

	CHECK(file != NULL, "%s", path);
	return file;
}

/* Its rows overwrite the picks of those before. */
static Sheet draw_layer(Trial *trial, size_t column)
{
	Random *random = &trial->random;
	ValueStyle style = trial->styles[column];
	bool is_each_own = has_text_keys(trial) && seed_now / KEY_STYLES % 2 == 0;
	bool has_ranges = trial->keys < SCATTERED && style != NEAR_KEY && style != COUNTING &&
	                  random_below(random, 2) == 0;
	uint32_t variety = 2 + random_below(random, 40), gaps = 2 + random_below(random, 9);
	FILE *file = create("layer");
	TableOptions options = {"layer",
	                        .stated = {.fields = {{.number = 1},
	                                              {.number = has_ranges ? 2 : 0},
	                                              [ROLE_LABEL] = {.number = 3}},
	                                   .delimiter = ';',
	                                   .quotes = QUOTES_NONE,
	                                   .has_skip = true,
	                                   .comments.are_settled = true,
	                                   .lone = LONE_KEY,
	                                   .ends = BOUND_INCLUDED,
	                                   .format = &known_formats[KNOWN_PLAIN],
	                                   .value_kinds = {style == SEQUENCES ? VALUES_SEQUENCES
	                                                                      : VALUES_UNSETTLED},
	                                   .ignores_case = trial->keys >= CASELESS}};

	options.stated.kind = has_text_keys(trial)     ? KEYS_TEXT
	                      : has_signed_keys(trial) ? KEYS_DEC
	                                               : KEYS_HEX;
	options.stated.ends = has_ranges ? BOUND_INCLUDED : BOUND_UNSETTLED;
	for (size_t point = 0, last; point < trial->points; point = last + 1) {
		int pick =
			is_each_own ? (int)point + DEFAULT + 1 : (int)random_below(random, variety);

		last = point + (has_ranges ? random_below(random, 6) : 0);
		last = MIN(last, trial->points - 1);
		if (point > 0 && random_below(random, gaps) == 0)
			continue;
		fprintf(file, "%s;%s;%s\n", spell_key(trial, point).text,
		        spell_key(trial, last).text,
		        spell_value(trial, style, pick, point, false).text);
		for (size_t i = point; i <= last; i++)
			trial->picks[column][i] = pick;
	}
	fclose(file);

	Sheet sheet = sheet_read(options, false);

	sheet_name(&sheet, span_of(FORMAT("c%zu", column)));
	return sheet;
}

/* It goes through a listing on its way. */
static Lookup draw_table(Trial *trial)
{
	Sheet sheets[COLUMNS * LAYERS];
	Snippet texts[COLUMNS];
	const char *items[COLUMNS];
	Defaults defaults = {items, .count = 0};
	size_t count = 0;

	*trial = (Trial){random_sequence(seed_now, 0), .keys = (KeyStyle)(seed_now % KEY_STYLES)};
	trial->column_count = seed_now / KEY_STYLES % 3 == 2
	                              ? COLUMNS
	                              : 1 + (size_t)(seed_now / KEY_STYLES % 6 / 4);
	trial->points = has_text_keys(trial) && seed_now / KEY_STYLES % 3 != 1 ? 60 : POINTS;
	memset(trial->picks, 0xff, sizeof trial->picks);
	for (size_t column = 0; column < trial->column_count; column++) {
		ValueStyle style = trial->styles[column] =
			column == 0 && !has_text_keys(trial) && seed_now % 3 > 0
				? NEAR_KEY
				: (ValueStyle)random_below(&trial->random, STYLES);

		for (unsigned layers = 1 + random_below(&trial->random, LAYERS); layers > 0;
		     layers--)
			sheets[count++] = draw_layer(trial, column);
		trial->has_default[column] =
			is_expression(style) || random_below(&trial->random, 4) == 0;
		trial->holes_give_key |= is_integer(style) && !trial->has_default[column] &&
		                         !has_text_keys(trial) && seed_now % 5 < 2;
		texts[column] =
			snippet_of("c%zu=%s", column,
		                   spell_value(trial, style, DEFAULT, SIZE_MAX, false).text);
		if (trial->has_default[column])
			items[defaults.count++] = texts[column].text;
	}

	Lookup lookup = lookup_of(sheets_join(sheets, count), defaults);

	output_open("listing");
	listing_write(&lookup);
	output_close();
	lookup_free(&lookup);
	return lookup_read((TableOptions){.path = "listing"}, (Defaults){0});
}

/* A key is itself if the type can hold it, and is not that type's none. */
static Text spell_hole(const Trial *trial, const Member *member, uint64_t key)
{
	ValueType type = member->type;
	unsigned spare = 64 - type.bits;
	bool is_negative = has_signed_keys(trial) && key > INT64_MAX;
	bool fits = is_negative ? type.is_signed && (int64_t)(key << spare) >> spare == (int64_t)key
	                        : key <= UINT64_MAX >> spare >> type.is_signed;
	Text text = {""};

	if (!trial->holes_give_key || member->kind != MEMBER_INTEGER || !fits || key == type.none)
		return (Text){"NONE"};
	APPEND(text.text, "%s%" PRIu64, is_negative ? "-" : "", is_negative ? 0 - key : key);
	return text;
}

/* The point is SIZE_MAX for a key that is none of the points. */
static void expect(const Trial *trial, const Member *members, size_t point, uint64_t key)
{
	printf("p%u", case_count);
	for (size_t i = 0; i < trial->column_count; i++) {
		int pick = point != SIZE_MAX ? trial->picks[i][point] : HOLE;

		printf("|%s",
		       pick != HOLE ? spell_value(trial, trial->styles[i], pick, point, true).text
		       : trial->has_default[i]
		               ? spell_value(trial, trial->styles[i], DEFAULT, SIZE_MAX, true).text
		               : spell_hole(trial, &members[i], key).text);
	}
	putchar('\n');
}

static void add_word(Text word)
{
	fputc('"', c_program);
	fputs("b\"", rust_program);
	for (const char *at = word.text; *at != '\0'; at++) {
		fprintf(c_program, "\\%o", (unsigned char)*at);
		fprintf(rust_program, "\\x%02x", (unsigned char)*at);
	}
	fputs("\",", c_program);
	fputs("\",", rust_program);
}

static void add_number(uint64_t key)
{
	fprintf(c_program, "0x%" PRIx64 "u,", key);
	fprintf(rust_program, "0x%" PRIx64 ",", key);
}

static void add_probes(Trial *trial, const Member *members)
{
	static const uint64_t far[] = {254,
	                               255,
	                               0x7fff,
	                               0xffff,
	                               0x10ffff,
	                               INT32_MAX,
	                               UINT32_MAX,
	                               UINT64_C(1) << 32,
	                               INT64_MAX,
	                               (uint64_t)-300,
	                               (uint64_t)INT32_MIN,
	                               (uint64_t)INT32_MIN - 1};

	for (size_t point = 0; point < trial->points; point++) {
		expect(trial, members, point, has_text_keys(trial) ? 0 : number_at(trial, point));
		if (!has_text_keys(trial)) {
			add_number(number_at(trial, point));
			continue;
		}

		Text word = spell_key(trial, point);

		add_word(word);
		/* No key has such a byte, in any case. */
		word.text[point % strlen(word.text)] = point % 2 == 0 ? '\001' : '\341';
		add_word(word);
		expect(trial, members, SIZE_MAX, 0);
	}
	for (size_t i = 0; i < COUNT_OF(far) && !has_text_keys(trial); i++) {
		add_number(far[i]);
		expect(trial, members, SIZE_MAX, far[i]);
	}
}

/* header/columns.h and header/columns.rs have the macros. */
static void add_case(Trial *trial, const Member *members)
{
	static const char *const shows[STYLES] = {[NAMES] = "NAME",
	                                          [SEQUENCES] = "SEQUENCE",
	                                          [CONSTANTS] = "CONSTANT",
	                                          [STRUCTS] = "PAIR"};
	const char *keys = has_text_keys(trial) ? "WORDS" : "NUMBERS";
	unsigned number = case_count;

	fprintf(c_program, "#include \"p%u.h\"\nstatic const %s_TYPE keys%u[] = {", number, keys,
	        number);
	fprintf(rust_program, "mod p%u;\nfn case%u() { let keys: &[%s] = &[", number, number,
	        has_text_keys(trial) ? "&[u8]" : "u64");
	add_probes(trial, members);
	fprintf(c_program, "};\nCASE(p%u, %s, keys%u, %s,", number, keys, number,
	        trial->column_count > 1 ? "record" : "value");
	fprintf(rust_program, "];\ncase!(p%u, %s, keys, found, {", number, keys);
	for (size_t i = 0; i < trial->column_count; i++) {
		Snippet stem =
			trial->column_count > 1 ? snippet_of("c%zu_", i) : snippet_of("%s", "");
		Snippet value =
			trial->column_count > 1 ? snippet_of("found.c%zu", i) : snippet_of("found");
		const char *show = shows[trial->styles[i]] != NULL ? shows[trial->styles[i]]
		                   : members[i].type.is_signed     ? "SIGNED"
		                                                   : "UNSIGNED";

		fprintf(c_program, " %s(p%u_%s, %s);", show, number, stem.text, value.text);
		fprintf(rust_program, " show!(%s, p%u::%sNONE, p%u::%sname_of, %s);", show, number,
		        stem.text, number, stem.text, value.text);
	}
	fputs(")\n", c_program);
	fputs(" }); }\n", rust_program);
}

static unsigned features_of(const Codebook *book, const Plan *plan)
{
	unsigned found = (unsigned)(book->member_count > 1)
	                 << (book->row_array_count > 0 ? ROWS : BITS);

	for (const Member *member = book->members; member < book->members + book->member_count;
	     member++) {
		found |= (unsigned)member->is_offset
		         << (member->offset_bits < 64 ? WRAPPED_OFFSET : OFFSET);
		found |= (unsigned)member->gives_key
		         << (member->is_offset ? OFFSET_WITH_KEY : KEY_ALONE);
		found |= (unsigned)(member->is_offset && member_marks_holes(member))
		         << (member->usual == NONE ? OFFSET_WITH_HOLES : OFFSET_WITH_USUAL);
	}
	found |= (unsigned)(plan->words.count > 0 &&
	                    plan->words.pieces->structure == PIECE_SCATTERED)
	         << HASHED_WORDS;
	found |= (unsigned)(has_whole_keys(plan) && plan->whole.codes.name == NULL)
	         << PLACES_AS_CODES;
	return found | (unsigned)plan->is_caseless
	                       << (!has_hash(plan)                  ? FOLDED_ORDER
	                           : plan->hash.pilots.name != NULL ? FOLDED_PILOTS
	                           : plan->hash.seed != 0           ? FOLDED_FULL
	                                                            : FOLDED_SHORT);
}

static void write_case(Trial *trial, const Candidate *candidate, uint64_t budget)
{
	Plan plan = planner_plan(candidate->planner, budget);
	Snippet name = snippet_of("p%u", ++case_count);

	for (Language language = LANGUAGE_C; language < LANGUAGES; language++) {
		Renderer renderer = {candidate->mapping.typed,
		                     language == LANGUAGE_C ? name.text : NULL,
		                     .language = language};
		Snippet path = snippet_of("%s.%s", name.text, language == LANGUAGE_C ? "h" : "rs");

		output_open(path.text);
		put_lookup(&renderer, &plan, &candidate->book, FORMAT("seed %" PRIu64, seed_now));
		output_close();
	}
	add_case(trial, candidate->book.members);
	features |= features_of(&candidate->book, &plan);
	plan_free(&plan);
}

static void check_seed(Trial *trial)
{
	Lookup lookup = draw_table(trial);
	Snippet texts[COLUMNS];
	const char *types[COLUMNS];
	ValueOptions options = {types, .holes_give_key = trial->holes_give_key};

	for (size_t i = 0; i < trial->column_count; i++) {
		texts[i] = snippet_of("c%zu=%s", i, trial->styles[i] == STRUCTS ? "Pair" : "Whole");
		if (is_expression(trial->styles[i]))
			types[options.type_count++] = texts[i].text;
	}
	lookup_drop_empty_bottom(&lookup);

	TypedKeys typed = typed_keys(&lookup.keys, true, "listing");
	Member *members = members_of(&lookup, &typed, &options, "listing");
	Visits visits = {0};
	Choice choice = choice_new(members, &lookup, &typed, &visits);

	for (unsigned i = 0; i < choice.count; i++)
		write_case(trial, &choice.candidates[i],
		           (seed_now / KEY_STYLES + i) % 4 == 3 ? BUDGET_LEAST : BUDGET_DEFAULT);
	choice_free(&choice);
	members_free(members, lookup.column_count);
	lookup_free(&lookup);
}

/* COLUMN_SEEDS asks for more of them. */
static void against_the_layers(void)
{
	const char *asked = getenv("COLUMN_SEEDS");
	Trial trial;

	c_program = create("cases.c");
	rust_program = create("cases.rs");
	fputs("#include \"columns.h\"\n", c_program);
	fputs("include!(\"columns.rs\");\n", rust_program);
	for (seed_now = 0; seed_now < (asked != NULL ? strtoull(asked, NULL, 10) : SEEDS);
	     seed_now++)
		check_seed(&trial);
	fputs("int main(void) {", c_program);
	fputs("fn main() {", rust_program);
	for (unsigned number = 1; number <= case_count; number++) {
		fprintf(c_program, " p%u_case();", number);
		fprintf(rust_program, " case%u();", number);
	}
	fputs(" return 0; }\n", c_program);
	fputs(" }\n", rust_program);
	fclose(c_program);
	fclose(rust_program);
	CHECK(features == (1U << FEATURES) - 1, "no case has the feature %u",
	      lowest_bit(~features));
}

int main(int argc, char **argv)
{
	static const Case cases[] = {{"layers", against_the_layers}};

	message_set_quiet(true);
	message_on_death(name_seed);
	return run_case(cases, COUNT_OF(cases), argc, argv);
}
