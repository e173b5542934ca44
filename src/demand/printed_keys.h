/* Text keys in bare rows, which have escapes if lfreq printed them, and otherwise backslashes. */
#ifndef DEMAND_PRINTED_KEYS_H
#define DEMAND_PRINTED_KEYS_H

#include "text/key_reader.h"

typedef struct {
	bool may_be_escaped; /* since the rows are laid out as lfreq's are */
	Occurrences literal; /* keys that would be read otherwise, had lfreq not printed them */
} PrintedKeys;

/* As key_reader_take, for a cell of the current row. */
bool printed_key_take(PrintedKeys *printed, KeyReader *reader, Role role, KeyCode *code);

#endif
