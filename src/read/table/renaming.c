/* --map: new names for a sheet's values. */
#include "read/table/sheet.h"

#include "base/memory.h"

#define ANY_VALUE "*"

void renaming_add(Renaming *renaming, const char *list)
{
	for (Span pair; take_listed(&list, &pair);) {
		size_t size = pair.size;

		/* An old value, which the user did not choose, may have an = of its own. */
		while (size > 0 && pair.bytes[size - 1] != '=')
			size--;

		Span old = span_trim((Span){pair.bytes, size - (size > 0)});

		if (old.size == 0)
			die_usage("--map takes pairs OLD=NEW with commas between, not \"%.*s\"",
			          SHOWN(pair));
		if (pool_intern(&renaming->olds, old) != renaming->news.count)
			die_usage("--map renames \"%.*s\" twice; leave one out", SHOWN(old));
		(void)pool_append(&renaming->news, span_trim(span_after(pair, size)));
	}
	free(renaming->is_used);
	renaming->is_used = NEW_ZEROED(bool, renaming->olds.count);
}

/* By the number of a text in the column: the pair that lists it, or else that of *, or NONE. */
static uint32_t *find_pairs(TextColumn *column, const Renaming *renaming, uint32_t *any)
{
	size_t count = column->texts.count;
	uint32_t *pairs = NEW(uint32_t, count);

	*any = NONE;
	for (uint32_t pair = 0; pair < renaming->olds.count; pair++)
		*any = span_is(pool_get(&renaming->olds, pair), ANY_VALUE) ? pair : *any;
	for (size_t i = 0; i < count; i++)
		pairs[i] = *any;
	for (uint32_t pair = 0; pair < renaming->olds.count; pair++) {
		uint32_t number = column_intern(column, pool_get(&renaming->olds, pair));

		if (number < count)
			pairs[number] = pair;
	}
	return pairs;
}

/* An empty new name makes a hole. */
static uint32_t renamed(Renaming *renaming, uint32_t pair, Pool *texts)
{
	if (pair == NONE)
		return NONE;

	Span name = pool_get(&renaming->news, pair);

	renaming->is_used[pair] = true;
	return name.size == 0 ? NONE : (uint32_t)pool_intern(texts, name);
}

static void rename_column(const Sheet *sheet, TextColumn *column, Renaming *renaming)
{
	Pool texts = {0};
	uint32_t any;

	column_settle(column, sheet->count);

	uint32_t *pairs = find_pairs(column, renaming, &any);

	for (Given *given = column->given; given < column->given + sheet->count; given++)
		if (given->value != NONE)
			given->value = renamed(renaming, pairs[given->value], &texts);
	if (column->own_default != NONE) {
		uint32_t pair = pairs[column->own_default];

		/* A * is for the keys of a set, and not for all the others. */
		column->own_default =
			renamed(renaming, sheet->is_set && pair == any ? NONE : pair, &texts);
	}
	free(pairs);
	pool_free(&column->texts);
	column->texts = texts;
	column->kind = VALUES_UNSETTLED;
	column->may_be_code_points = false;
}

void sheet_rename(Sheet *sheet, Renaming *renaming)
{
	for (size_t i = 0; i < sheet->column_count && renaming->olds.count > 0; i++)
		rename_column(sheet, &sheet->columns[i], renaming);
}

void renaming_finish(Renaming *renaming)
{
	for (size_t pair = 0; pair < renaming->olds.count; pair++) {
		Span old = pool_get(&renaming->olds, pair);

		if (!renaming->is_used[pair] && !span_is(old, ANY_VALUE))
			note("--map renames \"%.*s\", which is the value of no key", SHOWN(old));
	}
	pool_free(&renaming->olds);
	pool_free(&renaming->news);
	free(renaming->is_used);
}
