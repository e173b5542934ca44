#include "draw/label.h"

#include "base/bits.h"
#include "kinds/codec.h"

void label_set(Label *label, Span text, size_t most_columns)
{
	static const char dots[] = "...";

	text.size = MIN(text.size, MAX_KEY_BYTES);
	label->size = utf8_make_printable(text, label->text);
	label->columns = utf8_columns(label_span(label));
	if (label->columns <= most_columns)
		return;

	Span rest = label_span(label);

	for (label->columns = strlen(dots);;) {
		Span character = {rest.bytes, utf8_printable_size(rest)};

		if (label->columns + utf8_columns(character) > most_columns)
			break;
		label->columns += utf8_columns(character);
		rest = span_after(rest, character.size);
	}
	label->size -= rest.size;
	memcpy(label->text + label->size, dots, sizeof dots);
	label->size += strlen(dots);
}

void label_set_key(Label *label, const Keys *keys, uint32_t rank, size_t most_columns)
{
	KeyBuffer buffer;

	label_set(label, key_printed(&keys->codec, keys->codes[rank], &buffer), most_columns);
	if (!keys->are_ranges)
		return;
	memcpy(label->text + label->size, RANGE_MARK, sizeof RANGE_MARK);
	label->size += strlen(RANGE_MARK);
	label->columns += strlen(RANGE_MARK);
}
