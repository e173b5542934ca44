#include "code/emit/data.h"

#include <float.h>
#include <inttypes.h>

#include "base/bits.h"
#include "base/io/output.h"
#include "base/memory.h"
#include "core/kinds/ip.h"

enum { LINE_COLUMNS = 92 };

/* This many digits tell any two doubles apart. */
enum { DOUBLE_DIGITS = 17 };

static void pack_array(const Renderer *renderer, const char *type, const char *name,
                       Numbers numbers)
{
	put_code(renderer, FORMAT("static %s %s[%zu];\n\n", type, name, numbers.count));

	Packer packer = packer_open(renderer);

	for (size_t i = 0; i < numbers.count; i++)
		pack_number(&packer, numbers.values[i]);
	packer_close(&packer, numbers.count, FORMAT("%s[i]", name), type);
}

void put_array_of(Renderer *renderer, IntegerType type, const char *name, Numbers numbers)
{
	Snippet type_name = integer_type(renderer, type.bits, type.is_signed);
	size_t column = LINE_COLUMNS, count = MAX(numbers.count, 1);

	renderer->bytes += (uint64_t)type.bits / 8 * numbers.count;
	if (is_to_be_packed(renderer, numbers.count)) {
		pack_array(renderer, type_name.text, name, numbers);
		return;
	}
	PUT_PART(renderer, "array", "TYPE", type_name.text, "ARRAY", name, "COUNT", DECIMAL(count));
	for (size_t i = 0; i < count; i++) {
		Snippet number = literal_in(renderer, i < numbers.count ? numbers.values[i] : 0,
		                            numbers.notation);
		size_t width = strlen(number.text) + 2;
		bool wraps = column + width > LINE_COLUMNS;

		column = wraps ? width : column + width;
		put_string(wraps && i > 0 ? "\n" : "");
		put_string(wraps ? syntax_of(renderer)->item_indent : " ");
		put_cell(span_of(number.text), ',');
	}
	put_char('\n');
	PUT_PART(renderer, "end of array");
}

void put_guard(const Renderer *renderer, const char *tool, const char *kind, uint64_t fingerprint)
{
	PUT_PART(renderer, "guard", "GUARD", FORMAT("lf_%s_%016" PRIX64 "_H", kind, fingerprint),
	         "ANY_GUARD", FORMAT("lf_%s_H", kind), "TOOL", tool);
}

void put_key_type(const Renderer *renderer)
{
	/* Structs that are spelt alike are different types, so all in a race share its own. */
	bool shares_type = is_in_race(renderer) && renderer->typed.type == C_IPV6;

	PUT_PART(renderer, "key type", "KEY_TYPE",
	         shares_type ? "Key" : syntax_of(renderer)->key_types[renderer->typed.type], "KEY",
	         renderer->typed.type == C_STRING ? "Key<'a>" : "Key");
}

void put_helper(const Renderer *renderer, const char *name)
{
	PUT_PART(renderer, FORMAT("helper %s", name));
}

void put_long_string(const Renderer *renderer, Span text, const char *name, size_t number)
{
	if (text.size <= syntax_of(renderer)->longest_literal)
		return;
	put_code(renderer, FORMAT("static const char lf_%s_%zu[] = {", name, number));
	for (size_t i = 0; text.size > 0; i++) {
		put_string(i % 16 == 0 ? "\n\t'" : " '");
		put_string(syntax_of(renderer)->escape(&text, true).text);
		put_string("',");
	}
	put_string(" 0};\n\n");
}

static void put_quoted(const Renderer *renderer, Span text, const char *name, size_t number,
                       bool as_bytes)
{
	const LanguageSyntax *syntax = syntax_of(renderer);

	if (text.size > syntax->longest_literal) {
		put_code(renderer, FORMAT("lf_%s_%zu", name, number));
		return;
	}
	put_string(as_bytes ? syntax->start_of_byte_slice : "\"");
	while (text.size > 0)
		put_string(syntax->escape(&text, as_bytes).text);
	put_char('"');
}

void put_string_literal(const Renderer *renderer, Span text, const char *name, size_t number)
{
	put_quoted(renderer, text, name, number, true);
}

const char *key_type_name(CType type)
{
	return syntaxes[LANGUAGE_C].key_types[type];
}

unsigned key_type_bytes(CType type)
{
	return type == C_IPV4 ? 4 : type == C_IPV6 ? 16 : 8;
}

uint64_t key_bytes(const TypedKeys *typed)
{
	const Keys *keys = typed->keys;
	uint64_t bytes = (uint64_t)keys->count * key_type_bytes(typed->type);
	KeyBuffer buffer;

	for (uint32_t rank = 0; rank < keys->count && typed->type == C_STRING; rank++)
		bytes += codec_spell(&keys->codec, keys->codes[rank], &buffer).size + 1;
	return bytes;
}

void put_long_keys(const Renderer *renderer)
{
	const Keys *keys = renderer->typed.keys;
	KeyBuffer buffer;

	for (uint32_t rank = 0; rank < keys->count && renderer->typed.type == C_STRING; rank++)
		put_long_string(renderer, codec_spell(&keys->codec, keys->codes[rank], &buffer),
		                "long", rank);
}

void put_key_literal(const Renderer *renderer, uint32_t rank)
{
	const TypedKeys *typed = &renderer->typed;
	const Keys *keys = typed->keys;
	KeyBuffer buffer;
	KeyCode code = keys->codes[rank];
	Span key = codec_spell(&keys->codec, code, &buffer);
	double number;

	if (typed->type == C_STRING) {
		put_string_literal(renderer, key, "long", rank);
	} else if (typed->type == C_IPV6) {
		put_format("{0x%" PRIx64 "u, 0x%" PRIx64 "u}", typed_bits(typed, code),
		           address_of(&keys->codec, code).low);
	} else if (typed->type == C_IPV4) {
		put_format("0x%08" PRIx64 "u", typed_bits(typed, code));
	} else if (typed->type == C_SIGNED) {
		put_string(literal_of(typed_bits(typed, code), AS_SIGNED).text);
	} else if (typed->type == C_UNSIGNED) {
		put_cell(span_is(key, dec_kind.least) ? span_of("0") : key, 'u');
	} else if (keys->are_ranges && (key.size > DOUBLE_DIGITS || code == CODE_OF_NO_BOTTOM ||
	                                span_end(key)[-1] == JUST_PAST)) {
		memcpy(&number, &(uint64_t){typed_bits(typed, code)}, sizeof number);
		if (number > DBL_MAX)
			put_string("(1.0 / 0.0)");
		else
			put_format("%.*e", DOUBLE_DIGITS - 1, number);
	} else {
		put_span(key);
		put_string(span_has(key, '.') ? "" : ".0");
	}
}

void put_key_array(Renderer *renderer)
{
	const Keys *keys = renderer->typed.keys;

	renderer->bytes += key_bytes(&renderer->typed);
	if (is_to_be_packed(renderer, keys->count)) {
		put_code(renderer, "static lf_key lf_keys[lf_COUNT];\n\n");

		Packer packer = packer_open(renderer);

		for (uint32_t rank = 0; rank < keys->count; rank++)
			pack_key(&packer, keys->codes[rank]);
		packer_close(&packer, keys->count, "lf_keys[i]", NULL);
		return;
	}
	put_long_keys(renderer);
	put_code(renderer, "/* By rank: the whole key. */\nstatic const lf_key lf_keys[] = {\n");
	for (uint32_t rank = 0; rank < keys->count; rank++) {
		put_char('\t');
		put_key_literal(renderer, rank);
		put_string(",\n");
	}
	put_string("};\n\n");
}

void put_names(const Renderer *renderer, const Pool *names, size_t column, bool as_bytes)
{
	Snippet long_name = snippet_of("long_name%zu", column + 1);

	for (size_t i = 0; i < names->count; i++)
		put_long_string(renderer, pool_get(names, i), long_name.text, i);
	PUT_PART(renderer, "names", "COUNT", DECIMAL(names->count), "NAME_TYPE",
	         as_bytes ? "[u8]" : "str");
	for (size_t i = 0; i < names->count; i++) {
		put_string(syntax_of(renderer)->item_indent);
		put_quoted(renderer, pool_get(names, i), long_name.text, i, as_bytes);
		put_string(",\n");
	}
	PUT_PART(renderer, "end of names", "COUNT", DECIMAL(names->count));
}

void put_value_type(const Renderer *renderer, ValueType type)
{
	PUT_PART(renderer, "value type", "TYPE",
	         integer_type(renderer, type.bits, type.is_signed).text, "NUMBER",
	         literal_in(renderer, type.none, AS_UNSIGNED).text);
}

void put_value_array(Renderer *renderer, const Values *values)
{
	ValueType type = value_type_of(values);
	uint32_t count = renderer->typed.keys->count;
	uint64_t *by_rank = NEW(uint64_t, count);

	for (uint32_t rank = 0; rank < count; rank++)
		by_rank[rank] = value_integer(values, type, values->numbers[rank]);
	put_code(renderer, FORMAT("/* By rank: its value%s, or lf_NONE if it has none. */\n",
	                          values->integers != NULL ? "" : "'s index in lf_names"));
	put_array_of(renderer, (IntegerType){type.bits, type.is_signed}, "lf_values",
	             (Numbers){by_rank, count, type.is_signed ? AS_SIGNED : AS_UNSIGNED});
	free(by_rank);
}
