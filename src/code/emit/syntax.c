#include "code/emit/syntax.h"

#include "base/bits.h"
#include "base/utf8.h"

bool is_listed_word(const char *list, Span word)
{
	Phrase padded = {""};

	APPEND(padded.text, " %.*s ", SHOWN(word));
	return word.size < SHOWN_BYTES && strstr(list, padded.text) != NULL;
}

/*
 * An escape always has three octal digits, so that a digit may follow it. A ? is escaped, since it
 * could start a trigraph.
 */
static Escape escape_for_c(Span *text, bool as_bytes)
{
	char byte = text->bytes[0];
	unsigned bits = (unsigned char)byte;

	(void)as_bytes;
	*text = span_after(*text, 1);
	if (byte < ' ' || byte > '~')
		return (Escape){{'\\', (char)('0' + bits / 64), (char)('0' + bits / 8 % 8),
		                 (char)('0' + bits % 8)}};
	return strchr("\"'\\?", byte) != NULL ? (Escape){{'\\', byte}} : (Escape){{byte}};
}

static Escape escape_for_rust(Span *text, bool as_bytes)
{
	static const char digits[] = "0123456789abcdef";
	uint32_t character = (unsigned char)text->bytes[0];
	Escape escape = {{(char)character}};

	*text = span_after(*text, as_bytes ? 1 : utf8_decode(*text, &character));
	if (character == '"' || character == '\\')
		return (Escape){{'\\', (char)character}};
	if (character >= ' ' && character <= '~')
		return escape;
	if (as_bytes || character < ' ')
		return (Escape){{'\\', 'x', digits[character / 16], digits[character % 16]}};
	snprintf(escape.text, sizeof escape.text, "\\u{%x}", (unsigned)character & 0xffffff);
	return escape;
}

/* With some prefixes, a constant would hide a keyword or a name from the standard headers. */
static bool is_standard_in_c(const char *prefix, Span name)
{
	static const char *const families[] = {"int",   "uint", "size", "ptrdiff", "wchar",
	                                       "char",  "INT",  "UINT", "SIZE",    "PTRDIFF",
	                                       "WCHAR", "DBL",  "FLT"};
	Prose whole = {""};
	bool is_of_family = false;

	for (size_t i = 0; i < COUNT_OF(families); i++)
		is_of_family |= span_starts(span_of(prefix), families[i]);
	APPEND(whole.text, "%s_%.*s", prefix, SHOWN(name));
	return is_listed_word(syntaxes[LANGUAGE_C].keywords, span_of(whole.text)) ||
	       (is_of_family && is_listed_word(" t C MAX MIN ", name));
}

static Operator initialiser_in_c(Span type, Span expressions)
{
	(void)type;
	return span_starts(expressions, "{") && span_end(expressions)[-1] == '}'
	               ? (Operator){"", NULL, ""}
	               : (Operator){"{", NULL, "}"};
}

/* A tuple, an array, a struct whose fields are named, or one whose fields are numbered. */
static Operator initialiser_in_rust(Span type, Span expressions)
{
	size_t word = 0;

	if (span_starts(type, "(") || span_starts(type, "["))
		return type.bytes[0] == '(' ? (Operator){"(", NULL, ")"}
		                            : (Operator){"[", NULL, "]"};
	while (word < expressions.size && strchr(":,({\"", expressions.bytes[word]) == NULL)
		word++;
	expressions = span_after(expressions, word);
	return span_starts(expressions, ":") && !span_starts(expressions, "::")
	               ? (Operator){"", " { ", " }"}
	               : (Operator){"", "(", ")"};
}

const LanguageSyntax syntaxes[LANGUAGES] = {
	[LANGUAGE_C] =
		{
			.lookup_template = "lookup.h",
			.other_templates = {"basics.h", "texts.h", "values.h"},
			.helpers = {"lf_CAST", "lf_UNUSED", "lf_INLINE", "lf_COLD", "lf_HIDE",
                                    "lf_ODDS", "lf_ASSUME", "lf_KEEP_WIDE", "lf_HALVE"},
			.indent = "\t",
			.item_indent = "\t",
			.comment_start = "/* ",
			.comment_end = " */",
			.key_types = {[C_SIGNED] = "int64_t",
                                      [C_UNSIGNED] = "uint64_t",
                                      [C_IPV4] = "uint32_t",
                                      [C_DOUBLE] = "double",
                                      [C_STRING] = "const char *",
                                      [C_IPV6] = "struct { uint64_t high, low; }"},
			.key_parameter = "lf_key key",
			.text_parameters = "const char *key, size_t length",
			.text_arguments = "key, length",
			.word_of_integer = "lf_CAST(uint64_t, key)",
			.high = "key.high",
			.low = "key.low",
			.value_type = "lf_value",
			.record_type = "lf_record",
			.code_parameter = "uint64_t code",
			.code_and_key_parameters = "uint64_t code, uint64_t key",
			.storages = {"lf_INLINE", "lf_COLD", "lf_UNUSED static inline"},
			.integer_starts = {"uint", "int"},
			.integer_end = "_t",
			.past_signed = "u",
			.least_integer = "INT64_MIN",
			.sum = {"", " + ", ""},
			.difference = {"", " - ", ""},
			.item = {"lf_CAST(uint64_t, ", "[", "])"},
			.outline_at = {"lf_outline(", " + ", ", length)"},
			.cast = {"lf_CAST(lf_value, ", "", ")"},
			.end_of_packed = "",
			.longest_literal = 4095,
			.start_of_bytes = "\"",
			.start_of_byte_slice = "\"",
			.within_line = "\" \"",
			.between_lines = "\"\n\t\"",
			.escape = escape_for_c,
			.keywords =
				" NULL alignas alignof and and_eq asm auto bitand bitor bool break case catch char char16_t "
				"char32_t char8_t class co_await co_return co_yield compl concept const const_cast consteval "
				"constexpr constinit continue decltype default delete do double dynamic_cast else enum errno "
				"explicit export extern false float for friend goto if inline int linux long mutable namespace "
				"new noexcept not not_eq nullptr operator or or_eq private protected public register "
				"reinterpret_cast requires restrict return short signed sizeof static static_assert "
				"static_cast struct switch template this thread_local throw true try typedef typeid typename "
				"typeof typeof_unqual union unix unsigned using virtual void volatile wchar_t while xor xor_eq ",
			.own_names =
				" CODE_H FINGER_INIT NAME_COUNT NONE finger get get_from key names value ",
			.is_standard = is_standard_in_c,
			.keyword_mark = "",
			.column_names = " NAME_COUNT NONE names value ",
			.initialiser = initialiser_in_c,
		},
	[LANGUAGE_RUST] =
		{
			.lookup_template = "lookup.rs",
			.other_templates = {"texts.rs", "values.rs"},
			.helpers = {"item", "seldom", "halve"},
			.indent = "    ",
			.item_indent = "        ",
			.comment_start = "// ",
			.comment_end = "",
			.key_types = {[C_SIGNED] = "i64",
                                      [C_UNSIGNED] = "u64",
                                      [C_IPV4] = "u32",
                                      [C_DOUBLE] = "f64",
                                      [C_STRING] = "&'a [u8]",
                                      [C_IPV6] = "u128"},
			.key_parameter = "Key",
			.text_parameters = "&[u8]",
			.text_arguments = "key",
			.word_of_integer = "key as u64",
			.high = "(key >> 64) as u64",
			.low = "key as u64",
			.value_type = "Value",
			.record_type = "Record",
			.code_parameter = "u64",
			.code_and_key_parameters = "u64, key: u64",
			.storages = {"always", "never", "always"},
			.integer_starts = {"u", "i"},
			.integer_end = "",
			.past_signed = "",
			.least_integer = "i64::MIN",
			.sum = {"u64::wrapping_add(", ", ", ")"},
			.difference = {"u64::wrapping_sub(", ", ", ")"},
			.item = {"item(&", ", ", ")"},
			.outline_at = {"outline(&", "[", " as usize..end])"},
			.cast = {"", " as Value", ""},
			.has_capital_arrays = true,
			.indexes_packed_arrays = true,
			.end_of_packed = ")",
			.longest_literal = SIZE_MAX,
			.start_of_bytes = "*b\"",
			.start_of_byte_slice = "b\"",
			.within_line = "",
			.between_lines = "\\\n        ",
			.escape = escape_for_rust,
			.keywords =
				" Self _ abstract as async await become box break const continue crate do dyn else enum extern "
				"false final fn for gen if impl in let loop macro match mod move mut override priv pub ref "
				"return self static struct super trait true try type typeof unsafe unsized use virtual where "
				"while yield ",
			.own_names = " NAMES NONE Self _ crate get get_from self super ",
			.keyword_mark = "r#",
			.column_names = " NAMES NONE Value ",
			.initialiser = initialiser_in_rust,
		},
};
