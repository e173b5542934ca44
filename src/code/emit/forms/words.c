/* Every form but walk searches words: integers that never fall as the keys rise. */
#include "code/emit/forms/forms.h"

#include "base/memory.h"

Words words_of(const Renderer *renderer)
{
	const Keys *keys = renderer->typed.keys;
	Words words = {NEW(uint64_t, renderer->typed.reachable), renderer->typed.reachable, AS_HEX,
	               0};
	KeyBuffer buffer;

	if (keys->codec.kind == KEYS_DEC && c_type_is_integer(renderer->typed.type))
		words.notation = renderer->typed.type == C_SIGNED ? AS_SIGNED : AS_UNSIGNED;
	if (renderer->typed.type == C_STRING)
		words.shared =
			text_kind.scale(&keys->codec, keys->codes[0], keys->codes[keys->count - 1])
				.shared;
	for (uint32_t rank = 0; rank < words.count; rank++) {
		KeyCode code = keys->codes[rank];

		if (renderer->typed.type == C_STRING)
			words.values[rank] = word_of_text(
				span_after(codec_spell(&keys->codec, code, &buffer), words.shared));
		else if (renderer->typed.type == C_DOUBLE)
			words.values[rank] = word_of_double(typed_bits(&renderer->typed, code));
		else
			words.values[rank] = typed_bits(&renderer->typed, code);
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

void put_offset(const Renderer *renderer, const Words *words, unsigned shift, uint64_t buckets)
{
	bool are_ranges = renderer->typed.keys->are_ranges;
	uint64_t least = words->notation == AS_SIGNED ? SIGN_BIT : 0;

	PUT_PART(renderer, "offset", "FIRST", literal_of(words->values[0], words->notation).text,
	         "HAS_WORDS_BELOW", DECIMAL(are_ranges && words->values[0] != least), "BUCKET",
	         shift > 0 ? FORMAT("offset >> %u", shift) : "offset", "COUNT", DECIMAL(buckets),
	         "RESULT", are_ranges ? DECIMAL(words->count - 1) : "-1");
}

uint64_t hit_width(const Renderer *renderer, const Words *words, uint32_t rank)
{
	uint64_t greatest = words->notation == AS_SIGNED ? INT64_MAX : UINT64_MAX;

	if (!renderer->typed.keys->are_ranges)
		return 1;
	/* The greatest word is left out, lest the width overflow. It only takes the slow way. */
	return (rank + 1 < words->count ? words->values[rank + 1] : greatest) - words->values[rank];
}

void put_last_hit_finger(const Renderer *renderer, const Words *words)
{
	PUT_PART(renderer, "last hit", "ZEROS", "{0, 0, 0}", "LAST", DECIMAL(words->count - 1),
	         "WIDTH", HEX(hit_width(renderer, words, words->count - 1)));
}

void put_key_searches(Renderer *renderer, const Words *words)
{
	CType type = renderer->typed.type;

	if (type == C_DOUBLE)
		PUT_PART(renderer, "word of a double");
	if (!c_type_is_wide(type)) {
		PUT_PART(renderer, "narrow keys", "WORD",
		         type == C_DOUBLE ? "lf_word_of_double(key)" : "key");
		return;
	}
	put_key_array(renderer);
	if (type == C_IPV6)
		PUT_PART(renderer, "comparison");
	PUT_PART(renderer, "wide keys", "SHARED", DECIMAL(words->shared), "COMPARE",
	         type == C_STRING ? "strcmp" : "lf_compare", "MAY_DIFFER",
	         DECIMAL(type == C_IPV6 || renderer->typed.keys->are_ranges));
}
