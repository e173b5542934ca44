/* What a known format adds to the reading that the options have begun. */
#include "read/known/formats.h"

/* Each of these members is open while it is 0. */
#define FILL_IN(member) (reading->member = reading->member != 0 ? reading->member : known->member)

Span known_column_name(const KnownFormat *format, size_t number)
{
	Span rest = span_of(format->reading.names), name = {0};

	for (size_t i = 0; i < number; i++)
		if (!take_word(&rest, false, &name))
			return span_of("");
	return name;
}

/* From 1; 0 if no column has the name. */
static size_t number_by_name(const Reading *reading, Span wanted)
{
	Span rest = span_of(reading->names), name;

	for (size_t number = 1; take_word(&rest, false, &name); number++)
		if (is_named(name, wanted))
			return number;
	return 0;
}

/* A table's header has the last word on names. A trace's adds to those of the format. */
static void number_fields(const ReadRequest *request, Reading *reading)
{
	if (reading->names == NULL || (reading->has_header && request->content != CONTENT_SEARCHES))
		return;
	for (Field *field = reading->fields; field < reading->fields + FIELDS; field++) {
		size_t number = number_by_name(reading, field->name);

		if (number > 0)
			*field = (Field){number, .is_optional = field->is_optional};
		else if (field->name.size > 0 && !reading->has_header)
			die_usage("the format %s has no column \"%.*s\"; its columns are: %s",
			          reading->format->name, SHOWN(field->name), reading->names);
	}
}

/* What a format says of its key, such as its kind and its pages, holds for no other column. */
static void fill_in_trace(Reading *reading)
{
	const Reading *known = &reading->format->reading;
	Field *fields = reading->fields;
	Paging *paging = &reading->paging;

	if (!field_is_given(fields[ROLE_KEY]))
		fields[ROLE_KEY] = known->fields[ROLE_KEY];

	bool has_own_key = fields[ROLE_KEY].number == known->fields[ROLE_KEY].number;

	if (has_own_key || reading_has_records(reading)) {
		reading->base = known->kind;
		FILL_IN(kind);
	}
	if (!has_own_key)
		return;
	if (!field_is_given(fields[FIELD_SIZE]) && !paging->has_no_size)
		fields[FIELD_SIZE] = known->fields[FIELD_SIZE];
	if (!field_is_given(fields[FIELD_DEVICE]) && !paging->has_no_device)
		fields[FIELD_DEVICE] = known->fields[FIELD_DEVICE];
	fields[FIELD_ORIGIN] = known->fields[FIELD_ORIGIN];
	paging->counts_units = known->paging.counts_units &&
	                       fields[FIELD_SIZE].number == known->fields[FIELD_SIZE].number;
	FILL_IN(paging.unit);
	FILL_IN(paging.page);
}

static void fill_in_columns(const ReadRequest *request, Reading *reading)
{
	const KnownFormat *format = reading->format;
	bool lacks_value = !field_is_given(reading->fields[ROLE_LABEL]) &&
	                   reading->value_reach == VALUE_UNSETTLED;

	if (!field_is_given(reading->fields[ROLE_KEY]))
		memcpy(reading->fields, format->reading.fields, ROLES * sizeof(Field));
	if (lacks_value && (request->stated.format != NULL || !request_has_columns(request))) {
		reading->fields[ROLE_LABEL] = format->reading.fields[ROLE_LABEL];
		reading->value_reach = format->reading.value_reach;
	} else if (!lacks_value && reading->value_reach == VALUE_UNSETTLED &&
	           format->reading.value_reach != VALUE_UNSETTLED) {
		reading->value_reach = VALUE_ALONE;
	}
}

void known_format_fill_in(Lines *lines, ReadRequest *request)
{
	Reading *reading = &request->reading;
	const Reading *known = &reading->format->reading;

	FILL_IN(style);
	FILL_IN(quotes);
	FILL_IN(end_comments);
	FILL_IN(starts);
	FILL_IN(lone);
	FILL_IN(overlaps);
	FILL_IN(value_kinds[0]);
	FILL_IN(names);
	FILL_IN(mend);
	if (reading->delimiter == '\0')
		reading->delimiter = known->delimiter;
	if (!reading->comments.are_settled)
		reading->comments = known->comments;
	reading->has_skip |= known->has_skip;
	if (request->content == CONTENT_SEARCHES && reading->names != NULL) {
		number_fields(request, reading);
		fill_in_trace(reading);
	} else {
		FILL_IN(kind);
		fill_in_columns(request, reading);
	}
	if (reading->format->prepare != NULL)
		reading->format->prepare(lines, request);
	number_fields(request, reading);
}
