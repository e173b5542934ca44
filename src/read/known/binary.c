/* Formats of records. Any bytes can be read as these, so the wrong format is worth a word. */
#include "read/known/formats.h"

#include "base/bits.h"

static bool is_text(Span start)
{
	for (size_t i = 0; i < start.size; i++)
		if ((start.bytes[i] < ' ' || start.bytes[i] > '~') &&
		    memchr("\t\r\n", start.bytes[i], 3) == NULL)
			return false;
	return span_has(start, '\n');
}

void binary_prepare(Lines *lines, ReadRequest *request)
{
	const Reading *reading = &request->reading;
	const KnownFormat *format = reading->format;
	Place place = {lines->place.file, 0};

	for (const Field *field = reading->fields; field < reading->fields + FIELDS; field++)
		if (field->number > 0 && known_column_name(format, field->number).size == 0)
			die_usage("the format %s has no column %zu; its columns are: %s",
			          format->name, field->number, reading->names);
	(void)lines_have(lines, TELLING_BYTES);

	Span start = {lines->next, MIN((size_t)(lines->end - lines->next), TELLING_BYTES)};

	if (is_text(start))
		note_at(place,
		        "this looks like text, and is read as binary; if it is text, leave --format %s out",
		        format->name);
	else if (!reading_is_of(reading, KNOWN_ORACLE) && looks_like_oracle(start))
		note_at(place, "this looks like %s; if it is, give --format oracle instead",
		        known_formats[KNOWN_ORACLE].noun);
}
