/* Reads a table's rows, whatever its form. */
#ifndef TABLE_ENTRIES_H
#define TABLE_ENTRIES_H

#include "table/entry.h"

/* Settles the codec's kind, if that is still open. Only for code may there be no rows. */
Entries entries_read(const TableOptions *options, Codec *codec);

void entries_free(Entries *entries);

#endif
