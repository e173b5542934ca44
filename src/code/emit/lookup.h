/* A plan as code: a header for C and C++, or a module for Rust. It decides nothing. */
#ifndef EMIT_LOOKUP_H
#define EMIT_LOOKUP_H

#include "code/emit/data.h"
#include "code/values/codebook.h"

/* ---- lookup.c ---- */

/* `command` is what made it, as a shell takes it. The renderer's template is set here. */
void put_lookup(Renderer *renderer, const Plan *plan, const Codebook *book, const char *command);

/* ---- arrays.c ---- */

/* How an array is read: through item_of, by the language's indexing, or by the user's own code. */
typedef enum { READ_AS_ITEMS, READ_BY_INDEX, READ_BY_CALLERS } Access;

/* An array of numbers, or a text whose pieces begin at the array's items. */
typedef struct {
	Snippet name, remark;
	Array array;
	TextBuffer text;
	bool is_text, is_str; /* the latter in Rust: UTF-8, and no mere bytes */
	bool is_packed;       /* the numbers are written as a string of their bytes */
	Pool labels;          /* by item: a text to show beside it; or none at all */
} Constant;

/* All that a header defines once in a program. An all-zero list is empty. */
typedef struct {
	Constant *items;
	size_t count, capacity;
} Constants;

/* `owner` tells arrays of one name apart. */
Snippet array_name(const Renderer *renderer, const char *owner, const char *name);

/*
 * Adds an array, unless it has no name or code takes it as one number. It must outlive the list.
 * The remark tells a reader of the code what it holds.
 */
void list_array(Constants *list, const Renderer *renderer, const char *owner, Array array,
                Access access, const char *remark);

/* Gives a label to each item of the array that was added last. The list takes them over. */
void label_last_array(Constants *list, Pool labels);

/* An item of an array that is READ_AS_ITEMS. */
Snippet item_of(const Renderer *renderer, const char *name, Array array, const char *at);

/* The list takes the text over. */
void list_text(Constants *list, Snippet name, TextBuffer text, Array starts, bool is_str,
               const char *remark);

bool has_packed_array(const Constants *list);

void put_declarations(const Renderer *renderer, const Constants *list);
void put_definitions(Renderer *renderer, const Constants *list);
void constants_free(Constants *list);

/* ---- searches.c ---- */

void list_search_arrays(Constants *list, Renderer *renderer, const Plan *plan);

/* The part that finds a word's code: the functions of the searches, and `lf_follow`. */
void put_searches(Renderer *renderer, const Plan *plan);

/* So many bits of an operand. `in_brackets` makes the result one too. */
Snippet slice_of(const char *operand, Slice slice, bool in_brackets);

/* ---- whole_keys.c ---- */

void list_whole_keys(Constants *list, const Renderer *renderer, const Plan *plan);

/* The function that compares whole keys, and a call of it on `key`. */
void put_whole_keys(const Renderer *renderer, const Plan *plan);
Snippet call_of_whole_keys(const Renderer *renderer, const Plan *plan);

/* ---- identifiers.c ---- */

/* What the columns are called in code. A lone column has an empty stem. */
typedef struct {
	const Codebook *book;
	char *stems[MOST_COLUMNS], *members[MOST_COLUMNS];
	/* Each is lf_own_name_of, with a _ after it for each value whose constant has that name. */
	Snippet name_functions[MOST_COLUMNS];
} Identifiers;

Identifiers identifiers_for(const Renderer *renderer, const Codebook *book);
void identifiers_free(Identifiers *identifiers);

/* The renderer for the parts of one column. */
Renderer column_renderer(const Renderer *renderer, const Identifiers *identifiers, size_t column);

/* A constant for each name that can have one. Which can depends on the table alone. */
void put_constants(const Renderer *renderer, const Identifiers *identifiers);

/* ---- columns.c ---- */

/* What the columns keep for their names, by the number of the column. */
typedef struct {
	Identifiers identifiers;
	Array name_starts[MOST_COLUMNS];
	bool are_names_utf8[MOST_COLUMNS];
	uint64_t name_bytes;
	bool has_names, has_expressions;
} Columns;

Columns columns_of(const Renderer *renderer, const Codebook *book);
void columns_free(Columns *columns);

void list_column_arrays(Constants *list, const Renderer *renderer, const Columns *columns);

/* The types that `lf_get` returns, and the arrays of names. */
void put_column_types(const Renderer *renderer, const Columns *columns);

/* For each column of expressions, the part "expressions declared", or else their definition. */
void put_expressions(const Renderer *renderer, const Columns *columns, bool only_declares);

/* `lf_decode`, unless the code is the value; and each `lf_name_of`. */
void put_decoders(const Renderer *renderer, const Columns *columns);

#endif
