/* The values that a table's runs have, as generated code holds them: integers, or numbered names.
 */
#ifndef TABLE_VALUES_H
#define TABLE_VALUES_H

#include "core/values.h"
#include "table/entry.h"

/* A value among the entries', or NONE, and the line that gave it; 0 if none did. */
typedef struct {
	uint32_t value;
	uint64_t line;
} Given;

/* By the entry with this number, or by a hole for NONE. */
static inline Given given_by(const Entries *entries, uint64_t number)
{
	if (number == NONE)
		return (Given){NONE, 0};
	return (Given){value_of(entries, &entries->rows[number]), entries->rows[number].line};
}

Values values_gather(const Entries *entries, const Given *given, size_t count);

#endif
