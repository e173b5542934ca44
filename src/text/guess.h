/* What kind of key some text is, when nobody said. */
#ifndef TEXT_GUESS_H
#define TEXT_GUESS_H

#include "base/message.h"
#include "core/codec.h"

typedef enum {
	SHAPE_DECIMAL,
	SHAPE_PREFIXED_HEX,
	SHAPE_BARE_HEX, /* hex digits, and no decimal number */
	SHAPE_COMMA_NUMBER,
	SHAPE_SEVERAL_NUMBERS,
	SHAPE_DRESSED_NUMBER, /* with a currency or percent sign, brackets, or odd separators */
	SHAPE_TEXT,
	SHAPES
} Shape;

Shape shape_of(Span text);

static inline bool shape_is_number(Shape shape)
{
	return shape == SHAPE_DECIMAL || shape == SHAPE_PREFIXED_HEX;
}

/* Whether text that is no valid key is still so like one that it must not pass for a title. */
bool is_meant_as_number(Span text);

/* Whether a line starts with #, and not with a spreadsheet's error value such as #N/A. */
bool is_hash_line(Span line);

/* Whether a line reads as a remark, and not as a key such as #red. */
bool is_remark(Span line);

/* Takes the next word off the text; false if none is left. A list also splits at , and ;. */
bool take_word(Span *text, bool in_list, Span *word);

/* An all-zero Ballot is empty. */
typedef struct {
	size_t total, shapes[SHAPES];
	size_t all_hex;      /* keys of hex digits alone */
	size_t mixed_hex;    /* of those, the ones with both a digit and a letter */
	size_t hex_width;    /* of the first */
	Place other_width;   /* of the first that differs; else line 0 */
	size_t interrupting; /* other keys after the first of them */
} Ballot;

void ballot_add(Ballot *ballot, Span key, Place place);

/* Whether the keys are hex numbers without 0x. Of one width, they sort rightly as text. */
bool ballot_is_bare_hex(const Ballot *ballot);

/* KEYS_UNSETTLED if there were no keys. Dies, offering the remedy, if they are ambiguous. */
KeyKind ballot_result(const Ballot *ballot, const char *remedy);

_Noreturn void die_of_bare_hex(Place place, const char *remedy);

#endif
