/* What lfcode reads: a table as a function from every key to its value. */
#ifndef TABLE_LOOKUP_H
#define TABLE_LOOKUP_H

#include "core/values.h"
#include "table/options.h"

/* `fallback` is the value of holes and of keys outside the table, or NULL. */
Lookup lookup_read(TableOptions options, KeyKind kind, const char *fallback);

void lookup_free(Lookup *lookup);

#endif
