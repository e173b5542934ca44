/* The names of a table's values, as constants. Which get one depends on the table alone. */
#include "base/bits.h"
#include "base/io/output.h"
#include "base/utf8.h"
#include "code/emit/lookup.h"

/* The list has a blank on both sides of each word. */
static bool is_listed(const char *list, const char *start, Span end)
{
	return end.size < 32 &&
	       strstr(list, FORMAT(" %s%.*s ", start, (int)end.size, end.bytes)) != NULL;
}

/* With some prefixes, a constant would hide a keyword or a name from the standard headers. */
static bool is_standard(const char *prefix, Span name)
{
	static const char keywords[] =
		" and_eq co_await co_return co_yield const_cast dynamic_cast not_eq or_eq "
		"reinterpret_cast static_assert static_cast thread_local typeof_unqual xor_eq ";
	static const char *const families[] = {"int",   "uint", "size", "ptrdiff", "wchar",
	                                       "char",  "INT",  "UINT", "SIZE",    "PTRDIFF",
	                                       "WCHAR", "DBL",  "FLT"};
	bool is_of_family = false;

	for (size_t i = 0; i < COUNT_OF(families); i++)
		is_of_family |= span_starts(span_of(prefix), families[i]);
	return is_listed(keywords, FORMAT("%s_", prefix), name) ||
	       (is_of_family && is_listed(" t C MAX MIN ", "", name));
}

/*
 * The constants are macros, and come last, so their names may be those of the header's internals.
 */
void put_c_constants(const Renderer *renderer, const Pool *names)
{
	static const char own[] =
		" CODE_H FINGER_INIT NAME_COUNT NONE finger get get_from key names value ";

	for (size_t i = 0; i < names->count; i++) {
		Span name = pool_get(names, i);

		if (!is_identifier(name) || is_listed(own, "", name) ||
		    is_standard(renderer->prefix, name))
			continue;
		put_code(renderer, "#define lf_");
		put_span(name);
		put_format(" %zu\n", i);
	}
}

static bool is_utf8(Span text)
{
	uint32_t character;

	while (text.size > 0 && utf8_decode(text, &character) > 0)
		text = span_after(text, utf8_decode(text, &character));
	return text.size == 0;
}

static void put_rust_string(Span text, bool as_bytes)
{
	put_string(as_bytes ? "    b\"" : "    \"");
	while (text.size > 0) {
		uint32_t character = (unsigned char)text.bytes[0];

		text = span_after(text, as_bytes ? 1 : utf8_decode(text, &character));
		if (character < ' ' || character > '~')
			put_format(as_bytes ? "\\x%02x" : "\\u{%x}", (unsigned)character);
		else
			put_format("%s%c", character == '"' || character == '\\' ? "\\" : "",
			           (char)character);
	}
	put_string("\",\n");
}

void put_rust_names(const Renderer *renderer, const Pool *names)
{
	static const char taken[] = " NAMES NONE Self _ crate get get_from self super ";
	static const char keywords[] =
		" abstract as async await become box break const continue do dyn else enum extern false final "
		"fn for gen if impl in let loop macro match mod move mut override priv pub ref return static "
		"struct trait true try type typeof unsafe unsized use virtual where while yield ";
	bool as_bytes = false;

	for (size_t i = 0; i < names->count; i++)
		as_bytes |= !is_utf8(pool_get(names, i));
	PUT_PART(renderer, "names", "NAME_TYPE", as_bytes ? "[u8]" : "str", "COUNT",
	         DECIMAL(names->count));
	for (size_t i = 0; i < names->count; i++)
		put_rust_string(pool_get(names, i), as_bytes);
	PUT_PART(renderer, "constants");
	for (size_t i = 0; i < names->count; i++) {
		Span name = pool_get(names, i);

		if (!is_identifier(name) || is_listed(taken, "", name))
			continue;
		put_format("    /// Its index in `NAMES`.\n    pub const %s",
		           is_listed(keywords, "", name) ? "r#" : "");
		put_span(name);
		put_format(": super::Value = %zu;\n", i);
	}
	put_string("}\n");
}
