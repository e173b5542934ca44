/* Reads a table's rows, whatever its format. */
#include "read/table/runs.h"

#include "base/bits.h"
#include "core/kinds/ip.h"
#include "read/entries/entry_reader.h"
#include "read/entries/unicode_rows.h"
#include "read/format/files.h"

static void add_entry(Entries *entries, Entry entry)
{
	keys_check_count(2 * entries->count + 3);
	RESERVE(entries->rows, entries->capacity, entries->count + 1);
	entries->rows[entries->count++] = entry;
}

/* Whether the options say anything that a listing says for itself. */
static bool states_layout(const ReadRequest *request)
{
	const Reading *stated = &request->stated;
	bool states_format = stated->format != NULL && !reading_is_of(stated, KNOWN_LISTING) &&
	                     !reading_is_of(stated, KNOWN_PLAIN);
	bool states_lines = stated->delimiter != '\0' || stated->quotes != QUOTES_UNSETTLED ||
	                    stated->comments.are_settled ||
	                    stated->end_comments != END_COMMENTS_UNSETTLED || stated->has_skip ||
	                    stated->has_header;
	bool states_columns = request_has_columns(request) || stated->properties != NULL ||
	                      stated->lone != LONE_UNSETTLED || stated->starts != BOUND_UNSETTLED;

	return states_format || states_lines || states_columns;
}

static void read_listing(FramedFile *file, TableRead *table)
{
	Entries *entries = &table->entries;
	Reading *reading = &entries->request.reading;

	if (states_layout(&entries->request))
		die_at(file->frame.place,
		       "this table says itself how it is laid out; leave out the options for its format, lines and columns");
	framed_start(file);
	for (FramedLine line; (line = framed_next(file)) != FRAMED_DONE;) {
		if (line == FRAMED_DEFAULT)
			entries->elsewhere =
				listing_take_value(file, entries->column_count, &entries->values);
		if (line == FRAMED_COLUMN) {
			KeyBuffer buffer;
			Span name;
			ValueKind kind = listing_take_column(file, &name, &buffer);

			columns_declare(entries, name, kind, file->rows.row.place);
		}
		if (line != FRAMED_ROW)
			continue;

		uint32_t value = listing_take_value(file, entries->column_count, &entries->values);

		add_entry(entries, (Entry){.start = framed_key(file, 0),
		                           .line = file->rows.row.place.line,
		                           .value = value,
		                           .value_with_extent = value,
		                           .property = NONE});
	}
	if (entries->codec->kind == KEYS_UNSETTLED)
		entries->codec->kind = file->declared;
	reading->format = &known_formats[KNOWN_LISTING];
	table->account = rows_account(&file->rows);
	table->holds_fractions = (file->holdings & HOLDS_FRACTIONS) != 0;
	if ((file->holdings & HOLDS_CASELESS) != 0)
		request_ignore_case(&entries->request, file->start);
	table->found.lone = (file->holdings & HOLDS_RANGES) != 0 ? LONE_START : LONE_KEY;
	if (entries->request.policy->is_function)
		reading->lone = table->found.lone;
	if (table->found.lone == LONE_START && !request_has_ranges(&entries->request))
		die_at(file->start,
		       "this table holds ranges, and the tree plain keys; build the tree from it, with lfreq -R");
}

static bool is_wanted(const char *properties, Span cell)
{
	for (Span whole = span_of(properties), name; take_listed(&properties, &name);)
		if (is_named(cell, span_trim(name)) || is_named(cell, whole))
			return true;
	return false;
}

/* Returns false if the row gives no entry. */
static bool read_row(EntryReader *reader)
{
	Entries *entries = reader->entries;
	Rows *rows = &reader->keys.rows;
	const Reading *reading = &entries->request.reading;
	Entry entry = {.property = NONE};
	Span property = row_cell(&rows->row, PROPERTY_COLUMN);

	if (reading->properties != NULL) {
		/* A message may have to list those that the file has. */
		(void)pool_intern(&entries->properties, property);
		if (!is_wanted(reading->properties, property)) {
			rows_pass_over(rows, FATE_DROPPED);
			return false;
		}
	} else if (reading->format->has_code_points) {
		entry.property = (uint32_t)pool_intern(&entries->properties, property);
	}
	if ((reading->format->has_code_points && reading->kind == KEYS_HEX &&
	     !unicode_check_key(rows)) ||
	    !entry_reader_take(reader, &entry))
		return false;
	add_entry(entries, entry);
	return true;
}

/* What follows @missing is a row like the others, with a range and its value. */
static void read_comment(EntryReader *reader, UnicodeReader *unicode)
{
	const ReadRequest *request = &reader->entries->request;
	const char *wanted = request->reading.properties;
	Rows *rows = &reader->keys.rows;
	Span missing = unicode_take_comment(unicode, rows->comment);
	Syntax syntax = {
		.delimiter = ';', .end_comments = END_COMMENTS_BESIDE_BLANK, .keeps_lines = true};
	Entry entry = {.property = NONE, .is_default = true};
	Occurrences skipped = rows->fates[FATE_SKIPPED];

	if (missing.size == 0 || !request->policy->takes_defaults)
		return;
	row_split(&rows->row, &syntax, rows->lines, missing);
	if ((wanted == NULL || is_wanted(wanted, row_cell(&rows->row, PROPERTY_COLUMN))) &&
	    entry_reader_take(reader, &entry))
		add_entry(reader->entries, entry);
	/* The line is counted as a comment already. */
	rows->fates[FATE_COMMENT].count -= rows->fates[FATE_SKIPPED].count - skipped.count;
}

/* Returns whether a line said #end, as the last of a table with no rows must. */
static bool read_rows(EntryReader *reader)
{
	Rows *rows = &reader->keys.rows;
	bool is_unicode = reader->entries->request.reading.format->has_code_points,
	     has_end_line = false;
	UnicodeReader unicode = {0};

	for (LineKind kind; (kind = rows_next(rows)) != LINE_NONE;) {
		if (kind == LINE_COMMENT)
			has_end_line |= span_is(span_trim(rows->comment), "#end");
		if (kind == LINE_COMMENT && is_unicode)
			read_comment(reader, &unicode);
		else if (kind == LINE_ROW && !read_row(reader))
			unicode.heading = 0;
		else if (kind == LINE_ROW && is_unicode)
			unicode_take_entry(&unicode, reader->entries, &rows->row);
	}
	unicode_finish(&unicode, reader->entries);
	return has_end_line;
}

/* In Unihan's files the second cell always names a property, even if no code point has two. */
static void check_unihan(const TableRead *table)
{
	const Entries *entries = &table->entries;
	const Reading *reading = &entries->request.reading;

	if (!reading->format->has_code_points || reading->delimiter != '\t' ||
	    table->found.width < 3 || request_has_columns(&entries->request) ||
	    reading->overlaps != OVERLAPS_UNSETTLED)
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

/* With the rows read, the column of ENDs is one or is none, and may be needed in every row. */
static void settle_second_column(TableRead *table, bool has_short_rows)
{
	Entries *entries = &table->entries;
	Reading *reading = &entries->request.reading;
	Field *ends = &reading->fields[ROLE_SECOND_KEY];

	entries->takes_doubtful = !reading->may_have_ends;
	if (!reading->may_have_ends)
		return;
	if (entries->count > 0)
		guess_second_column(entries, &table->found);
	*ends = (Field){entries->takes_doubtful ? ends->number : 0, .is_optional = has_short_rows};
}

/* Returns whether the table may be empty. */
static bool read_bare(Lines *lines, TableRead *table)
{
	Entries *entries = &table->entries;
	ReadRequest *request = &entries->request;

	if (reading_is_of(&request->stated, KNOWN_LISTING))
		die_at((Place){entries->file, 1},
		       "the input is no listing, which starts with #lazyfinger; leave --format out");
	table->found = reading_settle(lines, request);

	EntryReader reader = {key_reader_open(lines, request, entries->codec), entries,
	                      .may_lack_start = table->found.lone == LONE_START ||
	                                        request->reading.lone == LONE_START};

	table->description = layout_describe(&reader.keys.rows.layout);
	columns_name(entries, &reader.keys.rows.layout);

	bool has_end_line = read_rows(&reader);

	/* No row has any bound at all. */
	if (entries->count > 0 && entries->codec->kind == KEYS_UNSETTLED)
		entries->codec->kind = KEYS_DEC;
	check_unihan(table);
	settle_second_column(table, reader.has_short_rows);
	if (entries->codec->kind == KEYS_IP && entries->count > 0)
		settle_address_numbers(entries);
	table->account = rows_account(&reader.keys.rows);
	entry_reader_close(&reader);
	return has_end_line;
}

static void check_rows(const Entries *entries, const Lines *lines, bool may_be_empty)
{
	const ReadRequest *request = &entries->request;
	Place place = {entries->file, MAX(lines->place.line, 1)};

	EACH_ENTRY (entry, entries)
		if (!entry->is_default)
			return;
	if (request->reading.properties != NULL && entries->properties.count > 0) {
		Prose list = unicode_list_properties(entries);

		die_at(place, "no row has \"%s\" in its second cell; %s%s",
		       request->reading.properties,
		       list.text[0] != '\0' ? "the properties are " : "leave --property out",
		       list.text);
	}
	if (!request->policy->is_function || (entries->count == 0 && !may_be_empty))
		die_at(place, "there are no %s; check the program that wrote the file",
		       request->policy->wanted);
}

/* A slip in one name of several would silently leave its rows out. */
static void check_properties(const Entries *entries)
{
	const char *wanted = entries->request.reading.properties;

	if (wanted == NULL || strchr(wanted, ',') == NULL)
		return;
	for (Span whole = span_of(wanted), name; take_listed(&wanted, &name);) {
		bool is_met = false;

		name = span_trim(name);
		for (size_t i = 0; i < entries->properties.count; i++)
			is_met |= is_named(pool_get(&entries->properties, i), name) ||
			          is_named(pool_get(&entries->properties, i), whole);
		if (!is_met)
			note_at((Place){entries->file, 0}, "no row has \"%.*s\" in its second cell",
			        SHOWN(name));
	}
}

static void fold_case(Entries *entries)
{
	if (entries->count > 0 && entries->codec->kind != KEYS_TEXT)
		die_at((Place){entries->file, 0},
		       "the keys are read as %s, and only text has a case to ignore; if they are text, give -k text",
		       kind_of(entries->codec)->name);
	for (Entry *entry = entries->rows; entry < entries->rows + entries->count; entry++)
		if (!entry->has_no_bottom)
			entry->start = key_in_lower_case(entries->codec, entry->start);
}

TableRead table_read(const TableOptions *options, const TablePolicy *policy, Codec *codec,
                     Keys *tree_keys)
{
	FramedFile file = framed_open(options->path, LINES_OF_ROWS, codec);
	ReadRequest request = {CONTENT_TABLE,
	                       options->stated,
	                       .skips_bad = options->skips_bad,
	                       .policy = policy,
	                       .tree_keys = tree_keys,
	                       .is_own_input = options->is_own_input,
	                       .is_kind_implied = options->is_kind_implied};

	columns_keep_whole_name(file.lines, &request.stated);
	request.reading = request.stated;
	request.reading.kind = codec->kind;

	TableRead table = {.entries = {request, file.lines->place.file, codec, NEW(Entry, 1),
	                               .capacity = 1, .column_count = 1, .elsewhere = NONE},
	                   .is_explained = options->account != NULL};
	bool may_be_empty = true;

	if (file.format == FORMAT_LISTING)
		read_listing(&file, &table);
	else if (file.format == FORMAT_BARE)
		may_be_empty = read_bare(file.lines, &table);
	else if (!policy->is_function && tree_keys == NULL)
		die_at(file.frame.place,
		       "-R takes rows of ranges, not a %s file; that remembers its ranges, and needs no option",
		       format_name(file.format));
	else
		die_at(file.frame.place, "%s takes rows with values, and a %s file has none",
		       tree_keys == NULL ? message_tool() : "-V", format_name(file.format));
	check_rows(&table.entries, file.lines, may_be_empty);
	check_properties(&table.entries);
	columns_check(&table.entries);
	if (table.entries.request.reading.ignores_case)
		fold_case(&table.entries);
	framed_close(&file);
	return table;
}

void table_read_free(TableRead *table)
{
	free(table->entries.rows);
	pool_free(&table->entries.values);
	pool_free(&table->entries.properties);
	pool_free(&table->entries.column_names);
}
