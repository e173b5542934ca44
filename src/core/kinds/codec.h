/* Keys of any kind: from text, to text, and in order. kind.h says what each kind supplies. */
#ifndef KINDS_CODEC_H
#define KINDS_CODEC_H

#include "core/kinds/dec.h"
#include "core/kinds/text.h"

/* By KeyKind. Keys of no kind yet count as decimals. */
extern const KindOfKey *const key_kinds[KEY_KINDS];

/* KEYS_UNSETTLED if no kind has this name. */
KeyKind key_kind_named(Span name);

/* All the names, for a message. */
#define KEY_KIND_NAMES "dec, hex, text or ip"

static inline const KindOfKey *kind_of(const Codec *codec)
{
	return key_kinds[codec->kind];
}

static inline bool kind_is_numeric(KeyKind kind)
{
	return kind != KEYS_UNSETTLED && key_kinds[kind]->is_numeric;
}

static inline bool code_is_pooled(const Codec *codec, KeyCode code)
{
	return code >= CODE_POOLED && kind_of(codec)->has_pool;
}

static inline bool key_parse(Codec *codec, Span text, Place place, KeyCode *code)
{
	key_check_size(text, place);
	return kind_of(codec)->parse(codec, text, place, code);
}

static inline bool key_parse_start(Codec *codec, Span text, Place place, KeyCode *code)
{
	key_check_size(text, place);
	return kind_of(codec)->parse_start(codec, text, place, code);
}

/* For a key that the source spells, and so is right. */
static inline KeyCode key_of_literal(Codec *codec, const char *text)
{
	KeyCode code = 0;

	(void)key_parse(codec, span_of(text), (Place){0}, &code);
	return code;
}

/* The key with its ASCII letters in lower case. It must be text. */
KeyCode key_in_lower_case(Codec *codec, KeyCode code);

/*
 * A key's spelling, and the same with escapes, as tables print it. Both are valid until the codec
 * or the buffer changes.
 */
static inline Span codec_spell(const Codec *codec, KeyCode code, KeyBuffer *buffer)
{
	return kind_of(codec)->spell(codec, code, buffer);
}

Span key_printed(const Codec *codec, KeyCode code, KeyBuffer *buffer);

/* The printed key for a message, cut short if it is long. */
Phrase key_shown(const Codec *codec, KeyCode code);

/* The start of a range that has no bottom. */
KeyCode codec_least(Codec *codec);

static inline bool codec_is_integer(const Codec *codec, KeyCode code)
{
	return kind_of(codec)->is_integer(codec, code);
}

int codec_compare(const Codec *codec, KeyCode a, KeyCode b);

/* Puts items whose keys are codes into the order of those keys. Equal ones keep their order. */
void codec_sort(const Codec *codec, Item *items, size_t count);

void codec_free(Codec *codec);

#endif
