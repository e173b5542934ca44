/*
 * Arrays that a program fills from strings as it starts, since compilers read those far faster
 * than lists of numbers. Each number is its distance from the one before, with the sign in the
 * lowest bit, in base 26, least digit first; its last digit is a capital.
 */
#ifndef EMIT_PACKING_H
#define EMIT_PACKING_H

#include "emit/render.h"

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
