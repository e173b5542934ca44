#include "read/entries/unicode_rows.h"

#include <ctype.h>
#include <inttypes.h>

#include "read/known/formats.h"

static bool is_identifier(Span text)
{
	for (size_t i = 0; i < text.size; i++)
		if (!isalnum((unsigned char)text.bytes[i]) && text.bytes[i] != '_')
			return false;
	return text.size > 0 && !is_digit(text.bytes[0]);
}

Span unicode_take_comment(UnicodeReader *reader, Span comment)
{
	Span text = span_trim(span_after(span_trim(comment), 1));
	const char *equals = memchr(text.bytes, '=', text.size);

	if (equals == NULL || !is_identifier(span_trim(span_between(text.bytes, equals))))
		return unicode_missing_row(comment);

	Span name = span_trim(span_between(equals + 1, span_end(text)));

	if (is_identifier(name))
		reader->heading = pool_intern(&reader->long_names, name) + 1;
	RESERVE(reader->short_values, reader->short_capacity, reader->long_names.count);
	while (reader->short_count < reader->long_names.count)
		reader->short_values[reader->short_count++] = NONE;
	return span_of("");
}

bool unicode_check_key(Rows *rows)
{
	Span cell = rows_cell(rows, ROLE_KEY), rest = cell, first, second;
	bool is_sequence = take_word(&rest, false, &first) && take_word(&rest, false, &second) &&
	                   is_code_point(first) && is_code_point(second);

	if (is_sequence)
		rows_reject(
			rows,
			"the key \"%.*s\" is a sequence of several code points, and a table can "
			"hold only single ones; take such rows out",
			SHOWN(cell));
	return !is_sequence;
}

static bool is_named_as(const Row *row, const char *ending)
{
	Span name = row_cell(row, 1);
	size_t size = strlen(ending);

	return span_starts(name, "<") && name.size > size &&
	       span_is(span_after(name, name.size - size), ending);
}

static _Noreturn void die_of_half(Place place)
{
	die_at(place, "a range needs a row named <..., First> and, next below it, one named "
	              "<..., Last>, but this row is alone; restore the other");
}

/* The value of a range that holds its name should not say that it is the first. */
static uint32_t without_first(Pool *values, uint32_t number)
{
	static const char mark[] = ", First>";
	Span value = number == NONE ? span_of("") : pool_get(values, number);
	const char *found = memmem(value.bytes, value.size, mark, strlen(mark));

	if (found == NULL)
		return number;

	char *copy = memcpy(NEW(char, value.size), value.bytes, value.size);
	size_t at = (size_t)(found - value.bytes), cut = strlen(mark) - 1;

	memmove(copy + at, copy + at + cut, value.size - at - cut);
	number = (uint32_t)pool_intern(values, (Span){copy, value.size - cut});
	free(copy);
	return number;
}

void unicode_take_entry(UnicodeReader *reader, Entries *entries, const Row *row)
{
	Entry *entry = &entries->rows[entries->count - 1];

	if (reader->heading > 0)
		reader->short_values[reader->heading - 1] = entry->value_with_extent;
	reader->heading = 0;
	if (reader->first.line == 0) {
		if (is_named_as(row, ", Last>"))
			die_of_half(row->place);
		if (is_named_as(row, ", First>"))
			reader->first = row->place;
		return;
	}
	if (!is_named_as(row, ", Last>") || entry[-1].line != reader->first.line)
		die_of_half(reader->first);
	entry[-1].end = entry->start;
	entry[-1].extent = EXTENT_END;
	entry[-1].is_doubtful = false;
	entry[-1].value = entry[-1].value_with_extent =
		without_first(&entries->values, entry[-1].value_with_extent);
	entries->count--;
	reader->first.line = 0;
}

void unicode_finish(UnicodeReader *reader, Entries *entries)
{
	if (reader->first.line != 0)
		die_of_half(reader->first);
	for (size_t i = 0; i < entries->count; i++) {
		Entry *entry = &entries->rows[i];

		if (!entry->is_default || entry->value == NONE)
			continue;

		Span value = pool_get(&entries->values, entry->value);
		size_t name = pool_intern(&reader->long_names, value);

		if (span_starts(value, "<"))
			entry->value = NONE;
		else if (name < reader->short_count && reader->short_values[name] != NONE)
			entry->value = reader->short_values[name];
		entry->value_with_extent = entry->value;
	}
	pool_free(&reader->long_names);
	free(reader->short_values);
}

Prose unicode_list_properties(const Entries *entries)
{
	enum { MOST_LISTED = 60 };
	const Pool *names = &entries->properties;
	Prose list = {""};

	for (size_t i = 0; i < names->count; i++) {
		Span name = pool_get(names, i);

		if (!is_identifier(name) || is_code_point(name))
			return (Prose){""};
		if (i < MOST_LISTED)
			APPEND(list.text, "%s%.*s", i > 0 ? ", " : "", SHOWN(name));
	}
	if (names->count > MOST_LISTED)
		APPEND(list.text, " and %zu more", names->count - MOST_LISTED);
	return list;
}

void unicode_refuse_properties(const Entries *entries, const Entry *one, const Entry *other)
{
	Prose list = unicode_list_properties(entries);

	if (one->property != other->property && list.text[0] != '\0' &&
	    entries->request.reading.properties == NULL)
		die_at(place_of(entries, other),
		       "this row and that of line %" PRIu64 " seem to be of different properties; "
		       "pick one with --property: %s; or else say which row wins with --overlaps",
		       one->line, list.text);
}
