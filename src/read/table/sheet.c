/* From one table's rows to a sheet. */
#include "read/table/sheet.h"

#include "base/memory.h"

/* A table with no values is a set. Its @missing lines could only say that a key is not in it. */
static bool is_set(const Entries *entries)
{
	bool has_rows = false;

	EACH_ENTRY (entry, entries) {
		if (!entry->is_default && value_of(entries, entry) != NONE)
			return false;
		has_rows |= !entry->is_default;
	}
	return has_rows && entries->column_count == 1 &&
	       !reading_is_of(&entries->request.reading, KNOWN_LISTING);
}

/* A bound with a point makes the keys doubles, unless those would spoil an integer of 64 bits. */
static bool has_real_keys(const TableRead *table, const Runs *runs)
{
	const Entries *entries = &table->entries;
	Codec *codec = entries->codec;

	if (codec->kind != KEYS_DEC || !runs->has_extents ||
	    !(table->holds_fractions || precision_of(entries).has_point))
		return false;

	KeyCode least = key_of_literal(codec, "-9223372036854775808"),
		most = key_of_literal(codec, "18446744073709551616");

	for (const Item *run = runs->starts; run < runs->starts + runs->count; run++)
		if (codec_is_integer(codec, run->key) && !key_is_within_doubles(run->key) &&
		    codec_compare(codec, run->key, least) >= 0 &&
		    codec_compare(codec, run->key, most) <= 0)
			return false;
	return true;
}

/* Gives the keys that the rows list the value 1, and the column the default 0. */
static void make_set(TextColumn *column, const Entries *entries, const Runs *runs)
{
	uint32_t inside = (uint32_t)pool_intern(&column->texts, span_of("1"));

	column->own_default = (uint32_t)pool_intern(&column->texts, span_of("0"));
	for (size_t i = 0; i < runs->count; i++) {
		uint64_t row = runs->starts[i].value;

		column->given[i].value =
			row == NONE || entries->rows[row].is_default ? NONE : inside;
	}
	column->may_be_code_points = false;
}

/* The reading in the account is one that options can state. */
static void give_account(const TableRead *table, Sheet *sheet, Account *account)
{
	Reading *reading = &account->reading;

	*account = table->account;
	*reading = table->entries.request.reading;
	reading->comments = table->account.reading.comments;
	reading->kind = table->entries.codec->kind;
	reading->value_kind_count = sheet->column_count;
	for (size_t i = 0; i < sheet->column_count; i++)
		sheet->columns[i].kind_to_tell = &reading->value_kinds[i];
}

Sheet sheet_read(TableOptions options, bool fills_holes)
{
	Sheet sheet = {.codec.kind = options.stated.kind};
	TableRead table = table_read(&options, &policy_for_code, &sheet.codec, NULL);
	Entries *entries = &table.entries;

	sheet.is_set = entries->is_set = is_set(entries);

	/* A listing's own default leaves its plain keys plain. */
	Runs runs = runs_find(&table, fills_holes || sheet.is_set);

	if (runs.are_ranges && entries->request.reading.ignores_case)
		die_at((Place){entries->file, 0},
		       "only single keys can match in either case, and this table has ranges");
	sheet.count = runs.count;
	sheet.starts = NEW(KeyCode, runs.count);
	for (size_t i = 0; i < runs.count; i++)
		sheet.starts[i] = runs.starts[i].key;
	sheet.bottom = bounds_bottom(entries);
	sheet.column_count = entries->column_count;
	sheet.columns = NEW(TextColumn, sheet.column_count);
	for (size_t i = 0; i < sheet.column_count; i++)
		sheet.columns[i] = column_take(entries, i, runs.starts, runs.count);
	if (sheet.is_set)
		make_set(sheet.columns, entries, &runs);
	sheet.file = entries->file;
	sheet.are_ranges = runs.are_ranges;
	sheet.are_reals = has_real_keys(&table, &runs);
	sheet.needs_integers = runs.needs_integers;
	sheet.is_caseless = entries->request.reading.ignores_case;
	sheet.is_listing = reading_is_of(&entries->request.reading, KNOWN_LISTING);
	if (options.account != NULL)
		give_account(&table, &sheet, options.account);
	free(runs.starts);
	table_read_free(&table);
	return sheet;
}

void sheet_name(Sheet *sheet, Span name)
{
	if (sheet->column_count > 1)
		die_at((Place){sheet->file, 0},
		       "the table has %zu columns, with names of their own; leave \"%.*s=\" out",
		       sheet->column_count, SHOWN(name));
	free(sheet->columns->name);
	sheet->columns->name = memory_format("%.*s", (int)name.size, name.bytes);
}

void sheet_free(Sheet *sheet)
{
	for (size_t i = 0; i < sheet->column_count; i++)
		column_free(&sheet->columns[i]);
	free(sheet->columns);
	free(sheet->starts);
	codec_free(&sheet->codec);
}
