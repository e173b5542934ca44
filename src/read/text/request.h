/* What a reader wants of a file, and what the options say of it. */
#ifndef TEXT_REQUEST_H
#define TEXT_REQUEST_H

#include "core/kinds/codec.h"
#include "read/text/cells.h"
#include "read/text/shape.h"

/* What a column is for. */
typedef enum { ROLE_KEY, ROLE_SECOND_KEY, ROLE_NUMBER, ROLE_LABEL, ROLES } Role;

#define NO_COLUMN SIZE_MAX

/* A column, by number or by name. An all-zero Field is none. */
typedef struct {
	size_t number; /* from 1 */
	Span name;
	bool is_optional;
} Field;

static inline bool field_is_given(Field field)
{
	return field.number > 0 || field.name.size > 0;
}

typedef struct Sample Sample;

typedef struct {
	Style style; /* STYLE_LINE for a key a line, where columns would be a mistake */
	Field fields[ROLES];
	char delimiter, tail; /* NUL to find the one, and for none of the other */
	KeyKind kind;
	bool has_header, skips_bad;

	bool takes_options;        /* so a message may advise them */
	bool may_be_printed;       /* by our tools, which write no quotes */
	bool is_table;             /* every line that starts with # is a comment */
	bool has_percent_comments; /* above the first row */
	bool has_values;           /* of keys or ranges; such a file may prove to hold addresses */
	bool has_loose_comments;   /* see Syntax */
	bool has_ranges;           /* in the key's column */
	bool meets_ranges;         /* that an option gave, and among which its keys fall */
	bool needs_integers;       /* to fall among those rightly */
	bool ends_title_at_header; /* however that was found */
	const char *role_names[ROLES];

	/* Whether a row's words alone show it to be a header. May be NULL. */
	bool (*is_header)(const Sample *sample, const Row *row, KeyKind kind);

	/* Whether a line has no key, by the file's own design, and so no say. May be NULL. */
	bool (*is_keyless)(Span line, KeyKind kind);
} ReadRequest;

static inline Span request_key_in(const ReadRequest *request, Span cell)
{
	return request->has_ranges ? range_cell_split(cell, request->kind).start : cell;
}

static inline bool request_has_names(const ReadRequest *request)
{
	for (size_t role = 0; role < ROLES; role++)
		if (request->fields[role].name.size > 0)
			return true;
	return false;
}

#endif
