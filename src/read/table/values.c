/* The values of a table's runs, as generated code holds them: integers, or numbered names. */
#include "read/table/runs.h"

#include "base/memory.h"
#include "read/table/known_forms.h"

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

/* In any decimal form, as pandas' 7.0, or in hex with 0x. */
static IntegerKind parse_integer(Span text, uint64_t *bits)
{
	Decimal decimal;

	*bits = 0;
	if (has_hex_prefix(text))
		return parse_hex(text, bits) != HEX_VALID ? NO_INTEGER
		       : *bits > INT64_MAX                ? PAST_SIGNED
		                                          : INTEGER;
	if (!decimal_parse(text, &decimal) || may_be_thousands(text) ||
	    !decimal_is_whole(&decimal) || !decimal_magnitude(&decimal, bits))
		return NO_INTEGER;
	if (!decimal.negative)
		return *bits > INT64_MAX ? PAST_SIGNED : INTEGER;
	*bits = 0 - *bits;
	return *bits > INT64_MAX ? NEGATIVE : NO_INTEGER;
}

static bool are_code_points(const Entries *entries, const Given *given, size_t count)
{
	for (size_t i = 0; i < count && entries->form == FORM_OF_UNICODE; i++)
		if (given[i].line != 0 && given[i].value != NONE &&
		    !is_code_point(pool_get(&entries->values, given[i].value)))
			return false;
	return entries->form == FORM_OF_UNICODE;
}

/* Whether the values are integers changes what a program gets, so a near thing is worth a note. */
static void find_integers(const Entries *entries, const Given *given, size_t count, Values *values)
{
	Occurrences found[INTEGER_KINDS] = {{0}}, padded = {0};
	uint64_t *integers = NEW(uint64_t, values->texts.count), rows = 0;
	bool is_hex = are_code_points(entries, given, count);

	for (size_t i = 0; i < count; i++) {
		uint32_t number = values->numbers[i];

		if (number >= values->texts.count) /* NONE */
			continue;

		Span text = pool_get(&values->texts, number);
		Place place = {entries->file, given[i].line};

		rows++;
		if (is_hex && is_code_point(text)) {
			(void)parse_hex(text, &integers[number]);
			continue;
		}
		occur(&found[parse_integer(text, &integers[number])], place);
		if (text.size > 1 && text.bytes[0] == '0' && is_digit(text.bytes[1]))
			occur(&padded, place);
	}
	values->need_unsigned = found[PAST_SIGNED].count > 0;

	Occurrences misfits = found[NO_INTEGER].count == 0 && found[NEGATIVE].count > 0
	                              ? found[PAST_SIGNED]
	                              : found[NO_INTEGER];

	if (misfits.count > 0 && 2 * misfits.count <= rows)
		note_at(misfits.first,
		        "%s is no 64-bit integer like the others, so all are taken as names",
		        misfits.first.line != 0 ? "this value" : "the default");
	if (misfits.count == 0 && padded.count > 0)
		note_at(padded.first, "this value is taken as a decimal integer, "
		                      "and loses its leading zeros; for hex, put 0x before each");
	if (misfits.count == 0)
		values->integers = integers;
	else
		free(integers);
}

Values values_gather(const Entries *entries, const Given *given, size_t count)
{
	Values values = number_texts(&entries->values, given, count);

	find_integers(entries, given, count, &values);
	return values;
}
