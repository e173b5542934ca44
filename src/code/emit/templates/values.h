/* The parts of lfcode's header for a table's columns. values.rs has the same. */
#include "code/emit/templates/lookup.h"

#undef PARAMETERS
#undef CALL
#undef TEST
#define TEST (key > code)
#define PARAMETERS uint64_t code, uint64_t key
#define CALL FUNCTION(code, key)
#define FUNCTION lf_decode1

//: sequence
/* A key that has no value gets the length -1. */
typedef struct {
	const uint32_t *items;
	int length;
} lf_sequence;

//:
#if RANGES
#define lf_own_value lf_own_sequence
#define MEMBER member
//: type of sequences
typedef lf_sequence lf_own_value;

//:
extern const uint32_t lf_items[];
#undef ARRAY
#define ARRAY lf_items
#else
#define lf_own_value lf_own_expression
#define MEMBER long
#undef ARRAY
#define ARRAY lf_expressions
#undef lf_SHARED
#define lf_SHARED
//: type of expressions
typedef MEMBER lf_own_value;

//: expressions declared
extern const lf_own_value ARRAY[COUNT] lf_TIGHT(lf_own_value);
//: expressions
lf_SHARED const lf_own_value ARRAY[] lf_TIGHT(lf_own_value) = {
	//:
	1, 2};
#undef MEMBER
#define MEMBER member
#endif
//: record
typedef struct {
	//: member
	lf_own_value MEMBER;
	//: end of record
} lf_record;

//: decoder
/* From a code to a column's value. */
lf_INLINE lf_own_value FUNCTION(PARAMETERS)
{
	uint64_t number = NUMBER;

	//: find a hole
	int is_hole = number == CODE;

	//: change the number
	number = NUMBER;
	//: keep the high bits
	number = key ^ ((key ^ number) & MASK);
	//: fill a hole
	number = is_hole ? NUMBER : number;
	//: key too large
	number = TEST ? NUMBER : number;
	//:
#if RANGES
	//: return a sequence
	lf_sequence sequence = {ARRAY + number, lf_CAST(int, NUMBER) - 1};

	return sequence;
}

//:
#elif TEXT_KEYS
	//: return an expression
	return ARRAY[number];
}

//:
#else
	//: return the number
	return lf_CAST(lf_own_value, number);
}

//:
#endif
//: decoder of a record
lf_INLINE lf_record lf_decode(PARAMETERS)
{
	lf_record record = {
		//: decode a member
		CALL,
		//: return the record
	};

	return record;
}

//:
#undef lf_own_value
//: name of a value
/* A value's name, or NULL for none. Unlike the array of names, it needs no relocations. */
lf_UNUSED static inline const char *NAME_OF(lf_own_value value)
{
	uint64_t count = lf_own_NAME_COUNT;
	const char *name = value < count ? TEXT + STARTS[value] : NULL;

	lf_HIDE(name); /* or gcc would warn of the NULL wherever a name is printed */
	return name;
}

//: constant
#define lf_MEMBER NUMBER
//:
