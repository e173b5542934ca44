#include "emit/key_types.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "io/output.h"
#include "text/number.h"

#define LEAST_SIGNED "-9223372036854775808"

/* A double's decimal expansion is never longer. */
enum { DOUBLE_DECIMALS = 1074, DOUBLE_BYTES = 1400 };

/* So many tell any two doubles apart. */
enum { DOUBLE_DIGITS = 17 };

static bool is_at_most(Span digits, const char *limit)
{
	return digits.size != strlen(limit) ? digits.size < strlen(limit)
	                                    : span_compare(digits, span_of(limit)) <= 0;
}

static double nearest_double(Span key)
{
	KeyBuffer text;

	snprintf(text.bytes, sizeof text.bytes, "%.*s", (int)key.size, key.bytes);
	return strtod(text.bytes, NULL);
}

static bool is_exact_double(Span key)
{
	char text[DOUBLE_BYTES], expansion[DOUBLE_BYTES];
	Decimal decimal;

	if (key.size >= sizeof text)
		return false;
	snprintf(expansion, sizeof expansion, "%.*f", DOUBLE_DECIMALS, nearest_double(key));
	return decimal_parse(span_of(expansion), &decimal) &&
	       span_equal(key, (Span){text, decimal_spell(&decimal, text, sizeof text)});
}

static bool holds(CType type, Span key)
{
	bool negative = span_starts(key, "-");

	if (type == C_DOUBLE)
		return is_exact_double(key);
	if (span_has(key, '.'))
		return false;
	if (type == C_UNSIGNED)
		return !negative && is_at_most(key, "18446744073709551615");
	return is_at_most(key, negative ? LEAST_SIGNED : "9223372036854775807");
}

/* All, or all but the hole that follows a range up to the greatest integer of the type. */
static uint32_t reachable_keys(const Keys *keys, CType type)
{
	KeyBuffer buffer;

	if (!keys->are_ranges || keys->count < 2 || !c_type_is_integer(type))
		return keys->count;
	return keys->count -
	       span_is(codec_spell(&keys->codec, keys->codes[keys->count - 1], &buffer),
	               type == C_SIGNED ? "9223372036854775808" : "18446744073709551616");
}

/* The first key that the type does not hold; empty if there is none. */
static Span find_misfit(const Keys *keys, CType type, KeyBuffer *buffer)
{
	for (uint32_t rank = 0, count = reachable_keys(keys, type); rank < count; rank++) {
		Span key = codec_spell(&keys->codec, keys->codes[rank], buffer);

		if (!holds(type, key))
			return key;
	}
	return span_of("");
}

static bool has_fractions(const Keys *keys)
{
	for (uint32_t rank = 0; rank < keys->count; rank++)
		if (!codec_is_integer(&keys->codec, keys->codes[rank]))
			return true;
	return false;
}

static void check_apart_as_doubles(const Keys *keys, const char *file)
{
	KeyBuffer buffers[2];
	Span before = {0};

	for (uint32_t rank = 0; rank < keys->count; rank++) {
		Span start = codec_spell(&keys->codec, keys->codes[rank], &buffers[rank % 2]);

		if (isinf(nearest_double(start)))
			die_at((Place){file, 0},
			       "the start %.*s is too large for a double; scale the ranges down",
			       SHOWN(start));
		if (rank > 0 && nearest_double(before) >= nearest_double(start))
			die_at((Place){file, 0},
			       "the starts %.*s and %.*s are the same double; "
			       "join their ranges, or scale all to whole numbers",
			       SHOWN(before), SHOWN(start));
		before = start;
	}
}

static CType type_for(const Keys *keys, const char *file)
{
	KeyBuffer buffers[C_DOUBLE + 1];
	Span misfits[C_DOUBLE + 1];

	if (keys->codec.kind == KEYS_TEXT || keys->codec.kind == KEYS_HEX)
		return keys->codec.kind == KEYS_TEXT ? C_STRING : C_UNSIGNED;
	if (keys->are_ranges && has_fractions(keys)) {
		check_apart_as_doubles(keys, file);
		return C_DOUBLE;
	}
	for (int type = C_SIGNED; type <= C_DOUBLE; type++) {
		misfits[type] = find_misfit(keys, (CType)type, &buffers[type]);
		if (misfits[type].size == 0)
			return (CType)type;
	}
	die_at((Place){file, 0},
	       "no C type holds every key exactly: %.*s is no int64_t, %.*s no uint64_t and %.*s no double; "
	       "scale the keys to whole numbers, or count them with -k text",
	       SHOWN(misfits[C_SIGNED]), SHOWN(misfits[C_UNSIGNED]), SHOWN(misfits[C_DOUBLE]));
}

CSource c_source_for(const Keys *keys, const char *file)
{
	CType type = type_for(keys, file);

	return (CSource){.keys = keys, .type = type, .reachable = reachable_keys(keys, type)};
}

const char *c_type_name(CType type)
{
	static const char *const names[] = {"int64_t ", "uint64_t ", "double ", "const char *"};

	return names[type];
}

bool c_type_takes(const CSource *source, KeyCode code)
{
	const Codec *codec = &source->keys->codec;
	KeyBuffer buffer;

	if (codec->kind == KEYS_HEX || !c_type_is_integer(source->type))
		return true;
	if (code_is_integer(codec, code))
		return source->type == C_SIGNED || integer_of_code(code) >= 0;
	return holds(source->type, codec_spell(codec, code, &buffer));
}

uint64_t c_key_bits(const CSource *source, KeyCode code)
{
	const Codec *codec = &source->keys->codec;
	KeyBuffer buffer;
	uint64_t bits = 0;

	if (codec->kind == KEYS_HEX)
		return code;
	if (c_type_is_integer(source->type) && code_is_integer(codec, code))
		return (uint64_t)integer_of_code(code);

	Span key = codec_spell(codec, code, &buffer);
	bool negative = span_starts(key, "-");

	if (source->type == C_DOUBLE) {
		memcpy(&bits, &(double){nearest_double(key)}, sizeof bits);
		return bits;
	}
	for (size_t i = negative; i < key.size; i++)
		bits = 10 * bits + (uint64_t)(key.bytes[i] - '0');
	return negative ? 0 - bits : bits;
}

uint64_t c_key_bytes(const CSource *source)
{
	const Keys *keys = source->keys;
	uint64_t bytes = (uint64_t)keys->count * sizeof(uint64_t);
	KeyBuffer buffer;

	for (uint32_t rank = 0; rank < keys->count && source->type == C_STRING; rank++)
		bytes += codec_spell(&keys->codec, keys->codes[rank], &buffer).size + 1;
	return bytes;
}

void put_c_long_keys(const CSource *source)
{
	const Keys *keys = source->keys;
	KeyBuffer buffer;

	for (uint32_t rank = 0; rank < keys->count && source->type == C_STRING; rank++)
		put_c_long_string(source, codec_spell(&keys->codec, keys->codes[rank], &buffer),
		                  "long", rank);
}

void put_c_key(const CSource *source, uint32_t rank)
{
	const Keys *keys = source->keys;
	KeyBuffer buffer;
	Span key = codec_spell(&keys->codec, keys->codes[rank], &buffer);

	if (source->type == C_STRING) {
		put_c_string(source, key, "long", rank);
	} else if (source->type == C_SIGNED) {
		put_string(c_number(c_key_bits(source, keys->codes[rank]), AS_SIGNED).text);
	} else if (source->type == C_UNSIGNED) {
		put_cell(key, 'u');
	} else if (keys->are_ranges && key.size > DOUBLE_DIGITS) {
		put_format("%.*e", DOUBLE_DIGITS - 1, nearest_double(key));
	} else {
		put_span(key);
		put_string(span_has(key, '.') ? "" : ".0");
	}
}
