/*
 * Source code from templates, which are the files in templates/, built into the program.
 *
 * A line "//: NAME" there starts the part of that name, and a bare "//:" starts what is only there
 * for the linters. A part is written with its holes filled, and with the prefix for "lf_" or
 * PREFIX. A hole is a word in capitals. Two things come from the renderer, and may be a user's
 * text: a column's stem, for the "own_" of "lf_own_", and MEMBER.
 *
 * A hole whose text is "0" is false in an #if, and so is a fact about the keys that does not hold:
 * RANGES, DOUBLE_KEYS, TEXT_KEYS or IPV6_KEYS. Any other #if is written as it stands.
 */
#ifndef EMIT_RENDER_H
#define EMIT_RENDER_H

#include "base/message.h"
#include "base/pool.h"
#include "code/emit/syntax.h"

/* One set of definitions in the making, whose names all start alike. */
typedef struct {
	TypedKeys typed;
	const char *prefix;   /* in Rust, NULL */
	const char *template; /* the file that its parts are from, before the language's others */
	size_t *loaders;      /* so far, in a race, which unpacks its large arrays; else NULL */
	uint64_t bytes;       /* that the definitions take in a program */
	unsigned depth;       /* more tabs, before each line of a part */
	Language language;
	const char *stem, *member; /* of a column; else NULL */
	/* Set for a rehearsal: parts are not written, and their words go here. */
	Pool *mentions;
} Renderer;

static inline const LanguageSyntax *syntax_of(const Renderer *renderer)
{
	return &syntaxes[renderer->language];
}

static inline bool is_in_race(const Renderer *renderer)
{
	return renderer->loaders != NULL;
}

typedef struct {
	const char *text;
} TemplatePart;

TemplatePart part_named(const Renderer *renderer, const char *name);

/* After the part come each hole and its text. None may be a user's. */
#define PUT_FOUND_PART(renderer, part, ...)                                                        \
	put_part(renderer, part, (const char *const[]){__VA_ARGS__, NULL})
#define PUT_PART(renderer, ...) put_named_part(renderer, (const char *const[]){__VA_ARGS__, NULL})
void put_part(const Renderer *renderer, TemplatePart part, const char *const *holes);
void put_named_part(const Renderer *renderer, const char *const *name_and_holes);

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

/* How a number's 64 bits are to be read and written. */
typedef enum { AS_SIGNED, AS_UNSIGNED, AS_HEX } Notation;

/* The first is for C, and for a number that is the same in any language. */
Snippet literal_of(uint64_t bits, Notation notation);
Snippet literal_in(const Renderer *renderer, uint64_t bits, Notation notation);

Snippet operation(Operator sign, const char *left, const char *right);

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
