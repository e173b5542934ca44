/*
 * Arrays that a program fills from strings as it starts, since compilers read those far faster
 * than lists of numbers. Each number is its distance from the one before, with the sign in the
 * lowest bit, in base 26, least digit first; its last digit is a capital.
 */
#ifndef EMIT_PACKING_H
#define EMIT_PACKING_H

#include "emit/source.h"

/* Whether an array of so many elements is better packed, and can be. */
bool is_to_be_packed(const CSource *source, size_t count);

/* Defines next_number and next_key, for the type Key. It needs <stdlib.h> and <string.h>. */
void put_unpackers(const CSource *source);

typedef struct {
	const CSource *source;
	uint64_t last;
	size_t line_size;
} Packer;

/* Starts a function that fills an array. */
Packer packer_open(const CSource *source);

void pack_number(Packer *packer, uint64_t number);
void pack_key(Packer *packer, KeyCode code);

/* `element` is the target, such as @_nodes[i].rank. `type` is that of numbers, or NULL for keys. */
void packer_close(const Packer *packer, size_t count, const char *element, const char *type);

/* Defines load, which calls all those functions. */
void put_loading(const CSource *source);

#endif
