/* What lfcode reads: a sheet as a function from every key to its values. */
#include "read/table/sheet.h"

#include "base/memory.h"

/* What follows "NAME=", if the text starts so; else NULL. */
static const char *value_for(const char *text, const char *name)
{
	size_t size = strlen(name);

	return strncmp(text, name, size) == 0 && text[size] == '=' ? text + size + 1 : NULL;
}

/* In a table of one column, a value may have an = in it. */
static bool is_for_one_column(const Sheet *sheet, const char *text)
{
	if (sheet->column_count == 1 && strcmp(sheet->columns->name, UNNAMED_COLUMN) == 0)
		return false;
	for (size_t i = 0; i < sheet->column_count; i++)
		if (value_for(text, sheet->columns[i].name) != NULL)
			return true;
	if (sheet->column_count > 1 && strchr(text, '=') != NULL)
		die_usage("--default \"%s\" names no column of the table; the first is \"%s\"",
		          text, sheet->columns->name);
	return false;
}

/* The last that names the column, or else the last that names none, or else the sheet's own. */
static uint32_t default_of(const Sheet *sheet, TextColumn *column, Defaults defaults)
{
	const char *named = NULL, *common = NULL;

	for (size_t i = 0; i < defaults.count; i++) {
		const char *own = value_for(defaults.items[i], column->name);

		if (!is_for_one_column(sheet, defaults.items[i]))
			common = defaults.items[i];
		else if (own != NULL)
			named = own;
	}

	const char *text = named != NULL ? named : common;

	if (text == NULL)
		return column->own_default;
	return text[0] == '\0' ? NONE : (uint32_t)pool_intern(&column->texts, span_of(text));
}

/*
 * Numeric ranges get a run at the bottom for the default, so nothing lies outside them. That run is
 * number 0, the sheet's runs follow it, and the keys outside come last.
 */
static Column settle_column(const Sheet *sheet, TextColumn *texts, Defaults defaults)
{
	bool reaches_bottom =
		sheet->are_ranges && sheet->count > 0 && kind_is_numeric(sheet->codec.kind);
	Given fallback = {default_of(sheet, texts, defaults), {sheet->file, 0}},
	      hole = {NONE, {sheet->file, 0}}, *given = NEW(Given, sheet->count + 2);

	given[0] = reaches_bottom && sheet->starts[0] != sheet->bottom ? fallback : hole;
	for (size_t i = 0; i < sheet->count; i++)
		given[i + 1] = texts->given[i].value != NONE ? texts->given[i] : fallback;
	given[sheet->count + 1] = reaches_bottom ? hole : fallback;

	Column column = {memory_format("%s", texts->name),
	                 .values = values_gather(texts, given, sheet->count + 2)};

	column.elsewhere = column.values.numbers[sheet->count + 1];
	free(given);
	return column;
}

static bool are_same(const Values *values, uint32_t a, uint32_t b)
{
	return a == b || (a != NONE && b != NONE && values->integers != NULL &&
	                  values->integers[a] == values->integers[b]);
}

/* Whether the run has the values that it would have without its row. `kept` runs stay before it. */
static bool is_needless(const Lookup *lookup, size_t run, size_t kept, bool are_ranges)
{
	for (size_t i = 0; i < lookup->column_count; i++) {
		const Column *column = &lookup->columns[i];
		const uint32_t *numbers = column->values.numbers;

		if (!are_same(&column->values, numbers[run + 1],
		              are_ranges && kept > 0 ? numbers[kept - 1] : column->elsewhere))
			return false;
	}
	return true;
}

/* Lists the starts that stay, each with its run in the sheet. Returns how many there are. */
static size_t keep_needed(Lookup *lookup, const Sheet *sheet, Item *starts)
{
	size_t kept = 0;

	for (size_t i = 0; i < lookup->column_count && kept == 0; i++)
		if (lookup->columns[i].values.numbers[0] != NONE)
			starts[kept++] = (Item){sheet->bottom, 0};
	for (size_t run = 0; run < sheet->count; run++) {
		if (is_needless(lookup, run, kept, sheet->are_ranges))
			continue;
		for (size_t i = 0; i < lookup->column_count; i++) {
			uint32_t *numbers = lookup->columns[i].values.numbers;

			numbers[kept] = numbers[run + 1];
		}
		starts[kept++] = (Item){sheet->starts[run], run};
	}
	return kept;
}

/* A value of the run, if any column has one; else a hole. */
static Given any_given(const Sheet *sheet, size_t run)
{
	for (size_t i = 1; i < sheet->column_count; i++)
		if (sheet->columns[i].given[run].value != NONE)
			return sheet->columns[i].given[run];
	return sheet->columns->given[run];
}

/* Code takes no doubles for integers, so they must fit one of the two types of 64 bits. */
static void check_integers(Sheet *sheet, const Item *starts, size_t count)
{
	Codec *codec = &sheet->codec;
	const Item *first = starts, *last = first + count - 1;

	if (codec->kind != KEYS_DEC || count == 0 || sheet->are_reals)
		return;
	for (const Item *run = first; run <= last; run++)
		if (!codec_is_integer(codec, run->key))
			return;
	if (first < last && first->key == CODE_OF_NO_BOTTOM)
		first++;

	bool is_signed = codec_compare(codec, first->key, CODE_OF_ZERO) < 0;
	KeyCode past =
		key_of_literal(codec, is_signed ? "9223372036854775808" : "18446744073709551616");
	bool ends_in_hole =
		any_given(sheet, (size_t)last->value).value == NONE || sheet->is_listing;
	int order = codec_compare(codec, last->key, past);
	/* A last hole has no key of its own, so it may start just past those of the type. */
	const Item *misfit = order > 0 || (order == 0 && !ends_in_hole) ? last : NULL;

	if (first->key != CODE_OF_NO_BOTTOM &&
	    codec_compare(codec, first->key, key_of_literal(codec, "-9223372036854775808")) < 0)
		misfit = first;
	if (misfit == NULL)
		return;

	size_t run = (size_t)misfit->value;

	/* A hole has no row, so the one that ends there is to blame. */
	if (run > 0 && any_given(sheet, run).place.line == 0)
		run--;
	die_at(any_given(sheet, run).place,
	       "this row has keys that no integer of 64 bits holds%s; "
	       "if they are addresses, give -k ip",
	       is_signed ? " beside the negative ones" : "");
}

static bool has_holes(const Lookup *lookup, const Column *column)
{
	for (uint32_t rank = 0; rank < lookup->keys.count; rank++)
		if (column->values.numbers[rank] == NONE)
			return true;
	return column->elsewhere == NONE && !lookup->covers_all;
}

Lookup lookup_of(Sheet sheet, Defaults defaults)
{
	Lookup lookup = {.columns = NEW(Column, sheet.column_count),
	                 .column_count = sheet.column_count,
	                 .needs_integers = sheet.needs_integers,
	                 .is_caseless = sheet.is_caseless};
	Keys *keys = &lookup.keys;
	Item *starts = NEW(Item, sheet.count + 1);

	for (size_t i = 0; i < sheet.column_count; i++)
		lookup.columns[i] = settle_column(&sheet, &sheet.columns[i], defaults);

	size_t count = keep_needed(&lookup, &sheet, starts);

	check_integers(&sheet, starts, count);
	keys->codec = sheet.codec;
	sheet.codec = (Codec){0};
	keys_adopt(keys, starts, count);
	keys->are_ranges = sheet.are_ranges && count > 0;
	keys->are_reals = sheet.are_reals && keys->are_ranges && keys_are_integers(keys);
	lookup.covers_all = keys->are_ranges && starts[0].key == sheet.bottom;
	for (size_t i = 0; i < lookup.column_count; i++)
		lookup.columns[i].has_holes = has_holes(&lookup, &lookup.columns[i]);
	free(starts);
	sheet_free(&sheet);
	return lookup;
}
