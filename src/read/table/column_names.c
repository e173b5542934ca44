/* How many columns of values a table has, and what they are called. */
#include "read/table/runs.h"

static void add_name(Entries *entries, Span name, Place place)
{
	Pool *names = &entries->column_names;
	size_t count = names->count;

	key_check_size(name, place);
	if (count == MOST_COLUMNS)
		die_at(place, "a table can have at most %d columns; leave some out", MOST_COLUMNS);
	if (pool_intern(names, name) != count)
		die_at(place, "two columns are named \"%.*s\"; give one another name", SHOWN(name));
	entries->column_count = names->count;
}

void columns_declare(Entries *entries, Span name, ValueKind kind, Place place)
{
	ValueKind *kinds = entries->request.reading.value_kinds;

	if (entries->elsewhere != NONE)
		die_at(place, "this line belongs above the #default line; move it there");
	add_name(entries, name, place);
	if (kinds[entries->column_count - 1] == VALUES_UNSETTLED)
		kinds[entries->column_count - 1] =
			kind == VALUES_SEQUENCES && !entries->request.policy->is_function
				? VALUES_NAMES
				: kind;
}

void columns_name(Entries *entries, const Layout *layout)
{
	const Reading *reading = &entries->request.reading;
	size_t count = reading_value_count(reading);
	Place place = layout->header != NULL ? layout->header->place : (Place){entries->file, 0};

	for (size_t i = 0; i < count && (count > 1 || reading->value_names[0].size > 0); i++) {
		size_t column = layout->columns[field_of_value(i)];
		Span name = reading->value_names[i];
		Phrase numbered = {""};

		/* An empty file has no columns at all. */
		APPEND(numbered.text, "column%zu", column != NO_COLUMN ? column + 1 : i + 1);
		if (name.size == 0)
			name = header_name(layout, column);
		if (name.size == 0 && reading->names != NULL)
			name = known_column_name(reading->format, column + 1);
		add_name(entries, name.size > 0 ? name : span_of(numbered.text), place);
	}
}

void columns_keep_whole_name(Lines *lines, Reading *stated)
{
	Span *name = &stated->value_names[0];

	if (name->size == 0 || reading_value_count(stated) > 1)
		return;

	Field *field = &stated->fields[ROLE_LABEL];
	Span whole = span_trim(span_of(name->bytes));
	Lines ahead = lines_ahead(lines, SAMPLE_LINES);

	whole.size -= stated->value_reach == VALUE_RUNS_ON;
	if (memmem(ahead.next, (size_t)(ahead.end - ahead.next), whole.bytes, whole.size) == NULL)
		return;
	*field = (Field){.name = whole, .is_optional = true};
	*name = (Span){0};
}

void columns_check(const Entries *entries)
{
	const ReadRequest *request = &entries->request;
	const TablePolicy *policy = request->policy;
	size_t kinds = request->stated.value_kind_count;

	if (kinds > 1 && kinds != entries->column_count)
		die_at((Place){entries->file, 0},
		       "--value-types lists %zu types, and the table has %zu column%s of values; "
		       "give one type for each, or one for all",
		       kinds, entries->column_count, PLURAL(entries->column_count));
	if (policy->is_function)
		return;
	if (reading_value_count(&request->stated) > 1 ||
	    (policy->keeps_values && entries->column_count > 1))
		die_at((Place){entries->file, 0},
		       "a tree takes one column of values, not several; records are for lfcode");
	if (request->stated.value_kinds[0] == VALUES_SEQUENCES)
		die_usage("a tree takes integers or names as values; sequences are for lfcode");
}
