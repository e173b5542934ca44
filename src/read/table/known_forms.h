/* Tables whose form says more than their cells do: Unicode's data files, and the output of nm. */
#ifndef TABLE_KNOWN_FORMS_H
#define TABLE_KNOWN_FORMS_H

#include "core/kinds/codec.h"
#include "read/table/entries.h"
#include "read/text/cells.h"

/* ---- unicode.c ---- */

/* Whether the file is one, and then its delimiter, or NUL if it shows none. It only looks ahead. */
bool unicode_is_form_of(Lines *lines, KeyKind kind, char *delimiter);

/* Four to six hex digits, and no more than 10FFFF. */
bool is_code_point(Span text);

/* What one line hands on to the next. An all-zero UnicodeReader is ready. */
typedef struct {
	Pool long_names;        /* of values, from headings such as # Bidi_Class=Right_To_Left */
	uint32_t *short_values; /* by long name: the value of the row below its heading */
	size_t short_count, short_capacity;
	size_t heading; /* the long name that waits for its row, plus 1; else 0 */
	Place first;    /* of a row named <..., First> that waits for its last; else line 0 */
} UnicodeReader;

/* Returns the row that follows @missing, if the comment is such a line. Else it is empty. */
Span unicode_take_comment(UnicodeReader *reader, Span comment);

/* Dies if the cell is a key of several code points. */
void unicode_check_key(Span cell, Place place);

/* Sees the last entry with its row, and joins it to the one before if that is its first. */
void unicode_take_entry(UnicodeReader *reader, Entries *entries, const Row *row);

/* Gives the @missing lines their values' short names, and frees the reader. */
void unicode_finish(UnicodeReader *reader, Entries *entries);

/*
 * Lists the properties for a message. The list is empty if the second cells do not look like names
 * of properties.
 */
Prose unicode_list_properties(const Entries *entries);

/* For two rows in conflict: dies, naming --property, if their second cells seem to be the cause. */
void unicode_refuse_properties(const Entries *entries, const Entry *one, const Entry *other);

/* ---- nm.c ---- */

/* Whether a line is of an undefined symbol, which has blanks in place of an address. */
bool nm_lacks_address(Span line, KeyKind kind);

/* Reads past such lines. They stand first, and may be more than a sample holds. */
Occurrences nm_skip_undefined(Lines *lines, KeyKind kind);

/* The columns of a full row: 4 under nm -S, else 3, or 0 for another file. It only looks ahead. */
size_t nm_columns(Lines *lines, KeyKind kind);

/* Under nm -S, gives a row that has no size an empty cell in its place. */
void nm_fill_in_size(Row *row);

#endif
