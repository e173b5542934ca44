/* The type that a set of keys has in code, and each key as the bits of that type. */
#ifndef PLAN_KEY_TYPE_H
#define PLAN_KEY_TYPE_H

#include "core/lookup.h"

#define SIGN_BIT (UINT64_C(1) << 63)

typedef struct {
	const Keys *keys;
	CType type;
	uint32_t reachable; /* the keys within that type */
} TypedKeys;

/*
 * Takes the first type that holds every key exactly. With `may_round`, keys with fractions become
 * the nearest doubles, if they stay apart so. If no type will do, it dies and names a key.
 */
TypedKeys typed_keys(const Keys *keys, bool may_round, const char *file);

/* A first range that lies below the least key of the type would rule that type out. */
void lookup_drop_empty_bottom(Lookup *lookup);

static inline bool c_type_is_integer(CType type)
{
	return type == C_SIGNED || type == C_UNSIGNED || type == C_IPV4;
}

/* Whether the type is an integer of 64 bits. */
static inline bool c_type_is_word(CType type)
{
	return type == C_SIGNED || type == C_UNSIGNED;
}

/* Whether keys of the type are too wide for one word, so that several may share it. */
static inline bool c_type_is_wide(CType type)
{
	return type == C_STRING || type == C_IPV6;
}

/* Whether a program can search for this key, if need be as the nearest double. */
bool typed_takes(const TypedKeys *typed, KeyCode code);

/* The bits of a key that is a number, in its type. For an IPv6 address they are the high half. */
uint64_t typed_bits(const TypedKeys *typed, KeyCode code);

/* Words never fall as the keys rise. The code that we write has a twin of each of these. */
uint64_t word_of_double(uint64_t bits);
uint64_t word_of_text(Span text);

#endif
