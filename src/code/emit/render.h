/*
 * Source code from templates, which are the files in templates/, built into the program.
 *
 * A line "//: NAME" there starts the part of that name, and a bare "//:" starts what is only there
 * for the linters. A part is written with its holes filled, and with the prefix for "lf_" or
 * PREFIX. A hole is a word in capitals. One whose text is "0" is false in an #if, and so is a fact
 * about the keys that does not hold: RANGES, DOUBLE_KEYS, TEXT_KEYS or IPV6_KEYS. Any other #if is
 * written.
 */
#ifndef EMIT_RENDER_H
#define EMIT_RENDER_H

#include "base/message.h"
#include "code/plan/key_type.h"

typedef enum { LANGUAGE_C, LANGUAGE_RUST } Language;

/* One set of definitions in the making, whose names all start alike. */
typedef struct {
	TypedKeys typed;
	const char *prefix;   /* in Rust, NULL */
	const char *template; /* the file that its parts are from, beside basics.h */
	size_t *loaders;      /* so far, in a race, which unpacks its large arrays; else NULL */
	uint64_t bytes;       /* that the definitions take in a program */
	unsigned depth;       /* more tabs, before each line of a part */
	Language language;
} Renderer;

static inline bool is_in_race(const Renderer *renderer)
{
	return renderer->loaders != NULL;
}

/* The part's name, then each hole and its text. None may be a user's. */
#define PUT_PART(renderer, ...) put_part(renderer, (const char *const[]){__VA_ARGS__, NULL})
void put_part(const Renderer *renderer, const char *const *words);

/* Code of our own, with the prefix in place of "lf_". */
void put_code(const Renderer *renderer, const char *code);

typedef struct {
	char text[200];
} Snippet;

/* These give the text for a hole, which lasts until the end of the statement. */
#define FORMAT(...) snippet_of(__VA_ARGS__).text
#define DECIMAL(number) literal_of(number, AS_UNSIGNED).text
#define HEX(number) literal_of(number, AS_HEX).text

Snippet snippet_of(const char *format, ...) PRINTF_LIKE(1);

/* How a number's 64 bits are to be read and written. In Rust, AS_UNSIGNED must fit an i64. */
typedef enum { AS_SIGNED, AS_UNSIGNED, AS_HEX } Notation;

Snippet literal_of(uint64_t bits, Notation notation);

/* The name of an integer type of 8, 16, 32 or 64 bits. */
Snippet integer_type(const Renderer *renderer, unsigned bits, bool is_signed);

/* The argument of -P, or the default for NULL. It dies unless names can be made from it. */
const char *prefix_checked(const char *prefix);

bool is_identifier(Span text);

/* The build makes this from templates/. It ends with a NULL name. */
extern const struct Template {
	const char *name;
	const unsigned char *text;
} templates[];

#endif
