#include "emit/c_keys.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "io/output.h"
#include "text/number.h"

#define LEAST_SIGNED "-9223372036854775808"

/* A C99 compiler need take no longer string literal. */
enum { LONGEST_LITERAL = 4095 };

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

uint32_t c_reachable_keys(const Keys *keys, CType type)
{
	KeyBuffer buffer;

	if (!keys->are_ranges || keys->count < 2 || type > C_UNSIGNED)
		return keys->count;
	return keys->count -
	       span_is(codec_spell(&keys->codec, keys->codes[keys->count - 1], &buffer),
	               type == C_SIGNED ? "9223372036854775808" : "18446744073709551616");
}

/* The first key that the type does not hold; empty if there is none. */
static Span find_misfit(const Keys *keys, CType type, KeyBuffer *buffer)
{
	for (uint32_t rank = 0, count = c_reachable_keys(keys, type); rank < count; rank++) {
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

CType c_type_for(const Keys *keys, const char *file)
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

const char *c_type_name(CType type)
{
	static const char *const names[] = {"int64_t ", "uint64_t ", "double ", "const char *"};

	return names[type];
}

/* Always three octal digits, so that a digit after it is safe. A ? could start a trigraph. */
static void put_string_byte(char byte)
{
	if (byte < ' ' || byte > '~')
		put_format("\\%03o", (unsigned char)byte);
	else if (strchr("\"'\\?", byte) != NULL)
		put_format("\\%c", byte);
	else
		put_char(byte);
}

void put_c_long_keys(const Keys *keys, const char *prefix)
{
	KeyBuffer buffer;

	for (uint32_t rank = 0; rank < keys->count && keys->codec.kind == KEYS_TEXT; rank++) {
		Span key = codec_spell(&keys->codec, keys->codes[rank], &buffer);

		if (key.size <= LONGEST_LITERAL)
			continue;
		put_format("static const char %s_long_%" PRIu32 "[] = {", prefix, rank);
		for (size_t i = 0; i < key.size; i++) {
			put_string(i % 16 == 0 ? "\n\t'" : " '");
			put_string_byte(key.bytes[i]);
			put_string("',");
		}
		put_string(" 0};\n\n");
	}
}

void put_c_key(const Keys *keys, uint32_t rank, CType type, const char *prefix)
{
	KeyBuffer buffer;
	Span key = codec_spell(&keys->codec, keys->codes[rank], &buffer);

	if (type == C_STRING && key.size > LONGEST_LITERAL) {
		put_format("%s_long_%" PRIu32, prefix, rank);
	} else if (type == C_STRING) {
		put_char('"');
		for (size_t i = 0; i < key.size; i++)
			put_string_byte(key.bytes[i]);
		put_char('"');
	} else if (type == C_SIGNED && span_is(key, LEAST_SIGNED)) {
		put_string("INT64_MIN"); /* as a literal, its magnitude would overflow */
	} else if (type == C_DOUBLE && keys->are_ranges && key.size > DOUBLE_DIGITS) {
		put_format("%.*e", DOUBLE_DIGITS - 1, nearest_double(key));
	} else {
		put_span(key);
		if (type == C_UNSIGNED)
			put_char('u');
		if (type == C_DOUBLE && !span_has(key, '.'))
			put_string(".0");
	}
}
