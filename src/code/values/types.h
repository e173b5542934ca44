/* The integer types that values have in code. */
#ifndef VALUES_TYPES_H
#define VALUES_TYPES_H

#include "code/plan/key_type.h"

typedef struct {
	unsigned bits;
	bool is_signed;
} IntegerType;

/*
 * The narrowest for these integers and one more, which is not negative. At 64 bits it is signed if
 * they may be.
 */
IntegerType type_that_holds(const uint64_t *integers, size_t count, bool may_have_sign,
                            uint64_t more);

/* The integer type of a column's values. */
typedef struct {
	uint64_t none; /* stands for no value */
	unsigned bits;
	bool is_signed;
} ValueType;

/* The narrowest that holds every value, and one more integer to stand for none. */
ValueType value_type_of(const Values *values);

/* For integers whose holes give the key. It holds the keys too, and `none` is its greatest. */
ValueType value_type_with_keys(const Values *values, const TypedKeys *typed);

/* The keys whose bits are at most `span` above `least`, modulo 2^64. */
typedef struct {
	uint64_t least, span;
} KeySpan;

/* The keys that a value of the type can hold. */
KeySpan keys_within(ValueType type, CType key_type);

/* The value with this number, or NONE, as an integer of 64 bits. */
static inline uint64_t value_integer(const Values *values, ValueType type, uint32_t number)
{
	return number == NONE             ? type.none
	       : values->integers != NULL ? values->integers[number]
	                                  : number;
}

#endif
