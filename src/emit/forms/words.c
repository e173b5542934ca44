#include "emit/forms/words.h"

#include <inttypes.h>

#include "base/bits.h"
#include "base/memory.h"
#include "emit/key_types.h"
#include "io/output.h"

#define SIGN_BIT (UINT64_C(1) << 63)

/* Each of these two has a twin below, in the text that we write. */
static uint64_t word_of_double(uint64_t bits)
{
	return bits > SIGN_BIT ? ~bits : bits | SIGN_BIT;
}

static uint64_t word_of_text(Span text)
{
	uint64_t word = 0;

	for (size_t i = 0; i < MIN(text.size, sizeof word); i++)
		word |= (uint64_t)(unsigned char)text.bytes[i] << (56 - 8 * i);
	return word;
}

Words words_of(const CSource *source)
{
	const Keys *keys = source->keys;
	Words words = {NEW(uint64_t, source->reachable), source->reachable, AS_HEX, 0};
	KeyBuffer buffer;

	if (keys->codec.kind == KEYS_DEC && c_type_is_integer(source->type))
		words.notation = source->type == C_SIGNED ? AS_SIGNED : AS_UNSIGNED;
	if (source->type == C_STRING)
		words.shared =
			text_kind.scale(&keys->codec, keys->codes[0], keys->codes[keys->count - 1])
				.shared;
	for (uint32_t rank = 0; rank < words.count; rank++) {
		KeyCode code = keys->codes[rank];

		if (source->type == C_STRING)
			words.values[rank] = word_of_text(
				span_after(codec_spell(&keys->codec, code, &buffer), words.shared));
		else if (source->type == C_DOUBLE)
			words.values[rank] = word_of_double(c_key_bits(source, code));
		else
			words.values[rank] = c_key_bits(source, code);
	}
	return words;
}

/* How many words lie less than so far from the first, or with `or_as_far`, no further. */
static uint32_t count_nearer(const Words *words, uint64_t offset, bool or_as_far)
{
	uint32_t low = 0, high = words->count;

	while (low < high) {
		uint32_t middle = low + (high - low) / 2;
		uint64_t found = word_offset(words, middle);

		if (found < offset || (or_as_far && found == offset))
			low = middle + 1;
		else
			high = middle;
	}
	return low;
}

uint32_t first_with_word(const Words *words, uint32_t rank)
{
	return count_nearer(words, word_offset(words, rank), false);
}

uint32_t last_with_word(const Words *words, uint32_t rank)
{
	return count_nearer(words, word_offset(words, rank), true) - 1;
}

void put_words(CSource *source, const Words *words)
{
	put_c_array(source, "words", (Numbers){words->values, words->count, words->notation});
}

void put_offset(const CSource *source, const Words *words, unsigned shift, uint64_t buckets)
{
	uint64_t least = words->notation == AS_SIGNED ? SIGN_BIT : 0;
	CNumber first = c_number(words->values[0], words->notation);

	put_c(source, "\tuint64_t offset = @_CAST(uint64_t, word) - @_CAST(uint64_t, %s);\n\n",
	      first.text);
	if (source->keys->are_ranges && words->values[0] != least)
		put_format("\tif (word < %s)\n\t\treturn -1;\n", first.text);
	put_string("\tif (offset");
	if (shift > 0)
		put_format(" >> %u", shift);
	put_c(source, " >= %" PRIu64 ")\n\t\treturn `-1`%" PRIu32 "`;\n", buckets,
	      words->count - 1);
}

static void put_word_of_double(const CSource *source)
{
	put_c(source,
	      "/* Its bits, in the order of the numbers. The zeros are one, and NaN is above all. */\n"
	      "@_INLINE @_word @_word_of(@_key key)\n"
	      "{\n"
	      "\tconst uint64_t sign = 0x8000000000000000u, infinity = 0x7ff0000000000000u;\n"
	      "\tuint64_t bits;\n"
	      "\n"
	      "\tmemcpy(&bits, &key, sizeof bits);\n"
	      "\treturn bits > sign && bits <= (sign | infinity) ? ~bits : bits | sign;\n"
	      "}\n\n");
}

static void put_word_of_text(const CSource *source, size_t shared)
{
	put_c(source, "/* Its first eight bytes, past those that all keys share. */\n"
	              "@_INLINE @_word @_word_of(@_key key)\n"
	              "{\n"
	              "\t@_word word = 0;\n"
	              "\tint shift;\n");
	if (shared > 0)
		put_c(source,
		      "\tconst char *shared = @_keys[0];\n"
		      "\tint order;\n"
		      "\n"
		      "\t@_HIDE(key); /* which would warn of a caller's short string */\n"
		      "\torder = strncmp(key, shared, %zu);\n"
		      "\tif (order != 0)\n"
		      "\t\treturn order < 0 ? word : ~word;\n"
		      "\tkey += %zu;",
		      shared, shared);
	put_c(source, "\n"
	              "\tfor (shift = 56; shift >= 0 && *key != '\\0'; shift -= 8)\n"
	              "\t\tword |= @_CAST(@_word, @_CAST(unsigned char, *key++)) << shift;\n"
	              "\treturn word;\n"
	              "}\n\n");
}

static void put_settling(const CSource *source)
{
	put_c(source,
	      "/* Compares the key to those that have the same word as this rank, which is their last. */\n"
	      "@_UNUSED static long @_untie(@_key key, long rank)\n"
	      "{\n"
	      "\tlong low, high = rank + 1, reach = 1;\n"
	      "\n"
	      "\twhile (reach <= rank && @_words[rank - reach] == @_words[rank])\n"
	      "\t\treach *= 2;\n"
	      "\tfor (low = reach <= rank ? high - reach : 0; low < high;) {\n"
	      "\t\tlong middle = low + (high - low) / 2;\n"
	      "\t\tint order = %s(key, @_keys[middle]);\n"
	      "\n"
	      "\t\tif (order == 0)\n"
	      "\t\t\treturn middle;\n"
	      "\t\tif (order < 0)\n"
	      "\t\t\thigh = middle;\n"
	      "\t\telse\n"
	      "\t\t\tlow = middle + 1;\n"
	      "\t}\n"
	      "\treturn `-1`low - 1`;\n"
	      "}\n\n",
	      source->type == C_STRING ? "strcmp" : "@_compare");
	if (source->type != C_STRING) {
		put_c(source,
		      "@_INLINE long @_settle(@_key key, @_word word, long rank)\n"
		      "{\n"
		      "\treturn rank < 0 || @_words[rank] != word ? rank : @_untie(key, rank);\n"
		      "}\n\n");
		return;
	}
	put_c(source,
	      "/* From the word's rank to the key's. They are the same if the word holds its end. */\n"
	      "@_INLINE long @_settle(@_key key, @_word word, long rank)\n"
	      "{\n"
	      "\tif (((word & 0xff) == 0 && word != 0) || rank < 0`` || @_words[rank] != word`)\n"
	      "\t\treturn rank;\n"
	      "\treturn @_untie(key, rank);\n"
	      "}\n\n");
}

static void put_key_search(const CSource *source, const char *head, const char *call)
{
	put_c(source, "%s@_key key)\n{\n", head);
	if (c_type_is_wide(source->type))
		put_c(source,
		      "\t@_word word = @_word_of(key);\n\n\treturn @_settle(key, word, %sword));\n",
		      call);
	else
		put_c(source, "\treturn %s%s);\n", call,
		      source->type == C_DOUBLE ? "@_word_of(key)" : "key");
	put_string("}\n\n");
}

void put_key_searches(CSource *source, const Words *words)
{
	if (source->type == C_DOUBLE)
		put_word_of_double(source);
	if (c_type_is_wide(source->type))
		put_c_key_array(source);
	if (source->type == C_STRING)
		put_word_of_text(source, words->shared);
	if (source->type == C_IPV6) {
		put_c(source, "@_INLINE @_word @_word_of(@_key key)\n{\n\treturn key.high;\n}\n\n");
		put_c_compare(source);
	}
	if (c_type_is_wide(source->type))
		put_settling(source);
	put_key_search(source, "@_UNUSED static inline long @_find(", "@_search(");
	put_key_search(source, "@_INLINE long @_seek(@_finger *finger, ", "@_follow(finger, ");
}
