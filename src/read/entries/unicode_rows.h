/* What Unicode's files say across rows: ranges of two rows, names of values, and properties. */
#ifndef ENTRIES_UNICODE_ROWS_H
#define ENTRIES_UNICODE_ROWS_H

#include "read/entries/entries.h"
#include "read/text/rows.h"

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

/* Rejects the current row, and returns false, if its key is of several code points. */
bool unicode_check_key(Rows *rows);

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

#endif
