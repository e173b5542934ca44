/*
 * Keys as single words. A hex key is its value, and so is a decimal integer of up to 18 digits.
 * Any other key is the number of its spelling in a pool. Equal keys have equal codes.
 */
#ifndef CORE_CODEC_H
#define CORE_CODEC_H

#include "base/pool.h"
#include "core/limits.h"

typedef enum { KEYS_UNSETTLED, KEYS_DEC, KEYS_HEX, KEYS_TEXT } KeyKind;

typedef uint64_t KeyCode;

/* An all-zero Codec is ready, and of no kind yet. */
typedef struct {
	KeyKind kind;
	Pool spellings;
} Codec;

enum { CODED_DIGITS = 18 };

#define CODE_OF_ZERO (UINT64_C(1) << 62)
#define CODE_POOLED (UINT64_C(1) << 63)

/* Room for any key's spelling, even with every byte escaped. */
typedef struct {
	char bytes[2 * MAX_KEY_BYTES];
} KeyBuffer;

/* "dec", "hex" and "text", in the order of KeyKind, then NULL. */
extern const char *const key_kind_names[];

const char *key_kind_name(KeyKind kind);

static inline KeyCode code_of_integer(int64_t value)
{
	return CODE_OF_ZERO + (uint64_t)value;
}

static inline int64_t integer_of_code(KeyCode code)
{
	return (int64_t)code - (int64_t)CODE_OF_ZERO;
}

static inline bool code_is_integer(const Codec *codec, KeyCode code)
{
	return codec->kind == KEYS_DEC && code < CODE_POOLED;
}

static inline bool code_is_pooled(const Codec *codec, KeyCode code)
{
	return codec->kind != KEYS_HEX && code >= CODE_POOLED;
}

/* For a text key, or a decimal without exponent or spare zeros that code_of_integer cannot take. */
KeyCode codec_intern(Codec *codec, Span spelling);

/* The key's one proper spelling, unescaped. Valid until the codec or the buffer changes. */
Span codec_spell(const Codec *codec, KeyCode code, KeyBuffer *buffer);

/* Whether a key is an integer, of any size. */
bool codec_is_integer(const Codec *codec, KeyCode code);

/* The integer after another. Returns false past the last hex key. */
bool codec_next_integer(Codec *codec, KeyCode code, KeyCode *next);

int codec_compare(const Codec *codec, KeyCode a, KeyCode b);

/* Puts items whose keys are codes into the order of those keys. */
void codec_sort(const Codec *codec, Item *items, size_t count);

void codec_free(Codec *codec);

/* Writes a number's digits so that they stop at `end`, and returns where they start. */
char *spell_unsigned(uint64_t value, char *end);

#endif
