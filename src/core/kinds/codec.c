#include "core/kinds/codec.h"

#include <limits.h>

#include "base/bits.h"
#include "base/memory.h"

const KindOfKey *const key_kinds[KEY_KINDS] = {
	[KEYS_UNSETTLED] = &dec_kind, [KEYS_DEC] = &dec_kind, [KEYS_HEX] = &hex_kind,
	[KEYS_TEXT] = &text_kind,     [KEYS_IP] = &ip_kind,
};

KeyKind key_kind_named(Span name)
{
	for (KeyKind kind = KEYS_DEC; kind < KEY_KINDS; kind++)
		if (span_is(span_trim(name), key_kinds[kind]->name))
			return kind;
	return KEYS_UNSETTLED;
}

Span key_printed(const Codec *codec, KeyCode code, KeyBuffer *buffer)
{
	Span spelling = codec_spell(codec, code, buffer);

	return kind_of(codec)->is_numeric ? spelling : text_escape(spelling, buffer->bytes);
}

Phrase key_shown(const Codec *codec, KeyCode code)
{
	KeyBuffer buffer;
	Span key = key_printed(codec, code, &buffer);
	Phrase shown = {""};

	APPEND(shown.text, "%.*s", SHOWN(key));
	return shown;
}

KeyCode codec_least(Codec *codec)
{
	KeyCode least;

	(void)key_parse_start(codec, span_of(kind_of(codec)->least), (Place){0}, &least);
	return least;
}

int codec_compare(const Codec *codec, KeyCode a, KeyCode b)
{
	const KindOfKey *kind = kind_of(codec);
	KeyBuffer form_a, form_b;

	if (!code_is_pooled(codec, a) && !code_is_pooled(codec, b))
		return (a > b) - (a < b);
	return span_compare(kind->sort_form(codec, a, &form_a), kind->sort_form(codec, b, &form_b));
}

typedef struct {
	const Codec *codec;
	const Item *items;
	KeyBuffer *form;
} Sorting;

static Span form_of_item(const void *context, uint64_t index)
{
	const Sorting *sorting = context;

	return kind_of(sorting->codec)
	        ->sort_form(sorting->codec, sorting->items[index].key, sorting->form);
}

static void sort_by_form(const Codec *codec, Item *items, size_t count)
{
	Item *order = NEW(Item, count);
	KeyBuffer form;
	Sorting sorting = {codec, items, &form};

	for (size_t i = 0; i < count; i++)
		order[i].value = i;
	sort_items_by_text(order, count, form_of_item, &sorting);
	for (size_t i = 0; i < count; i++)
		order[i] = items[order[i].value];
	memcpy(items, order, count * sizeof *items);
	free(order);
}

/* Numbers seldom share a word, so this looks into the pool just once for most, and in its order. */
static void sort_by_words(const Codec *codec, Item *items, size_t count)
{
	const KindOfKey *kind = kind_of(codec);
	Item *order = NEW(Item, count),
	     *unsorted = memcpy(NEW(Item, count), items, count * sizeof *items);
	WordScale scale = {.places = INT_MAX};

	for (size_t i = 0; i < count && kind->scale != NULL; i++) {
		WordScale own = kind->scale(codec, items[i].key, items[i].key);

		scale.places = MIN(scale.places, own.places);
	}
	for (size_t i = 0; i < count; i++)
		order[i] = (Item){kind->word(codec, &scale, items[i].key), i};
	sort_items(order, count);
	for (size_t i = 0; i < count; i++)
		items[i] = unsorted[order[i].value];
	free(unsorted);
	for (size_t first = 0, end = 0; first < count; first = end) {
		bool are_equal = true;

		for (; end < count && order[end].key == order[first].key; end++)
			are_equal &= items[end].key == items[first].key;
		if (!are_equal)
			sort_by_form(codec, items + first, end - first);
	}
	free(order);
}

void codec_sort(const Codec *codec, Item *items, size_t count)
{
	KeyCode all = 0;

	for (size_t i = 0; i < count; i++)
		all |= items[i].key;
	if (!code_is_pooled(codec, all))
		sort_items(items, count);
	else if (kind_of(codec)->is_numeric)
		sort_by_words(codec, items, count);
	else
		sort_by_form(codec, items, count);
}

void codec_free(Codec *codec)
{
	pool_free(&codec->spellings);
}

KeyCode key_in_lower_case(Codec *codec, KeyCode code)
{
	KeyBuffer buffer, lower;
	Span text = codec_spell(codec, code, &buffer);

	for (size_t i = 0; i < text.size; i++)
		lower.bytes[i] = in_lower_case(text.bytes[i]);
	return codec_intern(codec, (Span){lower.bytes, text.size});
}
