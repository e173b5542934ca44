#include "table/values.h"

#include <inttypes.h>

#include "base/bits.h"
#include "kinds/codec.h"

#define OTHER_TABLE "give the table that it was built from, with the same --range-fields and --ends"

typedef struct {
	Keys *keys;
	RangeRows list;
	uint32_t *row_of; /* by rank, or NONE */
} Matching;

static Place place_of(const Matching *matching, uint64_t row)
{
	return (Place){matching->list.file, row == NONE ? 0 : matching->list.rows[row].line};
}

static uint32_t rank_of(const Matching *matching, KeyCode code, Place place)
{
	Keys *keys = matching->keys;
	Target target = keys_find_one(keys, code);
	KeyBuffer buffer;

	if (target_is_hit(target) && keys->codes[target / 2] == code)
		return target / 2;

	Span key = key_printed(&keys->codec, code, &buffer);

	if (keys->are_ranges)
		die_at(place, "no range of the tree starts at %.*s; " OTHER_TABLE, SHOWN(key));
	die_at(place,
	       "the key \"%.*s\" is not in the tree; "
	       "build that for all the keys with lfopt --only, take the row out, "
	       "or pick the columns with --range-fields KEY,,VALUE",
	       SHOWN(key));
}

static void match_keys(Matching *matching)
{
	const RangeRow *rows = matching->list.rows;

	for (uint32_t row = 0; row < matching->list.count; row++) {
		Place place = place_of(matching, row);
		uint32_t *known = &matching->row_of[rank_of(matching, rows[row].start, place)];

		if (*known == NONE)
			*known = row;
		else if (rows[*known].value != rows[row].value)
			die_at(place, "line %" PRIu64 " gives this key another value; take one out",
			       rows[*known].line);
	}
}

/* Returns how many of the tree's ranges are the table's holes. */
static size_t match_ranges(Matching *matching, const RangeOptions *options)
{
	size_t count, holes = 0;
	Item *starts = ranges_tile(&matching->list, options->ends, &matching->keys->codec, &count);

	for (size_t i = 0; i < count; i++) {
		uint32_t rank =
			rank_of(matching, starts[i].key, place_of(matching, starts[i].value));

		matching->row_of[rank] = (uint32_t)starts[i].value;
		holes += starts[i].value == NONE;
	}
	if (holes > 0 && count < matching->keys->count)
		die_at(place_of(matching, NONE),
		       "there are %zu ranges here, and %" PRIu32 " in the tree; " OTHER_TABLE,
		       count, matching->keys->count);
	free(starts);
	return holes;
}

static void note_lacking(const Matching *matching)
{
	const Keys *keys = matching->keys;
	uint32_t count = 0, first = 0;
	KeyBuffer buffer;

	for (uint32_t rank = 0; rank < keys->count; rank++)
		if (matching->row_of[rank] == NONE && count++ == 0)
			first = rank;
	if (count == 0)
		return;

	Span key = key_printed(&keys->codec, keys->codes[first], &buffer);

	note_at(place_of(matching, NONE),
	        "no row gives a value for %" PRIu32 " key%s of the tree, from \"%.*s\" on", count,
	        PLURAL(count), SHOWN(key));
}

static Span value_at(const void *context, uint64_t rank)
{
	const Matching *matching = context;

	return pool_get(&matching->list.values, matching->list.rows[matching->row_of[rank]].value);
}

static Values gather(const Matching *matching)
{
	uint32_t count = 0, key_count = matching->keys->count;
	Values values = {.numbers = NEW(uint32_t, key_count)};
	Item *ranks = NEW(Item, key_count);

	for (uint32_t rank = 0; rank < key_count; rank++) {
		values.numbers[rank] = NONE;
		if (matching->row_of[rank] != NONE)
			ranks[count++].value = rank;
	}
	sort_items_by_text(ranks, count, value_at, matching);
	for (uint32_t i = 0; i < count; i++)
		values.numbers[ranks[i].value] =
			(uint32_t)pool_intern(&values.texts, value_at(matching, ranks[i].value));
	free(ranks);
	return values;
}

typedef enum { NO_INTEGER, INTEGER, NEGATIVE, PAST_SIGNED, INTEGER_KINDS } IntegerKind;

/* In any decimal form, as pandas' 7.0, or in hex with 0x. */
static IntegerKind parse_integer(Span text, uint64_t *bits)
{
	enum { MOST_DIGITS = 20 };
	Decimal decimal;

	*bits = 0;
	if (has_hex_prefix(text))
		return parse_hex(text, bits) != HEX_VALID ? NO_INTEGER
		       : *bits > INT64_MAX                ? PAST_SIGNED
		                                          : INTEGER;
	if (!decimal_parse(text, &decimal) || may_be_thousands(text) ||
	    decimal.exponent > MOST_DIGITS || decimal.exponent < (int64_t)decimal_digits(&decimal))
		return NO_INTEGER;
	for (size_t i = 0; i < (size_t)decimal.exponent; i++)
		if (__builtin_mul_overflow(*bits, 10, bits) ||
		    __builtin_add_overflow(*bits, decimal_digit(&decimal, i) - '0', bits))
			return NO_INTEGER;
	if (!decimal.negative)
		return *bits > INT64_MAX ? PAST_SIGNED : INTEGER;
	*bits = 0 - *bits;
	return *bits > INT64_MAX ? NEGATIVE : NO_INTEGER;
}

/* Whether the values are integers changes what a program gets, so a near thing is worth a note. */
static void find_integers(const Matching *matching, Values *values)
{
	Occurrences found[INTEGER_KINDS] = {{0}}, padded = {0};
	uint64_t *integers = NEW(uint64_t, values->texts.count), rows = 0;

	for (uint32_t rank = 0; rank < matching->keys->count; rank++) {
		uint32_t number = values->numbers[rank];

		if (number == NONE)
			continue;

		Span text = value_at(matching, rank);
		Place place = place_of(matching, matching->row_of[rank]);

		occur(&found[parse_integer(text, &integers[number])], place);
		if (text.size > 1 && text.bytes[0] == '0' && is_digit(text.bytes[1]))
			occur(&padded, place);
		rows++;
	}
	values->need_unsigned = found[PAST_SIGNED].count > 0;

	Occurrences misfits = found[NO_INTEGER].count == 0 && found[NEGATIVE].count > 0
	                              ? found[PAST_SIGNED]
	                              : found[NO_INTEGER];

	if (misfits.count > 0 && 2 * misfits.count <= rows)
		note_at(misfits.first, "this value is no 64-bit integer like the others, "
		                       "so all are taken as names");
	if (misfits.count == 0 && padded.count > 0)
		note_at(padded.first, "this value is taken as a decimal integer, "
		                      "and loses its leading zeros; for hex, put 0x before each");
	if (misfits.count == 0)
		values->integers = integers;
	else
		free(integers);
}

Values values_read(RangeOptions options, Keys *keys)
{
	options.keeps_values = true;
	options.has_plain_keys = !keys->are_ranges;

	Matching matching = {keys, range_rows_read(&options, &keys->codec),
	                     NEW(uint32_t, keys->count)};

	for (uint32_t rank = 0; rank < keys->count; rank++)
		matching.row_of[rank] = NONE;
	if (!keys->are_ranges)
		match_keys(&matching);
	if (!keys->are_ranges || match_ranges(&matching, &options) == 0)
		note_lacking(&matching);

	Values values = gather(&matching);

	find_integers(&matching, &values);
	range_rows_free(&matching.list);
	free(matching.row_of);
	return values;
}
