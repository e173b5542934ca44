/* Constant data in code: numbers, strings, keys and values. Arrays add to a renderer's bytes. */
#ifndef EMIT_DATA_H
#define EMIT_DATA_H

#include "base/memory.h"
#include "base/random.h"
#include "code/emit/render.h"
#include "code/values/types.h"

/* ---- data.c ---- */

typedef struct {
	const uint64_t *values;
	size_t count;
	Notation notation;
} Numbers;

static inline IntegerType narrowest_type(Numbers numbers)
{
	return type_that_holds(numbers.values, numbers.count, numbers.notation == AS_SIGNED, 0);
}

/* Defines an array. If it is empty it has one element all the same, as C demands. */
void put_array_of(Renderer *renderer, IntegerType type, const char *name, Numbers numbers);

static inline void put_array(Renderer *renderer, const char *name, Numbers numbers)
{
	put_array_of(renderer, narrowest_type(numbers), name, numbers);
}

static inline void fingerprint_add(uint64_t *print, uint64_t number)
{
	*print = scramble(*print + number + 1);
}

/* Opens a header, which must end in #endif. `kind` and the fingerprint tell it from others. */
void put_guard(const Renderer *renderer, const char *tool, const char *kind, uint64_t fingerprint);

/* Defines lf_key. */
void put_key_type(const Renderer *renderer);

/* Defines one of the macros or small functions that other parts use, such as lf_CAST. */
void put_helper(const Renderer *renderer, const char *name);

/* Defines lf_own_value and lf_own_NONE. */
void put_value_type(const Renderer *renderer, ValueType type);

/* Defines lf_own_names. The number tells the columns apart. */
void put_names(const Renderer *renderer, const Pool *names, size_t column, bool as_bytes);

/* Defines the string, if it is too long for a literal, under a name and number of its own. */
void put_long_string(const Renderer *renderer, Span text, const char *name, size_t number);

/* The literal, or else that name. */
void put_string_literal(const Renderer *renderer, Span text, const char *name, size_t number);

/* The rest are for C alone. */

const char *key_type_name(CType type);
unsigned key_type_bytes(CType type);

/* What the keys take, with their text if they are strings. */
uint64_t key_bytes(const TypedKeys *typed);

/* Defines the keys that are too long for a string literal. It must come before their uses. */
void put_long_keys(const Renderer *renderer);

void put_key_literal(const Renderer *renderer, uint32_t rank);

/* Defines lf_keys, of the type lf_key, which must not be empty. */
void put_key_array(Renderer *renderer);

/* Defines lf_values, by rank. */
void put_value_array(Renderer *renderer, const Values *values);

/* ---- packing.c ---- */

/*
 * Arrays that a program fills from strings as it starts, since compilers read those far faster
 * than lists of numbers. Each number is its distance from the one before, with the sign in the
 * lowest bit, in base 26, least digit first; its last digit is a capital.
 */

/* Whether an array of so many elements is better packed, and can be. */
bool is_to_be_packed(const Renderer *renderer, size_t count);

typedef struct {
	Renderer renderer;
	uint64_t last;
	size_t line_size;
} Packer;

/* Starts a function that fills an array: load_N, where N counts the renderer's loaders. */
Packer packer_open(const Renderer *renderer);

void pack_number(Packer *packer, uint64_t number);
void pack_key(Packer *packer, KeyCode code);

/* `element` is such as lf_nodes[i].rank. `type` is that of numbers, or NULL for keys. */
void packer_close(const Packer *packer, size_t count, const char *element, const char *type);

#endif
