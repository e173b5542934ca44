/* What kind of key a file holds, when nobody said. */
#ifndef GUESS_KIND_VOTE_H
#define GUESS_KIND_VOTE_H

#include "read/text/key_reader.h"

/* An all-zero KindVote is empty. */
typedef struct {
	size_t total, shapes[SHAPES];
	size_t addresses;     /* of those that have the shape of text */
	size_t all_hex;       /* keys of hex digits alone */
	size_t mixed_hex;     /* of those, the ones with both a digit and a letter */
	size_t hex_width;     /* of the first */
	Place other_width;    /* of the first that differs; else line 0 */
	size_t interrupting;  /* other keys after the first of them */
	Occurrences exponent; /* of those that are decimals too, the ones with an e */
	Occurrences grouped;  /* keys such as 1.250, whose point may mark thousands */
	size_t short_keys;    /* of up to three bytes */
} KindVote;

void kind_vote_add(KindVote *vote, Span key, Place place);

/* KEYS_UNSETTLED if there were no keys. */
KeyKind kind_vote_result(const KindVote *vote);

/* Whether they would be of the kind ip, were that to be found unaided. */
static inline bool kind_vote_has_addresses(const KindVote *vote)
{
	return vote->addresses > 0 && 2 * vote->addresses >= vote->shapes[SHAPE_TEXT] &&
	       4 * vote->addresses >= vote->total;
}

/* Dies if the keys may as well be hex without 0x. Returns Reading.hex_width. */
size_t kind_vote_check(const KindVote *vote, const ReadRequest *request);

#endif
