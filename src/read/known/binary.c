/* Formats of records. Any bytes can be read as these, so the wrong format is worth a word. */
#include "read/known/formats.h"

#include "base/bits.h"

static bool is_text(Span start)
{
	for (const char *byte = start.bytes; byte < span_end(start); byte++)
		if ((*byte < ' ' || *byte > '~') && *byte != '\t' && *byte != '\r' && *byte != '\n')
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
	else if (format->record.size == format->record.widths[0] && looks_like_oracle(start))
		note_at(place,
		        "these do not look like bare integers, but like libCacheSim's oracleGeneral; "
		        "if they are that, give --format oracle instead");
}
