#include "code/emit/lookup.h"

#include "base/bits.h"
#include "base/io/output.h"

/* In a smaller plan, the code is too large a part to be copied into every caller. */
enum { LEAST_INLINED_BYTES = 1500 };

/* What differs between the languages, in a line or less. */
typedef struct {
	const char *template;
	const char *parameters, *arguments; /* of text */
	const char *word_of_integer, *high, *low;
} Syntax;

static const Syntax syntaxes[] = {
	[LANGUAGE_C] = {"lookup.h", "const char *key, size_t length", "key, length",
                        "lf_CAST(uint64_t, key)", "key.high", "key.low"},
	[LANGUAGE_RUST] = {"lookup.rs", "&[u8]", "key", "key as u64", "(key >> 64) as u64",
                           "key as u64"},
};

static void mix_array(uint64_t *print, Array array)
{
	for (size_t i = 0; i < array.count; i++)
		fingerprint_add(print, array.items[i]);
}

static void mix_search(uint64_t *print, const Search *search)
{
	for (uint32_t i = 0; i < search->count; i++) {
		const Piece *piece = &search->pieces[i];

		fingerprint_add(print, piece->first);
		fingerprint_add(print, piece->base + piece->code);
		for (const Step *step = piece->steps; step < piece->steps + piece->step_count;
		     step++) {
			fingerprint_add(print, step->number << 8 | step->slice.shift);
			mix_array(print, step->array);
		}
	}
}

/* A hash of what the header answers, and how. It is the same on every machine. */
static uint64_t fingerprint(const Plan *plan, const Values *values)
{
	const WholeKeys *whole = &plan->whole;
	const Array arrays[] = {whole->highs, whole->lows, whole->text, whole->starts,
	                        whole->codes};
	uint64_t print = plan->key_type + 8 * plan->bytes;

	fingerprint_add(&print, plan->origin + plan->crowded_high);
	fingerprint_add(&print, plan->elsewhere);
	mix_search(&print, &plan->words);
	mix_search(&print, &plan->lows);
	for (size_t i = 0; i < COUNT_OF(arrays); i++)
		mix_array(&print, arrays[i]);
	for (size_t i = 0; i < values->texts.count; i++)
		fingerprint_add(&print, hash_span(pool_get(&values->texts, i), 0));
	return print;
}

/* The command quotes these characters, so an empty pair of quotes can part them. */
static void put_command(const char *command, Language language)
{
	put_string(language == LANGUAGE_C ? "/* " : "// ");
	for (const char *at = command; *at != '\0'; at++) {
		put_char(*at);
		if (strncmp(at, "*/", 2) == 0 || strncmp(at, "/*", 2) == 0 ||
		    strncmp(at, "??", 2) == 0)
			put_string("''");
	}
	put_string(language == LANGUAGE_C ? " */\n" : "\n");
}

static const char *parameters_of(const Renderer *renderer)
{
	if (renderer->typed.type == C_STRING)
		return syntaxes[renderer->language].parameters;
	return renderer->language == LANGUAGE_C ? "lf_key key" : "Key";
}

static void put_c_basics(const Renderer *renderer, const Plan *plan, const Values *values)
{
	put_guard(renderer, "lfcode", "CODE", fingerprint(plan, values));
	if (plan->key_type == C_STRING || plan->whole.codes.name != NULL)
		put_string(plan->key_type == C_STRING ? "#include <string.h>\n\n"
		                                      : "#include <stddef.h>\n\n");
	put_basics(renderer);
	PUT_PART(renderer, "odds");
	PUT_PART(renderer, "own macros");
	put_value_type(renderer, values);
}

static void put_rust_basics(const Renderer *renderer, const Values *values)
{
	static const char *const key_types[C_TYPES] = {
		[C_SIGNED] = "i64", [C_UNSIGNED] = "u64",    [C_IPV4] = "u32",
		[C_DOUBLE] = "f64", [C_STRING] = "&'a [u8]", [C_IPV6] = "u128"};
	ValueType type = value_type_of(values);

	PUT_PART(renderer, "types", "KEY", renderer->typed.type == C_STRING ? "Key<'a>" : "Key",
	         "KEY_TYPE", key_types[renderer->typed.type], "TYPE",
	         integer_type(renderer, type.bits, type.is_signed).text, "NUMBER",
	         DECIMAL(type.none));
}

static bool halves(const Search *search)
{
	for (uint32_t i = 0; i < search->count; i++)
		if (search->pieces[i].structure >= PIECE_RUNS)
			return true;
	return false;
}

static void put_hash(const Renderer *renderer, const Plan *plan)
{
	const Hash *hash = &plan->hash;

	PUT_PART(renderer, "short signature");
	if (hash->seed != 0)
		PUT_PART(renderer, "full signature", "SEED", HEX(hash->seed));
	PUT_PART(renderer, "hash", "SIGNATURE",
	         hash->seed != 0 ? "lf_full_signature" : "lf_short_signature", "MULTIPLIER",
	         HEX(hash->multiplier), "SHIFT", DECIMAL(hash->shift));
	if (hash->pilots.name != NULL)
		PUT_PART(renderer, "pilot", "ARRAY",
		         plan_array_name(renderer, hash->pilots, "key").text, "RUNS",
		         DECIMAL(hash->tags.count));
}

static void put_whole_keys(Renderer *renderer, const Plan *plan)
{
	const WholeKeys *whole = &plan->whole;
	const Array arrays[] = {whole->highs, whole->lows,     whole->text,      whole->starts,
	                        whole->codes, plan->hash.tags, plan->hash.pilots};
	Snippet names[COUNT_OF(arrays)] = {{""}};
	bool is_hashed = plan->hash.tags.name != NULL;

	for (size_t i = 0; i < COUNT_OF(arrays); i++) {
		put_plan_array(renderer, arrays[i], "key");
		if (arrays[i].name != NULL)
			names[i] = plan_array_name(renderer, arrays[i], "key");
	}
	if (is_hashed)
		put_hash(renderer, plan);
	else if (plan->key_type == C_STRING)
		PUT_PART(renderer, "comparison of texts", "TEXT", names[2].text, "STARTS",
		         names[3].text);
	PUT_PART(renderer,
	         is_hashed                  ? "end of hash"
	         : plan->key_type == C_IPV6 ? "addresses in order"
	         : plan->words.count > 0    ? "texts in order"
	                                    : "texts to match",
	         "HIGHS", names[0].text, "LOWS", names[1].text, "TEXT", names[2].text, "STARTS",
	         names[3].text, "CODES", names[4].text, "TAGS", names[5].text, "COUNT",
	         DECIMAL(whole->codes.count), "CODE", HEX(plan->elsewhere));
}

static Snippet word_of_key(const Renderer *renderer, const Plan *plan)
{
	const Syntax *syntax = &syntaxes[renderer->language];

	if (plan->key_type == C_DOUBLE)
		return snippet_of("lf_word_of_double(key)");
	if (plan->key_type == C_STRING)
		return snippet_of("lf_word_of_text(%s)", syntax->arguments);
	if (plan->origin != 0)
		return snippet_of(renderer->language == LANGUAGE_C ? "%s - %s"
		                                                   : "(%s).wrapping_sub(%s)",
		                  syntax->word_of_integer, HEX(plan->origin));
	return snippet_of("%s", plan->key_type == C_UNSIGNED ? "key"
	                        : plan->key_type == C_IPV6   ? syntax->high
	                                                     : syntax->word_of_integer);
}

/* `search` is a function with its bracket and any first argument. */
static void put_answer(const Renderer *renderer, const Plan *plan, const char *search)
{
	const Syntax *syntax = &syntaxes[renderer->language];
	Snippet whole =
		plan->key_type == C_IPV6
			? snippet_of("lf_in_order_address(%s, %s)", syntax->high, syntax->low)
			: snippet_of("lf_%s(%s)",
	                             plan->hash.tags.name != NULL ? "hashed"
	                             : plan->words.count > 0      ? "in_order_text"
	                                                          : "matched",
	                             syntax->arguments);
	Snippet code = snippet_of("%s%s)", search, word_of_key(renderer, plan).text);

	if (plan->lows.count > 0)
		PUT_PART(renderer, "crowded", "TEST",
		         FORMAT("%s == %s", syntax->high, HEX(plan->crowded_high)), "CALL",
		         FORMAT("lf_search_low(%s)", syntax->low));
	if (plan->words.count > 0 && plan->whole.codes.name != NULL)
		PUT_PART(renderer, "answer unless tied", "SEARCH", code.text, "CODE",
		         HEX(plan->tie), "CALL", whole.text);
	else
		PUT_PART(renderer, "answer", "CALL", plan->words.count > 0 ? code.text : whole.text,
		         "MASK", HEX(UINT64_MAX >> (64 - plan->value_bits)));
	PUT_PART(renderer, "end of function");
}

static void put_gets(const Renderer *renderer, const Plan *plan)
{
	const char *storage = storage_of(
		renderer, plan->bytes < LEAST_INLINED_BYTES ? STORAGE_PLAIN : STORAGE_INLINE);

	PUT_PART(renderer, "get", "STORAGE", storage, "PARAMETERS", parameters_of(renderer));
	if (plan->finger == FINGER_RUN)
		PUT_PART(renderer, "spare finger");
	put_answer(renderer, plan,
	           plan->finger == FINGER_RUN ? "lf_search(finger, " : "lf_search(");
	PUT_PART(renderer, "get from", "STORAGE", storage, "PARAMETERS", parameters_of(renderer));
	if (plan->finger != FINGER_NONE) {
		put_answer(renderer, plan, "lf_follow(finger, ");
		return;
	}
	PUT_PART(renderer, "unused", "VARIABLE", "finger");
	PUT_PART(renderer, "return", "CODE",
	         FORMAT("lf_get(%s)", plan->key_type == C_STRING
	                                      ? syntaxes[renderer->language].arguments
	                                      : "key"));
	PUT_PART(renderer, "end of function");
}

void put_lookup(Renderer *renderer, const Plan *plan, const Values *values, const char *command)
{
	bool is_c = renderer->language == LANGUAGE_C,
	     has_names = values->integers == NULL && !is_in_race(renderer);

	renderer->template = syntaxes[renderer->language].template;
	put_command(command, renderer->language);
	PUT_PART(renderer, "opening", "BYTES", DECIMAL(plan->bytes), "PARAMETERS",
	         parameters_of(renderer), "HAS_FINGER", DECIMAL(plan->finger), "HAS_NAMES",
	         DECIMAL(has_names), "IPV4_KEYS", DECIMAL(plan->key_type == C_IPV4));
	if (is_c)
		put_c_basics(renderer, plan, values);
	else
		put_rust_basics(renderer, values);
	if (plan->finger != FINGER_NONE)
		PUT_PART(renderer, "finger", "ZEROS", "{0, 0, 0}");
	else
		PUT_PART(renderer, "idle finger", "ZEROS", "{0}");
	if (halves(&plan->words) || halves(&plan->lows))
		PUT_PART(renderer, "halving");
	if (plan->words.count > 0 && (plan->key_type == C_DOUBLE || plan->key_type == C_STRING))
		PUT_PART(renderer,
		         plan->key_type == C_DOUBLE ? "word of a double" : "word of a text");
	if (plan->words.count > 0)
		put_searches(renderer, plan);
	if (plan->whole.codes.name != NULL)
		put_whole_keys(renderer, plan);
	put_gets(renderer, plan);
	PUT_PART(renderer, "before the constants");
	if (has_names)
		(is_c ? put_c_constants : put_rust_names)(renderer, &values->texts);
	put_string(is_c ? "#endif\n" : "");
}
