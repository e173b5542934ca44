/* All that the languages differ in, apart from their templates. */
#ifndef EMIT_SYNTAX_H
#define EMIT_SYNTAX_H

#include "code/plan/key_type.h"

typedef enum { LANGUAGE_C, LANGUAGE_RUST, LANGUAGES } Language;

/* Whether a function is always inlined, or never, or as the compiler likes. */
typedef enum { STORAGE_INLINE, STORAGE_COLD, STORAGE_PLAIN, STORAGES } Storage;

/* What stands before, between and after two operands. */
typedef struct {
	const char *before, *between, *after;
} Operator;

/* One character as a string literal has it. */
typedef struct {
	char text[12];
} Escape;

enum { MOST_HELPERS = 9 };

typedef struct {
	const char *lookup_template, *other_templates[3];
	/* Parts that a lookup has only if it mentions their names. Each may use those before it. */
	const char *helpers[MOST_HELPERS];
	const char *indent, *item_indent;
	const char *comment_start, *comment_end;

	const char *key_types[C_TYPES];
	const char *key_parameter, *text_parameters, *text_arguments;
	const char *word_of_integer, *high, *low; /* of the key */
	const char *value_type, *record_type, *code_parameter, *code_and_key_parameters;
	const char *storages[STORAGES];

	const char *integer_starts[2], *integer_end; /* of a type's name: unsigned, and signed */
	const char *past_signed;                     /* after a decimal that is past INT64_MAX */
	const char *least_integer;
	Operator sum, difference, item, cast;
	Operator outline_at; /* of a stored key, from its text and its start there */
	bool has_capital_arrays;

	/* An array that is written as a string of its bytes can be indexed like any other. */
	bool indexes_packed_arrays;
	const char *end_of_packed;
	size_t longest_literal; /* that every compiler must take */

	/* A long literal is written in pieces. `escape` takes the next character off the text. */
	const char *start_of_bytes, *start_of_byte_slice, *within_line, *between_lines;
	Escape (*escape)(Span *text, bool as_bytes);

	/* Each list has a blank on both sides of each word. */
	const char *keywords;
	const char *own_names; /* which a value of a lone column never gets as its constant */
	bool (*is_standard)(const char *prefix, Span name);
	const char *keyword_mark; /* which lets a keyword be a constant */
	const char *column_names; /* that each column of a record has, after its stem */

	/* What stands around several expressions that initialise a value of the type. */
	Operator (*initialiser)(Span type, Span expressions);
} LanguageSyntax;

extern const LanguageSyntax syntaxes[LANGUAGES];

bool is_listed_word(const char *list, Span word);

#endif
