/*
 * What a kind of key can do. Each kind has a file that fills in one KindOfKey, and a row in
 * codec.c.
 *
 * A key is held as one word, its code. The commonest keys are their own codes, in their own order.
 * Any other key is the number of its bytes in a pool. Equal keys have equal codes.
 */
#ifndef KINDS_KIND_H
#define KINDS_KIND_H

#include "base/limits.h"
#include "base/message.h"
#include "base/pool.h"

typedef enum { KEYS_UNSETTLED, KEYS_DEC, KEYS_HEX, KEYS_TEXT, KEYS_IP, KEY_KINDS } KeyKind;

typedef uint64_t KeyCode;

#define CODE_POOLED (UINT64_C(1) << 63)

/* An all-zero Codec is ready, and of no kind yet. */
typedef struct {
	KeyKind kind;
	Pool spellings;
} Codec;

/* Room for any key's spelling, even with every byte escaped. */
typedef struct {
	char bytes[2 * MAX_KEY_BYTES];
} KeyBuffer;

/* The types that generated code has for keys. */
typedef enum { C_SIGNED, C_UNSIGNED, C_IPV4, C_DOUBLE, C_STRING, C_IPV6, C_TYPES } CType;

/* How a set of keys is squeezed into words, so that few of them share one. */
typedef struct {
	KeyCode first;
	size_t shared; /* text: the bytes that all start with, which the words leave out */
	int places;    /* decimals: how many after the point the words keep; may be negative */
} WordScale;

/* What came of arithmetic. Past the greatest key, the result wraps around. */
typedef enum { SUM_FOUND, SUM_PAST_GREATEST, SUM_IMPOSSIBLE } Sum;

/* Asks KindOfKey.next for the least step that there is. */
#define EVERY_PLACE (~0U)

typedef struct {
	const char *name;      /* as -k and #keys have it */
	const char *adjective; /* for a report */
	const char *noun;      /* for a message about something that is no such key */
	const char *least;     /* the start of a range that has no bottom */
	bool is_numeric;       /* so blanks and punctuation are no part of a key */
	bool has_pool;
	unsigned c_types; /* a bit for each that may hold the keys; the first that does is taken */

	/* Returns false if the text is no such key, and dies if it is one but over a limit. */
	bool (*parse)(Codec *codec, Span text, Place place, KeyCode *code);

	/* Like `parse`, but also takes what only the start of a range can be, such as -inf. */
	bool (*parse_start)(Codec *codec, Span text, Place place, KeyCode *code);

	/* A number of keys, to add to a start that is written so. NULL if `add` is. */
	bool (*parse_size)(Codec *codec, Span text, Span start, KeyCode *size);

	/* The key's one proper spelling, unescaped. */
	Span (*spell)(const Codec *codec, KeyCode code, KeyBuffer *buffer);

	/* Text without NUL that sorts as the key does. These three are NULL without a pool. */
	Span (*sort_form)(const Codec *codec, KeyCode code, KeyBuffer *buffer);

	/*
	 * `word` squeezes a key into a number that never falls as the keys rise. `scale` says how
	 * to do so for the keys from first to last.
	 */
	uint64_t (*word)(const Codec *codec, const WordScale *scale, KeyCode code);
	WordScale (*scale)(const Codec *codec, KeyCode first, KeyCode last);

	bool (*is_integer)(const Codec *codec, KeyCode code);

	/* The key after this one. Decimals step by a unit of so many places after the point. */
	Sum (*next)(Codec *codec, KeyCode code, unsigned places, KeyCode *next);

	/* a + b, or a - b. NULL if the keys are no numbers. */
	Sum (*add)(Codec *codec, KeyCode a, KeyCode b, bool subtracts, KeyCode *sum);
} KindOfKey;

extern const KindOfKey dec_kind, hex_kind, text_kind, ip_kind;

static inline KeyCode codec_intern(Codec *codec, Span bytes)
{
	return CODE_POOLED | pool_intern(&codec->spellings, bytes);
}

/* Valid until the codec changes. */
static inline Span codec_pooled(const Codec *codec, KeyCode code)
{
	return pool_get(&codec->spellings, (size_t)(code - CODE_POOLED));
}

/* For the kinds whose keys are all integers. */
static inline bool is_always_integer(const Codec *codec, KeyCode code)
{
	(void)codec;
	(void)code;
	return true;
}

#endif
