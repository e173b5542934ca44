/* The pieces of C source: templates, numbers and strings. */
#ifndef EMIT_SOURCE_H
#define EMIT_SOURCE_H

#include "base/message.h"
#include "core/keys.h"

/* One set of definitions in the making, whose names all start alike. */
typedef struct {
	const char *prefix;
	const Keys *keys;
	CType type;
	uint32_t reachable; /* the keys within that type */
	size_t *loaders;    /* so far, in a program that unpacks its large arrays; else NULL */
	uint64_t bytes;     /* that the definitions take in a program */
} CSource;

/*
 * As put_format, but @ stands for the prefix, and `A`B` for A among keys and B among ranges. So no
 * argument may be a user's text.
 */
void put_c(const CSource *source, const char *format, ...) PRINTF_LIKE(2);

/* How a number's 64 bits are to be read and written. */
typedef enum { AS_SIGNED, AS_UNSIGNED, AS_HEX } Notation;

typedef struct {
	char text[24];
} CNumber;

CNumber c_number(uint64_t bits, Notation notation);

/* A C99 compiler need take no longer string literal. */
enum { LONGEST_LITERAL = 4095 };

/* Defines the string, if it is too long for a literal, under a name and number of its own. */
void put_c_long_string(const CSource *source, Span text, const char *name, size_t number);

/* The literal, or else that name. */
void put_c_string(const CSource *source, Span text, const char *name, size_t number);

#endif
