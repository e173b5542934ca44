/* From the names of a table's columns and values, which may be any text, to names in code. */
#include "base/memory.h"
#include "base/utf8.h"
#include "code/emit/lookup.h"
#include "read/text/shape.h"

/* Adds a _ to the name until it is new, and then adds it to those that are taken. */
static void take_unused(TextBuffer *name, Pool *taken)
{
	for (size_t count = taken->count;
	     pool_intern(taken, (Span){name->bytes, name->size}) < count;)
		text_append(name, span_of("_"));
}

static TextBuffer identifier_like(const char *name)
{
	TextBuffer made = {0};

	text_append(&made, span_of(is_digit(name[0]) ? "_" : ""));
	for (const char *at = name; *at != '\0'; at++) {
		bool continues_character =
			utf8_is_continuation(*at) && at > name && (at[-1] & 0x80) != 0;

		if (!continues_character)
			text_append(&made, is_digit(*at) || is_identifier((Span){at, 1})
			                           ? (Span){at, 1}
			                           : span_of("_"));
	}
	return made;
}

/* A value keeps its constant, so the function gives way. */
static Snippet name_function_for(const Pool *names)
{
	Snippet function = {"lf_own_name_of"};
	const char *name = function.text + strlen("lf_own_");

	/* In the order of their bytes, a longer one comes later. */
	for (size_t i = 0; i < names->count; i++)
		if (span_is(pool_get(names, i), name))
			APPEND(function.text, "_");
	return function;
}

Identifiers identifiers_for(const Renderer *renderer, const Codebook *book)
{
	Identifiers identifiers = {.book = book};
	Pool stems = {0}, members = {0};

	for (size_t i = 0; i < book->member_count; i++) {
		const Column *column = book->members[i].column;
		TextBuffer stem = identifier_like(column->name), member = {0};

		take_unused(&stem, &stems);
		text_append(&member, span_of(stem.bytes));
		if (is_listed_word(syntax_of(renderer)->keywords, span_of(member.bytes)))
			text_append(&member, span_of("_"));
		take_unused(&member, &members);
		identifiers.members[i] = member.bytes;
		identifiers.stems[i] = book->member_count > 1 ? memory_format("%s_", stem.bytes)
		                                              : memory_format("%s", "");
		identifiers.name_functions[i] = name_function_for(&column->values.texts);
		free(stem.bytes);
	}
	pool_free(&stems);
	pool_free(&members);
	return identifiers;
}

void identifiers_free(Identifiers *identifiers)
{
	for (size_t i = 0; i < identifiers->book->member_count; i++) {
		free(identifiers->stems[i]);
		free(identifiers->members[i]);
	}
}

Renderer column_renderer(const Renderer *renderer, const Identifiers *identifiers, size_t column)
{
	Renderer own = *renderer;

	own.stem = identifiers->stems[column];
	own.member = identifiers->members[column];
	return own;
}

/* Adds each word of the list, after the stem, to the names that are taken. */
static void reserve_names(Pool *taken, const char *stem, const char *list)
{
	for (Span rest = span_of(list), word; take_word(&rest, false, &word);) {
		char *name = memory_format("%s%.*s", stem, (int)word.size, word.bytes);

		(void)pool_intern(taken, span_of(name));
		free(name);
	}
}

/* The names in a record's code that its users need, without the prefix. */
static Pool names_in_use(const Renderer *renderer, const Identifiers *identifiers)
{
	Pool taken = {0};

	reserve_names(&taken, "", syntax_of(renderer)->own_names);
	for (size_t i = 0; i < identifiers->book->member_count; i++) {
		reserve_names(&taken, identifiers->stems[i], syntax_of(renderer)->column_names);
		reserve_names(&taken, identifiers->stems[i],
		              identifiers->name_functions[i].text + strlen("lf_own_"));
	}
	return taken;
}

/* Returns false if the name gets none. `taken` is NULL for a lone column. */
static bool find_constant(const Renderer *own, Span name, Pool *taken, TextBuffer *constant)
{
	const LanguageSyntax *syntax = syntax_of(own);

	constant->size = 0;
	text_append(constant, span_of(own->stem));
	if (taken == NULL && is_listed_word(syntax->keywords, name))
		text_append(constant, span_of(syntax->keyword_mark));
	text_append(constant, name);
	if (taken == NULL)
		return is_identifier(name) && !is_listed_word(syntax->own_names, name) &&
		       (syntax->is_standard == NULL || !syntax->is_standard(own->prefix, name));
	if (!is_identifier((Span){constant->bytes, constant->size}))
		return false;
	take_unused(constant, taken);
	return true;
}

/* In C they are macros, and come last, so their names may be those of the header's internals. */
void put_constants(const Renderer *renderer, const Identifiers *identifiers)
{
	const Codebook *book = identifiers->book;
	Pool taken = names_in_use(renderer, identifiers);
	TextBuffer constant = {0};

	for (size_t column = 0; column < book->member_count; column++) {
		const Pool *names = &book->members[column].column->values.texts;
		Renderer own = column_renderer(renderer, identifiers, column);
		TemplatePart part = part_named(&own, "constant");

		for (size_t i = 0; i < names->count && book->members[column].kind == MEMBER_NAME;
		     i++) {
			if (!find_constant(&own, pool_get(names, i),
			                   book->member_count > 1 ? &taken : NULL, &constant))
				continue;
			own.member = constant.bytes;
			PUT_FOUND_PART(&own, part, "NUMBER", DECIMAL(i));
		}
	}
	free(constant.bytes);
	pool_free(&taken);
}
