/* The values of a table's runs, as generated code holds them: integers, or numbered texts. */
#include "read/table/runs.h"

#include <inttypes.h>

#include "base/memory.h"

static Span text_of(const void *pool, uint64_t number)
{
	return pool_get(pool, (size_t)number);
}

/* Numbers the values that are in use by their bytes, so that nothing else has a say in that. */
static Values number_texts(const Pool *all, const Given *given, size_t count)
{
	Values values = {.numbers = NEW(uint32_t, count)};
	uint32_t *number_of = NEW_ZEROED(uint32_t, all->count);
	Item *used = NEW(Item, all->count);
	size_t distinct = 0;

	for (size_t i = 0; i < count; i++)
		if (given[i].value != NONE && number_of[given[i].value]++ == 0)
			used[distinct++].value = given[i].value;
	sort_items_by_text(used, distinct, text_of, all);
	for (size_t i = 0; i < distinct; i++)
		number_of[used[i].value] =
			(uint32_t)pool_intern(&values.texts, text_of(all, used[i].value));
	for (size_t i = 0; i < count; i++)
		values.numbers[i] = given[i].value == NONE ? NONE : number_of[given[i].value];
	free(used);
	free(number_of);
	return values;
}

typedef enum { NO_INTEGER, INTEGER, NEGATIVE, PAST_SIGNED, INTEGER_KINDS } IntegerKind;

static IntegerKind parse_hex_integer(Span text, uint64_t *bits)
{
	if (parse_hex(text, bits) != HEX_VALID)
		return NO_INTEGER;
	return *bits > INT64_MAX ? PAST_SIGNED : INTEGER;
}

/* In any decimal form, as pandas' 7.0, or in hex with 0x. */
static IntegerKind parse_integer(Span text, uint64_t *bits)
{
	Decimal decimal;

	*bits = 0;
	if (has_hex_prefix(text))
		return parse_hex_integer(text, bits);
	if (!decimal_parse(text, &decimal) || may_be_thousands(text) ||
	    !decimal_is_whole(&decimal) || !decimal_magnitude(&decimal, bits))
		return NO_INTEGER;
	if (!decimal.negative)
		return *bits > INT64_MAX ? PAST_SIGNED : INTEGER;
	*bits = 0 - *bits;
	return *bits > INT64_MAX ? NEGATIVE : NO_INTEGER;
}

/* In Unicode's files, unless their keys have a U+ that the values lack. */
static bool are_code_points(const TextColumn *column, const Given *given, size_t count)
{
	size_t points = 0;

	if (!column->may_be_code_points)
		return false;
	for (size_t i = 0; i < count; i++) {
		if (given[i].value != NONE &&
		    is_code_point(pool_get(&column->texts, given[i].value)))
			points++;
		else if (given[i].value != NONE && given[i].place.line != 0)
			return false;
	}
	return points > 0;
}

/* The default is not from the file, so there only a code point needs no 0x to be hex. */
static IntegerKind parse_value(Span text, bool is_hex, bool is_default, uint64_t *bits)
{
	if (!is_hex || (is_default && !is_code_point(text)))
		return parse_integer(text, bits);
	return parse_hex_integer(text, bits);
}

typedef struct {
	Occurrences misfits, padded;
	uint64_t rows;
} Parsed;

static Parsed parse_values(const Given *given, size_t count, bool is_hex, Values *values)
{
	Occurrences found[INTEGER_KINDS] = {{0}};
	Parsed parsed = {0};

	values->integers = NEW(uint64_t, values->texts.count);
	for (size_t i = 0; i < count; i++) {
		uint32_t number = values->numbers[i];

		if (number >= values->texts.count) /* NONE */
			continue;

		Span text = pool_get(&values->texts, number);
		Place place = given[i].place;
		uint64_t *bits = &values->integers[number];

		parsed.rows++;
		occur(&found[parse_value(text, is_hex, place.line == 0, bits)], place);
		if (!is_hex && text.size > 1 && text.bytes[0] == '0' && is_digit(text.bytes[1]))
			occur(&parsed.padded, place);
	}
	values->need_unsigned = found[PAST_SIGNED].count > 0;
	/* No one type holds both negative integers and those past INT64_MAX. */
	parsed.misfits = found[NO_INTEGER].count == 0 && found[NEGATIVE].count > 0
	                         ? found[PAST_SIGNED]
	                         : found[NO_INTEGER];
	return parsed;
}

/* Whether the values are integers changes what a program gets, so a near thing is worth a note. */
static void note_near_things(Parsed parsed)
{
	if (parsed.misfits.count > 0 && 2 * parsed.misfits.count <= parsed.rows)
		note_at(parsed.misfits.first,
		        "%s is no 64-bit integer like the others, so all are taken as names",
		        parsed.misfits.first.line != 0 ? "this value" : "the default");
	if (parsed.misfits.count == 0 && parsed.padded.count > 0)
		note_at(parsed.padded.first,
		        "this value is taken as a decimal integer, and loses its leading zeros; "
		        "if it is none, give --value-types hex or --value-types name");
}

static Values gather_sequences(const TextColumn *column, const Given *given, size_t count)
{
	Pool spellings = {0};
	Given *respelt = sequences_respell(&column->texts, given, count, &spellings);
	Values values = number_texts(&spellings, respelt, count);

	values.are_sequences = true;
	free(respelt);
	pool_free(&spellings);
	return values;
}

static Values gather_integers_or_names(TextColumn *column, const Given *given, size_t count)
{
	Values values = number_texts(&column->texts, given, count);
	ValueKind *kind = &column->kind;
	bool is_hex = *kind == VALUES_UNSETTLED ? are_code_points(column, given, count)
	                                        : *kind == VALUES_HEX;
	Parsed parsed = parse_values(given, count, is_hex, &values);

	if (*kind == VALUES_UNSETTLED) {
		note_near_things(parsed);
		*kind = parsed.misfits.count > 0 ? VALUES_NAMES : is_hex ? VALUES_HEX : VALUES_DEC;
	}
	if (*kind != VALUES_NAMES && parsed.misfits.count > 0)
		die_at(parsed.misfits.first,
		       "%s is no %s integer that fits 64 bits beside the others; correct it",
		       parsed.misfits.first.line != 0 ? "this value" : "the default",
		       is_hex ? "hex" : "decimal");
	if (*kind == VALUES_NAMES) {
		values.look_like_integers = parsed.misfits.count == 0 && parsed.rows > 0;
		free(values.integers);
		values.integers = NULL;
	}
	return values;
}

Values values_gather(TextColumn *column, const Given *given, size_t count)
{
	Values values = column->kind == VALUES_SEQUENCES
	                        ? gather_sequences(column, given, count)
	                        : gather_integers_or_names(column, given, count);

	if (column->kind_to_tell != NULL)
		*column->kind_to_tell = column->kind;
	column->kind_to_tell = NULL;
	return values;
}

static uint32_t intern_integer(TextColumn *column, uint64_t bits, bool is_negative)
{
	Phrase digits = {""};

	if (is_negative)
		APPEND(digits.text, "-%" PRIu64, 0 - bits);
	else
		APPEND(digits.text, column->kind == VALUES_HEX ? "0x%" PRIx64 : "%" PRIu64, bits);
	return (uint32_t)pool_intern(&column->texts, span_of(digits.text));
}

uint32_t column_intern(TextColumn *column, Span text)
{
	bool is_hex = column->kind == VALUES_HEX;
	TextBuffer sequence = {0};
	uint64_t bits;
	IntegerKind found = parse_value(text, is_hex, false, &bits);

	if (found != NO_INTEGER && (is_hex || column->kind == VALUES_DEC))
		return intern_integer(column, bits, found == NEGATIVE);
	if (column->kind == VALUES_SEQUENCES && sequence_spell(text, &sequence))
		text = (Span){sequence.bytes, sequence.size};

	size_t number = pool_intern(&column->texts, text);

	free(sequence.bytes);
	return (uint32_t)number;
}

void column_settle(TextColumn *column, size_t count)
{
	Given *given = column->given = memory_resize(column->given, count + 1, sizeof *given);

	given[count] = (Given){column->own_default, {count > 0 ? given->place.file : "", 0}};

	Values values = values_gather(column, given, count + 1);
	uint32_t *numbers = NEW(uint32_t, values.texts.count);

	pool_free(&column->texts);
	column->texts = (Pool){0};
	for (size_t i = 0; i < values.texts.count; i++)
		numbers[i] =
			values.integers == NULL
				? (uint32_t)pool_intern(&column->texts, pool_get(&values.texts, i))
				: intern_integer(column, values.integers[i],
		                                 !values.need_unsigned &&
		                                         values.integers[i] > INT64_MAX);
	for (size_t i = 0; i <= count; i++)
		given[i].value = values.numbers[i] == NONE ? NONE : numbers[values.numbers[i]];
	column->own_default = given[count].value;
	free(numbers);
	values_free(&values);
}
