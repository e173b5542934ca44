/* Reads a table's rows, whatever its form. */
#include "read/table/entries.h"

#include <inttypes.h>

#include "base/bits.h"
#include "core/kinds/ip.h"
#include "read/format/files.h"
#include "read/table/cells.h"
#include "read/table/known_forms.h"

static Entry *add_entry(Entries *entries, Entry entry)
{
	keys_check_count(2 * entries->count + 3);
	RESERVE(entries->rows, entries->capacity, entries->count + 1);
	entries->rows[entries->count] = entry;
	return &entries->rows[entries->count++];
}

static void read_listing(Table *table, const TableOptions *options, Entries *entries)
{
	if (table_has_fields(options) || options->property != NULL ||
	    options->lone != LONE_UNSETTLED || options->starts != BOUND_UNSETTLED)
		die_at(table->frame.place,
		       "this table says itself how it is laid out; "
		       "leave out --range-fields, --starts, --lone and --property");
	table_start(table);
	for (TableLine line; (line = table_next(table)) != TABLE_DONE;) {
		if (line == TABLE_DEFAULT)
			entries->elsewhere = listing_take_value(table, &entries->values);
		if (line != TABLE_ROW)
			continue;

		uint32_t value = listing_take_value(table, &entries->values);

		(void)add_entry(entries, (Entry){.start = table_key(table, 0),
		                                 .line = table->rows.row.place.line,
		                                 .value = value,
		                                 .value_with_extent = value,
		                                 .property = NONE});
	}
	if (entries->codec->kind == KEYS_UNSETTLED)
		entries->codec->kind = table->declared;
	entries->form = FORM_OF_LISTING;
	entries->lone = (table->holdings & HOLDS_RANGES) != 0 ? LONE_START : LONE_KEY;
	if (entries->lone == LONE_START && options->use == USE_KEY_VALUES)
		die_at(table->start, "this table holds ranges, and the tree plain keys; "
		                     "build the tree from it, with lfreq -R");
}

/* Returns NULL if the row is of another property. */
static Entry *read_row(CellReader *reader)
{
	Entries *entries = reader->entries;
	Row *row = &reader->keys.rows.row;
	const char *wanted = reader->options->property;
	uint32_t property = NONE;

	if (entries->form == FORM_OF_NM && reader->layout->last_column == 3)
		nm_fill_in_size(row);
	if (wanted != NULL || entries->form == FORM_OF_UNICODE)
		property = (uint32_t)pool_intern(&entries->properties, row_cell(row, 1));
	if (wanted != NULL && !is_named(row_cell(row, 1), span_of(wanted)))
		return NULL;
	if (entries->form == FORM_OF_UNICODE)
		unicode_check_key(rows_cell(&reader->keys.rows, ROLE_KEY), row->place);

	Entry *entry = add_entry(entries, cells_take_entry(reader));

	entry->property = wanted == NULL ? property : NONE;
	return entry;
}

/* What follows @missing is a row like the others, with a range and its value. */
static void read_comment(CellReader *reader, UnicodeReader *unicode)
{
	Rows *rows = &reader->keys.rows;
	Span missing = unicode_take_comment(unicode, rows->comment);
	Syntax syntax = {
		.delimiter = ';', .tail = '#', .has_loose_comments = true, .keeps_lines = true};
	const char *wanted = reader->options->property;

	if (missing.size == 0 || reader->options->use == USE_RANGES ||
	    reader->options->use == USE_KEY_VALUES)
		return;
	row_split(&rows->row, &syntax, rows->lines, missing);
	if (wanted != NULL && !is_named(row_cell(&rows->row, 1), span_of(wanted)))
		return;

	const Layout *layout = reader->layout;

	reader->layout =
		&(Layout){.dialect.request.kind = KEYS_HEX, .last_column = layout->last_column};
	add_entry(reader->entries, cells_take_entry(reader))->is_default = true;
	reader->layout = layout;
}

static void read_rows(CellReader *reader)
{
	Rows *rows = &reader->keys.rows;
	bool is_unicode = reader->entries->form == FORM_OF_UNICODE;
	UnicodeReader unicode = {0};

	for (LineKind kind; (kind = rows_next(rows)) != LINE_NONE;) {
		if (kind == LINE_COMMENT && is_unicode)
			read_comment(reader, &unicode);
		else if (kind == LINE_ROW && read_row(reader) == NULL)
			unicode.heading = 0;
		else if (kind == LINE_ROW && is_unicode)
			unicode_take_entry(&unicode, reader->entries, &rows->row);
	}
	unicode_finish(&unicode, reader->entries);
}

/* In Unihan's files the second cell always names a property, even if no code point has two. */
static void check_unihan(const CellReader *reader)
{
	const Entries *entries = reader->entries;

	if (entries->form != FORM_OF_UNICODE || reader->keys.rows.syntax.delimiter != '\t' ||
	    reader->layout->last_column < 2 || table_has_fields(reader->options) ||
	    reader->options->overlaps != OVERLAPS_UNSETTLED)
		return;
	for (size_t i = 1; i < entries->count; i++)
		if (entries->rows[i].property != entries->rows[0].property)
			unicode_refuse_properties(entries, entries->rows, &entries->rows[i]);
}

/* A table whose numbers all fit 32 bits is of IPv4. */
static void settle_address_numbers(Entries *entries)
{
	Entry *end = entries->rows + entries->count;

	for (Entry *entry = entries->rows; entry < end; entry++) {
		entry->end_is_number &= extent_of(entries, entry) == EXTENT_END;
		if ((entry->start_is_number && entry->start > UINT32_MAX) ||
		    (entry->end_is_number && entry->end > UINT32_MAX))
			return;
	}
	for (Entry *entry = entries->rows; entry < end; entry++) {
		entry->start |= entry->start_is_number ? FIRST_IPV4 : 0;
		entry->end |= entry->end_is_number ? FIRST_IPV4 : 0;
	}
}

static void note_keyless(Occurrences keyless, Occurrences later)
{
	if (keyless.count == 0)
		keyless.first = later.first;
	keyless.count += later.count;
	note_occurrences(keyless, "skipped", "symbol", " without an address, from here on");
}

static void read_bare(Lines *lines, const TableOptions *options, Entries *entries)
{
	Layout layout = layout_settle(lines, options, entries->codec->kind);

	entries->description = dialect_describe(&layout.dialect);
	entries->form = layout.form;
	entries->has_header = layout.dialect.header != NULL;
	entries->has_no_starts = layout.has_no_starts;
	entries->excludes_starts = layout.excludes_starts;
	entries->lone = layout.lone;
	if (layout.form == FORM_OF_UNICODE)
		entries->codec->kind = KEYS_HEX;
	if (entries->codec->kind == KEYS_UNSETTLED && layout.dialect.request.kind != KEYS_UNSETTLED)
		entries->codec->kind = layout.dialect.kind;

	CellReader reader = {key_reader_open(lines, layout.dialect, entries->codec, true), options,
	                     &layout, .entries = entries};

	reader.keys.kind_remedy =
		options->tree_keys != NULL
			? "correct it, or pick the columns with --range-fields"
			: "correct it, pick the columns with --range-fields, or give another -k";
	reader.keys.rows.is_even &= layout.form != FORM_OF_UNICODE;
	read_rows(&reader);
	/* The table's only row has no bounds at all. */
	if (entries->count > 0 && entries->codec->kind == KEYS_UNSETTLED)
		entries->codec->kind = KEYS_DEC;
	check_unihan(&reader);
	note_keyless(layout.keyless, reader.keys.rows.keyless);
	if (entries->count > 0)
		second_column_settle(&reader);
	if (entries->count > 0 && entries->codec->kind == KEYS_IP)
		settle_address_numbers(entries);
	cells_explain(&reader);
	rows_close(&reader.keys.rows);
	free(reader.room.bytes);
}

static void check_rows(const Entries *entries, const TableOptions *options, const Lines *lines)
{
	Place place = {entries->file, MAX(lines->place.line, 1)};

	for (size_t i = 0; i < entries->count; i++)
		if (!entries->rows[i].is_default)
			return;
	if (options->property != NULL && entries->properties.count > 0) {
		Prose list = unicode_list_properties(entries);

		die_at(place, "no row has \"%s\" in its second cell; %s%s", options->property,
		       list.text[0] != '\0' ? "give --property one of " : "leave --property out",
		       list.text);
	}
	if (options->use != USE_CODE)
		die_at(place, "there are no %s; check the program that wrote the file",
		       options->use == USE_RANGES ? "ranges" : "values");
	if (entries->count == 0 && entries->form != FORM_OF_LISTING)
		note_at(place, "the table has no rows");
}

Entries entries_read(const TableOptions *options, Codec *codec)
{
	Table table = table_open(options->path, LINES_OF_ROWS, codec);
	Entries entries = {.file = table.lines->place.file,
	                   .codec = codec,
	                   .rows = NEW(Entry, 1),
	                   .capacity = 1,
	                   .elsewhere = NONE};
	const char *format = table.format != FORMAT_BARE ? format_name(table.format) : NULL;

	if (table.format == FORMAT_LISTING)
		read_listing(&table, options, &entries);
	else if (table.format == FORMAT_BARE)
		read_bare(table.lines, options, &entries);
	else if (options->use == USE_RANGES)
		die_at(table.frame.place,
		       "-R takes rows of ranges, not a %s file; "
		       "that remembers its ranges, and needs no option",
		       format);
	else
		die_at(table.frame.place, "%s takes rows with values, and a %s file has none",
		       options->use == USE_CODE ? message_tool() : "-V", format);
	check_rows(&entries, options, table.lines);
	table_close(&table);
	return entries;
}

void entries_free(Entries *entries)
{
	free(entries->rows);
	pool_free(&entries->values);
	pool_free(&entries->properties);
}
