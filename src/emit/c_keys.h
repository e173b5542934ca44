/* Keys as C constants. */
#ifndef EMIT_C_KEYS_H
#define EMIT_C_KEYS_H

#include "core/keys.h"

typedef enum { C_SIGNED, C_UNSIGNED, C_DOUBLE, C_STRING } CType;

/*
 * The first type that holds every key exactly, or else double, if the keys start ranges at
 * fractions and stay apart in it. If none does, it dies and names a key.
 */
CType c_type_for(const Keys *keys, const char *file);

/* All, or all but the hole that follows a range up to the greatest integer of the type. */
uint32_t c_reachable_keys(const Keys *keys, CType type);

const char *c_type_name(CType type);

/* Defines the keys that are too long for a string literal. It must come before their uses. */
void put_c_long_keys(const Keys *keys, const char *prefix);

void put_c_key(const Keys *keys, uint32_t rank, CType type, const char *prefix);

#endif
