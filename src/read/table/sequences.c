/* Sequences of code points, from any spelling to the one that Values have. */
#include "read/table/runs.h"

#include <inttypes.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/utf8.h"

/* In UnicodeData.txt a tag such as <compat> stands before a decomposition, and is no part of it. */
static bool take_tag(Span *text)
{
	const char *end = memchr(text->bytes, '>', text->size);

	if (!span_starts(*text, "<") || end == NULL || end + 1 == span_end(*text))
		return false;
	*text = span_between(end + 1, span_end(*text));
	return true;
}

bool sequence_spell(Span text, TextBuffer *spelling)
{
	uint64_t point;

	spelling->size = 0;
	if (span_is(span_trim(text), EMPTY_SEQUENCE)) {
		text_append(spelling, span_of(EMPTY_SEQUENCE));
		return true;
	}
	for (Span word; take_word(&text, false, &word);) {
		Phrase digits = {""};

		if (parse_hex(word, &point) != HEX_VALID || point > LAST_CODE_POINT)
			return false;
		APPEND(digits.text, "%s%04" PRIX64, spelling->size > 0 ? " " : "", point);
		text_append(spelling, span_of(digits.text));
	}
	return spelling->size > 0;
}

Given *sequences_respell(const Pool *texts, const Given *given, size_t count, Pool *spellings)
{
	Given *respelt = NEW(Given, count);
	TextBuffer spelling = {0};
	Occurrences tags = {0};

	for (size_t i = 0; i < count; i++) {
		respelt[i] = given[i];
		if (given[i].value == NONE)
			continue;

		Span text = pool_get(texts, given[i].value);

		if (take_tag(&text))
			occur(&tags, given[i].place);
		if (!sequence_spell(text, &spelling))
			die_at(given[i].place,
			       "%s \"%.*s\" is no sequence, which is code points in hex with blanks "
			       "between, or " EMPTY_SEQUENCE " for none; correct it",
			       given[i].place.line != 0 ? "the value" : "the default", SHOWN(text));
		respelt[i].value =
			(uint32_t)pool_intern(spellings, (Span){spelling.bytes, spelling.size});
	}
	note_occurrences(tags, "left out the tag of", "sequence", ", from here on");
	free(spelling.bytes);
	return respelt;
}
