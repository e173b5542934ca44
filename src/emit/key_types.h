/* The C type of a set of keys, and keys as constants of it. */
#ifndef EMIT_KEY_TYPES_H
#define EMIT_KEY_TYPES_H

#include "emit/source.h"

/*
 * Takes the first type that holds every key exactly, or else double, if the keys start ranges at
 * fractions and stay apart in it. If none does, it dies and names a key of the file.
 */
CSource c_source_for(const Keys *keys, const char *file);

static inline bool c_type_is_integer(CType type)
{
	return type <= C_IPV4;
}

/* Whether keys of the type are too wide for one word, so that several may share it. */
static inline bool c_type_is_wide(CType type)
{
	return type >= C_STRING;
}

/* With a blank after it, if a name needs one. */
const char *c_type_name(CType type);

unsigned c_type_bytes(CType type);

/* Defines @_compare(a, b). */
void put_c_compare(const CSource *source);

/* Whether a program can search for this key, if need be as the nearest double. */
bool c_type_takes(const CSource *source, KeyCode code);

/* Of such a key, if it is a number. Of an IPv6 address, they are the high half. */
uint64_t c_key_bits(const CSource *source, KeyCode code);

/* What the keys take, with their text if they are strings. */
uint64_t c_key_bytes(const CSource *source);

/* Defines the keys that are too long for a string literal. It must come before their uses. */
void put_c_long_keys(const CSource *source);

void put_c_key(const CSource *source, uint32_t rank);

#endif
