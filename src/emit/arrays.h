/* Constant arrays in C, of the narrowest type that will do. Each adds to its source's bytes. */
#ifndef EMIT_ARRAYS_H
#define EMIT_ARRAYS_H

#include "emit/source.h"

typedef struct {
	const uint64_t *values;
	size_t count;
	Notation notation;
} Numbers;

typedef struct {
	const char *name;
	unsigned bytes;
} IntegerType;

/* It is uint64_t only if the notation has no sign. */
IntegerType narrowest_type(Numbers numbers);

/* The bytes of the narrowest type that holds 0 and this. */
unsigned narrowest_bytes(uint64_t greatest);

/* Defines @_NAME. If it is empty it has one element all the same, as C demands. */
void put_c_array_of(CSource *source, IntegerType type, const char *name, Numbers numbers);

static inline void put_c_array(CSource *source, const char *name, Numbers numbers)
{
	put_c_array_of(source, narrowest_type(numbers), name, numbers);
}

/* Defines @_keys, of the type @_key, which must not be empty. */
void put_c_key_array(CSource *source);

#endif
