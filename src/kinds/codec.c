#include "kinds/codec.h"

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

void codec_sort(const Codec *codec, Item *items, size_t count)
{
	KeyCode all = 0;

	for (size_t i = 0; i < count; i++)
		all |= items[i].key;
	if (!code_is_pooled(codec, all)) {
		sort_items(items, count);
		return;
	}

	Item *order = NEW(Item, count);
	KeyBuffer form;
	Sorting sorting = {codec, items, &form};

	for (size_t i = 0; i < count; i++)
		order[i].value = i;
	sort_items_by_text(order, count, form_of_item, &sorting);
	for (size_t i = 0; i < count; i++)
		order[i] = items[order[i].value];
	for (size_t i = 0; i < count; i++)
		items[i] = order[i];
	free(order);
}

void codec_free(Codec *codec)
{
	pool_free(&codec->spellings);
}
