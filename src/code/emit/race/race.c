#include "code/emit/race/race.h"

#include <inttypes.h>

#include "base/bits.h"
#include "base/io/output.h"
#include "base/memory.h"
#include "code/emit/forms/forms.h"

/* Far more than a predictor can learn, and still quick to compile. */
enum { MOST_SEARCHES = 3000000, MOST_TEXT_BYTES = 8 << 20 };

typedef struct {
	KeyCode *codes;
	uint64_t *streams;
	Map numbers; /* from a finger to its stream, plus 1 */
	size_t length, text_bytes, misfits;
} Stretch;

Renderer race_renderer(Race *race, const char *prefix)
{
	return (Renderer){race->typed, prefix, "race.c", .loaders = &race->loaders};
}

/* A key that the program's type cannot hold gives way to its range's start, or is left out. */
static void add_search(Stretch *stretch, const Race *race, KeyCode code, uint32_t finger)
{
	const TypedKeys *typed = &race->typed;
	KeyBuffer buffer;

	if (!typed_takes(typed, code)) {
		Target target = keys_find_one(race->keys, code);

		stretch->misfits++;
		if (!race->keys->are_ranges || typed->type == C_IPV4 ||
		    rank_of_target(target) >= typed->reachable || !target_is_hit(target))
			return;
		code = race->keys->codes[rank_of_target(target)];
	}
	if (typed->type == C_STRING)
		stretch->text_bytes += codec_spell(&race->keys->codec, code, &buffer).size + 1;

	Item *slot = map_put(&stretch->numbers, finger);

	slot->value = slot->value > 0 ? slot->value : stretch->numbers.count;
	stretch->codes[stretch->length] = code;
	stretch->streams[stretch->length++] = slot->value - 1;
}

static void explain(const Stretch *stretch, const Race *race)
{
	bool is_ipv4 = race->typed.type == C_IPV4;
	const char *keys = is_ipv4 ? "IPv4 addresses" : "64-bit integers";

	if (stretch->length == 0)
		die_at((Place){race->file, 0},
		       "the table's keys are %s, and none of the later searches is; %s", keys,
		       is_ipv4 ? "give a trace of those" : "round the searches, or scale both");
	if (stretch->misfits > 0)
		note_at((Place){race->file, 0},
		        "the table's keys are %s, and %zu of the later searches are not; %s", keys,
		        stretch->misfits,
		        race->keys->are_ranges && !is_ipv4
		                ? "the race searches for the starts of their ranges"
		                : "the race leaves those out");
}

static void put_stretch(Race *race, const KeyCode *codes, const uint32_t *fingers, size_t count)
{
	Renderer renderer = race_renderer(race, "trace");
	Stretch stretch = {NEW(KeyCode, count), .streams = NEW(uint64_t, count)};

	for (size_t i = 0; i < count && stretch.text_bytes < MOST_TEXT_BYTES; i++)
		add_search(&stretch, race, codes[i], fingers != NULL ? fingers[i] : 0);
	explain(&stretch, race);
	PUT_PART(&renderer, "opening", "TOOL", message_tool(), "KEY_TYPE",
	         key_type_name(race->typed.type), "COUNT", DECIMAL(MAX_KEY_BYTES));
	put_format("#define LENGTH %zu\n#define FINGERS %zu\n\n", stretch.length,
	           stretch.numbers.count);
	PUT_PART(&renderer, "trace");

	Packer packer = packer_open(&renderer);

	for (size_t i = 0; i < stretch.length; i++)
		pack_key(&packer, stretch.codes[i]);
	packer_close(&packer, stretch.length, "trace[i]", NULL);
	if (stretch.numbers.count > 1) {
		put_code(&renderer, "#define lf_UNUSED\n\n");
		put_array(&renderer, "lf_streams",
		          (Numbers){stretch.streams, stretch.length, AS_UNSIGNED});
	}
	PUT_PART(&renderer, "loops");
	free(stretch.codes);
	free(stretch.streams);
	map_free(&stretch.numbers);
}

/* Over the narrowest array that holds the keys. */
static void put_rivals_keys(Renderer *renderer)
{
	CType type = renderer->typed.type;

	if (c_type_is_integer(type)) {
		Words words = words_of(renderer);

		put_array(renderer, "lf_keys",
		          (Numbers){words.values, words.count, words.notation});
		free(words.values);
		return;
	}
	put_code(renderer, FORMAT("#define lf_COUNT %" PRIu32 "\n\n", renderer->typed.keys->count));
	put_key_array(renderer);
	if (type == C_IPV6)
		PUT_PART(renderer, "comparison");
	if (type == C_DOUBLE)
		PUT_PART(renderer, "comparison of doubles");
}

static void put_rivals(Race *race)
{
	Renderer renderer = race_renderer(race, "plain");
	CType type = race->typed.type;
	ValueType value_type = race->values != NULL ? value_type_of(race->values) : (ValueType){0};
	const char *search = race->digests != NULL ? "digest_of(lf_seek(finger, key), key)"
	                                           : "value_of(lf_seek(finger, key))";

	put_key_type(&renderer);
	put_helper(&renderer, "lf_UNUSED");
	put_helper(&renderer, "lf_INLINE");
	put_helper(&renderer, "lf_HIDE");
	if (race->digests != NULL) {
		put_array(&renderer, "lf_digests",
		          (Numbers){race->digests, race->keys->count + 1U, AS_HEX});
		put_array(&renderer, "lf_key_factors",
		          (Numbers){race->key_factors, race->keys->count + 1U, AS_HEX});
	} else if (race->values != NULL) {
		put_value_array(&renderer, race->values);
	}
	race->value_bytes = renderer.bytes;
	put_rivals_keys(&renderer);
	PUT_PART(&renderer, "rivals", "IS_WIDE", DECIMAL(c_type_is_wide(type)), "HAS_INTEGERS",
	         DECIMAL(c_type_is_integer(type)), "COUNT", DECIMAL(race->typed.reachable), "LAST",
	         DECIMAL(race->typed.reachable - 1), "GREATEST",
	         type == C_SIGNED ? "UINT64_MAX / 2" : "UINT64_MAX", "COMPARE",
	         type == C_STRING   ? "strcmp"
	         : type == C_DOUBLE ? "COMPARE_DOUBLES"
	                            : "lf_compare");
	PUT_PART(&renderer, race->digests != NULL ? "digest of a rank" : "value of a rank",
	         "HAS_INTEGERS", DECIMAL(c_type_is_integer(type)), "HAS_VALUES",
	         DECIMAL(race->values != NULL), "ELSEWHERE",
	         literal_of(race->values != NULL
	                            ? value_integer(race->values, value_type, race->elsewhere)
	                            : 0,
	                    AS_SIGNED)
	                 .text);
	race_enter(race, (Entrant){NULL, renderer.bytes, {"plain"}, {"plain"}}, search);
	race_enter(race, (Entrant){NULL, renderer.bytes, {"last_hit"}, {"last-hit"}}, search);
}

void race_open(Race *race, const KeyCode *codes, const uint32_t *fingers, size_t count)
{
	put_stretch(race, codes, fingers, MIN(count, MOST_SEARCHES));
	put_rivals(race);
}

void race_enter(Race *race, Entrant entrant, const char *search)
{
	Renderer renderer = race_renderer(race, entrant.prefix.text);

	PUT_PART(&renderer, "entrant", "SEARCH", search);
	put_format("LOOPS(%s)\n\n", entrant.prefix.text);
	race->entrants[race->count++] = entrant;
}

static void put_text(const Renderer *renderer, const char *name, const char *text)
{
	put_long_string(renderer, span_of(text), name, 0);
	put_format("static const char *const %s = ", name);
	put_string_literal(renderer, span_of(text), name, 0);
	put_string(";\n");
}

static Span command_of(const Entrant *entrant)
{
	return span_of(entrant->command != NULL ? entrant->command : "");
}

void race_close(Race *race, const char *heading, const char *stretch)
{
	Renderer renderer = race_renderer(race, "race");
	size_t rivals = 0;

	put_string("static void load(void)\n{\n");
	for (size_t i = 0; i < race->loaders; i++)
		put_format("\tload_%zu();\n", i);
	put_string("}\n\n");
	for (size_t i = 0; i < race->count; i++)
		put_long_string(&renderer, command_of(&race->entrants[i]), "command", i);
	put_string("static Entrant entrants[] = {\n");
	for (size_t i = 0; i < race->count; i++) {
		const Entrant *entrant = &race->entrants[i];

		put_format("\t{\"%s\", %" PRIu64 ", ", entrant->name.text, entrant->bytes);
		put_string_literal(&renderer, command_of(entrant), "command", i);
		put_format(", FUNCTIONS(%s)},\n", entrant->prefix.text);
		rivals += entrant->command == NULL;
		free(entrant->command);
	}
	put_format("};\n\n#define RIVALS %zu\n\n", rivals);
	put_text(&renderer, "heading", heading);
	put_text(&renderer, "stretch", stretch);
	put_text(&renderer, "noun", race->values != NULL ? "value" : "rank");
	put_text(&renderer, "caveat",
	         race->has_placeholders ? "A word in capitals stands for what was standard input.\n"
	                                : "");
	put_char('\n');
	PUT_PART(&renderer, "judge");
}
