#include "code/emit/render.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

#include "base/bits.h"
#include "base/io/output.h"

#define MARK "//:"

enum { LONGEST_PREFIX = 48 };

static size_t identifier_size(Span text)
{
	size_t size = 0;

	for (; size < text.size; size++) {
		char letter = (char)(text.bytes[size] | ('a' - 'A'));

		if (!is_digit(text.bytes[size]) && text.bytes[size] != '_' &&
		    (letter < 'a' || letter > 'z'))
			break;
	}
	return size;
}

bool is_identifier(Span text)
{
	return text.size > 0 && identifier_size(text) == text.size && !is_digit(text.bytes[0]);
}

const char *prefix_checked(const char *prefix)
{
	if (prefix == NULL)
		return "lf";
	if (!is_identifier(span_of(prefix)) || strlen(prefix) > LONGEST_PREFIX)
		die_usage("-P (--prefix) takes a C identifier of up to %d characters, not \"%s\"",
		          LONGEST_PREFIX, prefix);
	if (prefix[0] == '_' || prefix[strlen(prefix) - 1] == '_' || strstr(prefix, "__") != NULL)
		note("C and C++ reserve names such as %s_find for themselves; "
		     "take a prefix that has no _ at an end, and no two in a row",
		     prefix);
	return prefix;
}

static const char *hole_text(const char *const *holes, Span name)
{
	for (; *holes != NULL; holes += 2)
		if (span_is(name, holes[0]))
			return holes[1];
	return NULL;
}

/* Writes the prefix, and any column's stem. Returns the rest of the name. */
static Span put_start_of_name(const Renderer *renderer, Span name)
{
	if (renderer->prefix != NULL)
		put_format("%s_", renderer->prefix);
	if (!span_starts(name, "own_"))
		return name;
	put_string(renderer->stem != NULL ? renderer->stem : "");
	return span_after(name, strlen("own_"));
}

static void put_word(const Renderer *renderer, Span word)
{
	if (span_is(word, "PREFIX")) {
		put_string(renderer->prefix);
		return;
	}
	if (span_starts(word, "lf_"))
		word = put_start_of_name(renderer, span_after(word, strlen("lf_")));
	put_span(span_is(word, "MEMBER") ? span_of(renderer->member) : word);
}

/* A word is an identifier or a number, or else any one byte. */
static void put_filled(const Renderer *renderer, Span code, const char *const *holes)
{
	while (code.size > 0) {
		size_t size = identifier_size(code);
		Span word = {code.bytes, size > 0 ? size : 1};
		const char *filling = hole_text(holes, word);

		if (filling != NULL)
			put_code(renderer, filling);
		else if (renderer->mentions != NULL)
			(void)pool_intern(renderer->mentions, word);
		else
			put_word(renderer, word);
		code = span_after(code, word.size);
	}
}

void put_code(const Renderer *renderer, const char *code)
{
	put_filled(renderer, span_of(code), (const char *const[]){NULL});
}

/* The line after the mark; NULL if the file has none. */
static const char *find_mark(const char *file_name, const char *mark)
{
	for (const struct Template *file = templates; file->name != NULL && file_name != NULL;
	     file++) {
		const char *found = strcmp(file->name, file_name) == 0
		                            ? strstr((const char *)file->text, mark)
		                            : NULL;

		if (found != NULL)
			return found + strlen(mark);
	}
	return NULL;
}

TemplatePart part_named(const Renderer *renderer, const char *name)
{
	const LanguageSyntax *syntax = syntax_of(renderer);
	Snippet mark = snippet_of(MARK " %s\n", name);
	const char *found = find_mark(renderer->template, mark.text);

	for (size_t i = 0; i < COUNT_OF(syntax->other_templates) && found == NULL; i++)
		found = find_mark(syntax->other_templates[i], mark.text);
	if (found == NULL)
		die("the template %s has no part \"%s\"", renderer->template, name);
	return (TemplatePart){found};
}

typedef enum { BRANCH_FOREIGN, BRANCH_TAKEN, BRANCH_PASSED } Branch;

static Branch branch_for(const Renderer *renderer, Span condition, const char *const *holes)
{
	const TypedKeys *typed = &renderer->typed;
	const char *const facts[] = {"RANGES",      typed->keys->are_ranges ? "1" : "0",
	                             "DOUBLE_KEYS", typed->type == C_DOUBLE ? "1" : "0",
	                             "TEXT_KEYS",   typed->type == C_STRING ? "1" : "0",
	                             "IPV6_KEYS",   typed->type == C_IPV6 ? "1" : "0",
	                             NULL};
	bool is_negated = span_starts(condition, "!");
	Span name = span_after(condition, is_negated);
	const char *text =
		hole_text(holes, name) != NULL ? hole_text(holes, name) : hole_text(facts, name);

	if (text == NULL)
		return BRANCH_FOREIGN;

	bool is_true = strcmp(text, "0") != 0;

	return is_true != is_negated ? BRANCH_TAKEN : BRANCH_PASSED;
}

/* The #ifs around a line: a bit for each, the innermost lowest. */
typedef struct {
	unsigned ours;   /* those that are settled here, and are not written */
	unsigned passed; /* those whose branch is left out */
} Nesting;

/* Returns whether the line is to be written. */
static bool follow_line(const Renderer *renderer, Nesting *nesting, Span line,
                        const char *const *holes)
{
	bool is_ours = (nesting->ours & 1) != 0, is_written = nesting->passed == 0;

	if (span_starts(line, "#if")) {
		Branch branch = branch_for(renderer, span_after(line, strlen("#if ")), holes);

		*nesting = (Nesting){nesting->ours << 1 | (branch != BRANCH_FOREIGN),
		                     nesting->passed << 1 | (branch == BRANCH_PASSED)};
		return is_written && branch == BRANCH_FOREIGN;
	}
	if (span_is(line, "#endif"))
		*nesting = (Nesting){nesting->ours >> 1, nesting->passed >> 1};
	else if (span_is(line, "#else"))
		nesting->passed ^= is_ours;
	else
		return is_written;
	return is_written && !is_ours;
}

void put_part(const Renderer *renderer, TemplatePart part, const char *const *holes)
{
	Nesting nesting = {0};

	for (const char *at = part.text; *at != '\0';) {
		Span line = {at, strcspn(at, "\n")};

		if (span_starts(span_trim(line), MARK))
			return;
		at += line.size + 1;
		if (!follow_line(renderer, &nesting, line, holes))
			continue;
		for (unsigned i = 0; i < renderer->depth && line.size > 0; i++)
			put_code(renderer, syntax_of(renderer)->indent);
		put_filled(renderer, line, holes);
		put_code(renderer, "\n");
	}
}

void put_named_part(const Renderer *renderer, const char *const *name_and_holes)
{
	put_part(renderer, part_named(renderer, name_and_holes[0]), name_and_holes + 1);
}

Snippet snippet_of(const char *format, ...)
{
	Snippet snippet;
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(snippet.text, sizeof snippet.text, format, arguments);
	va_end(arguments);
	return snippet;
}

Snippet literal_in(const Renderer *renderer, uint64_t bits, Notation notation)
{
	const LanguageSyntax *syntax = syntax_of(renderer);

	if (notation == AS_HEX)
		return snippet_of("0x%" PRIx64, bits);
	if (notation == AS_UNSIGNED)
		return snippet_of("%" PRIu64 "%s", bits,
		                  bits > INT64_MAX ? syntax->past_signed : "");
	/* As a literal, the magnitude of the least would overflow. */
	return bits == SIGN_BIT ? snippet_of("%s", syntax->least_integer)
	                        : snippet_of("%" PRId64, (int64_t)bits);
}

Snippet literal_of(uint64_t bits, Notation notation)
{
	return literal_in(&(Renderer){.language = LANGUAGE_C}, bits, notation);
}

Snippet operation(Operator sign, const char *left, const char *right)
{
	return snippet_of("%s%s%s%s%s", sign.before, left, sign.between, right, sign.after);
}

Snippet integer_type(const Renderer *renderer, unsigned bits, bool is_signed)
{
	const LanguageSyntax *syntax = syntax_of(renderer);

	return snippet_of("%s%u%s", syntax->integer_starts[is_signed], bits, syntax->integer_end);
}
