#include "core/kinds/dec.h"

#include <inttypes.h>

#include "base/bits.h"
#include "core/kinds/text.h"

static const char no_bottom[] = "-inf";

void codes_of_whole_numbers(Codec *codec, uint64_t *numbers, size_t count)
{
	char digits[24], *end = digits + sizeof digits;

	if (codec->kind == KEYS_HEX)
		return;
	for (size_t i = 0; i < count; i++)
		numbers[i] =
			numbers[i] < FIRST_UNCODED
				? CODE_OF_ZERO + numbers[i]
				: codec_intern(codec,
		                               span_between(spell_unsigned(numbers[i], end), end));
}

/* Returns false if it is too long for a key. */
static bool encode(Codec *codec, const Decimal *decimal, bool is_just_past, KeyCode *code)
{
	KeyBuffer buffer;
	Span plain = {buffer.bytes,
	              decimal_spell(decimal, buffer.bytes, (size_t)MAX_KEY_BYTES - is_just_past)};

	if (plain.size == 0)
		return false;
	if (is_just_past)
		buffer.bytes[plain.size++] = JUST_PAST;
	if (!key_parse_integer(plain, code))
		*code = codec_intern(codec, plain);
	return true;
}

static bool parse_marked(Codec *codec, Span text, bool is_just_past, Place place, KeyCode *code)
{
	Decimal decimal;

	if (!decimal_parse((Span){text.bytes, text.size - is_just_past}, &decimal))
		return false;
	if (!encode(codec, &decimal, is_just_past, code))
		die_of_long_key(text, place);
	return true;
}

static bool parse(Codec *codec, Span text, Place place, KeyCode *code)
{
	return key_parse_integer(text, code) || parse_marked(codec, text, false, place, code);
}

static bool has_mark(Span text)
{
	return text.size > 0 && span_end(text)[-1] == JUST_PAST;
}

static bool parse_start(Codec *codec, Span text, Place place, KeyCode *code)
{
	*code = CODE_OF_NO_BOTTOM;
	return span_is(text, no_bottom) || key_parse_integer(text, code) ||
	       parse_marked(codec, text, has_mark(text), place, code);
}

static bool parse_size(Codec *codec, Span text, Span start, KeyCode *size)
{
	Decimal decimal;

	(void)start;
	return decimal_parse(text, &decimal) && !decimal.negative &&
	       encode(codec, &decimal, false, size);
}

static Span spell(const Codec *codec, KeyCode code, KeyBuffer *buffer)
{
	char *end = buffer->bytes + sizeof buffer->bytes, *start;

	if (code >= CODE_POOLED)
		return codec_pooled(codec, code);
	if (code == CODE_OF_NO_BOTTOM)
		return span_of(no_bottom);
	start = spell_unsigned((uint64_t)imaxabs(integer_of_code(code)), end);
	if (code < CODE_OF_ZERO)
		*--start = '-';
	return span_between(start, end);
}

/* The spelling of a key's number, without the mark of one that is just past it. */
static Span number_of(const Codec *codec, KeyCode code, KeyBuffer *buffer)
{
	Span text = spell(codec, code, buffer);

	text.size -= has_mark(text);
	return text;
}

static size_t whole_digits(Span number)
{
	const char *point = memchr(number.bytes, '.', number.size);

	return (size_t)((point != NULL ? point : span_end(number)) - number.bytes) -
	       span_starts(number, "-");
}

/*
 * The sign, the length of the whole part, and the digits. For a negative number these are inverted,
 * and a last high byte puts -1.5 before -1. One more low byte puts a key just past its number.
 */
static Span sort_form(const Codec *codec, KeyCode code, KeyBuffer *form)
{
	KeyBuffer buffer;

	if (code == CODE_OF_NO_BOTTOM)
		return span_of("\1");

	Span number = number_of(codec, code, &buffer);
	bool negative = number.bytes[0] == '-';
	size_t whole = whole_digits(number), size = 3 + number.size - negative;

	form->bytes[0] = 2;
	form->bytes[1] = (char)(1 + whole / 100);
	form->bytes[2] = (char)(1 + whole % 100);
	memcpy(form->bytes + 3, number.bytes + negative, number.size - negative);
	if (negative) {
		for (size_t i = 1; i < size; i++)
			form->bytes[i] = (char)(126 - form->bytes[i]);
		form->bytes[0] = 1;
		form->bytes[size++] = 127;
	}
	if (code >= CODE_POOLED && has_mark(codec_pooled(codec, code)))
		form->bytes[size++] = 1;
	return (Span){form->bytes, size};
}

/* The code of the integer that is left when the number is shifted and cut, or of 10^18. */
static uint64_t word(const Codec *codec, const WordScale *scale, KeyCode code)
{
	KeyBuffer buffer;
	Span number = number_of(codec, code, &buffer);
	bool negative = span_starts(number, "-");
	int64_t value = 0;
	size_t at = negative;

	if (code == CODE_OF_NO_BOTTOM)
		return code;
	for (int left = (int)whole_digits(number) + scale->places;
	     left > 0 && value < FIRST_UNCODED; left--) {
		at += at < number.size && number.bytes[at] == '.';
		value = value >= FIRST_UNCODED / 10
		                ? FIRST_UNCODED
		                : 10 * value + (at < number.size ? number.bytes[at++] - '0' : 0);
	}
	return code_of_integer(negative ? -value : value);
}

static WordScale scale(const Codec *codec, KeyCode first, KeyCode last)
{
	KeyBuffer buffer;
	size_t low = whole_digits(number_of(codec, first, &buffer));
	size_t high = whole_digits(number_of(codec, last, &buffer));

	return (WordScale){.places = CODED_DIGITS - (int)MAX(low, high)};
}

static bool is_integer(const Codec *codec, KeyCode code)
{
	return code < CODE_POOLED ||
	       (!span_has(codec_pooled(codec, code), '.') && !has_mark(codec_pooled(codec, code)));
}

static Decimal decimal_of(const Codec *codec, KeyCode code, KeyBuffer *buffer)
{
	Decimal decimal;

	(void)decimal_parse(number_of(codec, code, buffer), &decimal);
	return decimal;
}

static Sum add_decimal(Codec *codec, KeyCode code, const Decimal *other, KeyCode *sum)
{
	KeyBuffer buffer;
	char digits[2 * MAX_KEY_BYTES + 1];
	Decimal own = decimal_of(codec, code, &buffer), result;

	return decimal_add(&own, other, digits, sizeof digits, &result) &&
	                       encode(codec, &result, false, sum)
	               ? SUM_FOUND
	               : SUM_IMPOSSIBLE;
}

static Sum add(Codec *codec, KeyCode a, KeyCode b, bool subtracts, KeyCode *sum)
{
	KeyBuffer buffer;

	if (a == CODE_OF_NO_BOTTOM || b == CODE_OF_NO_BOTTOM)
		return SUM_IMPOSSIBLE;
	if (a < CODE_POOLED && b < CODE_POOLED) {
		int64_t value = integer_of_code(a) + (subtracts ? -1 : 1) * integer_of_code(b);

		*sum = code_of_integer(value);
		if (imaxabs(value) < FIRST_UNCODED)
			return SUM_FOUND;
	}

	Decimal other = decimal_of(codec, b, &buffer);

	other.negative ^= subtracts;
	return add_decimal(codec, a, &other, sum);
}

static Sum next(Codec *codec, KeyCode code, unsigned places, KeyCode *after)
{
	KeyBuffer buffer;

	if (places == 0 || code == CODE_OF_NO_BOTTOM)
		return add(codec, code, code_of_integer(1), false, after);
	if (places != EVERY_PLACE)
		return add_decimal(codec, code,
		                   &(Decimal){.high = {"1", 1}, .exponent = 1 - (int64_t)places},
		                   after);

	Decimal decimal = decimal_of(codec, code, &buffer);

	return encode(codec, &decimal, true, after) ? SUM_FOUND : SUM_IMPOSSIBLE;
}

const KindOfKey dec_kind = {
	.name = "dec",
	.adjective = "decimal",
	.noun = "a decimal number",
	.least = no_bottom,
	.is_numeric = true,
	.has_pool = true,
	.c_types = 1 << C_SIGNED | 1 << C_UNSIGNED | 1 << C_DOUBLE,
	.parse = parse,
	.parse_start = parse_start,
	.parse_size = parse_size,
	.spell = spell,
	.sort_form = sort_form,
	.word = word,
	.scale = scale,
	.is_integer = is_integer,
	.next = next,
	.add = add,
};
