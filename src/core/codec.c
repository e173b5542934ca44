#include "core/codec.h"

#include "base/memory.h"

const char *const key_kind_names[] = {"dec", "hex", "text", NULL};

const char *key_kind_name(KeyKind kind)
{
	return key_kind_names[kind == KEYS_UNSETTLED ? 0 : kind - KEYS_DEC];
}

KeyCode codec_intern(Codec *codec, Span spelling)
{
	return CODE_POOLED | pool_intern(&codec->spellings, spelling);
}

char *spell_unsigned(uint64_t value, char *end)
{
	static const char pairs[] = "00010203040506070809101112131415161718192021222324"
				    "25262728293031323334353637383940414243444546474849"
				    "50515253545556575859606162636465666768697071727374"
				    "75767778798081828384858687888990919293949596979899";

	for (;; value /= 100) {
		end -= 2;
		memcpy(end, pairs + 2 * (value % 100), 2);
		if (value < 100)
			return end + (value < 10);
	}
}

Span codec_spell(const Codec *codec, KeyCode code, KeyBuffer *buffer)
{
	char *end = buffer->bytes + sizeof buffer->bytes, *start = end;

	if (code_is_pooled(codec, code))
		return pool_get(&codec->spellings, (size_t)(code - CODE_POOLED));
	if (codec->kind == KEYS_HEX) {
		do
			*--start = "0123456789abcdef"[code & 15];
		while ((code >>= 4) != 0);
		*--start = 'x';
		*--start = '0';
	} else if (code >= CODE_OF_ZERO) {
		start = spell_unsigned(code - CODE_OF_ZERO, end);
	} else {
		start = spell_unsigned(CODE_OF_ZERO - code, end);
		*--start = '-';
	}
	return span_between(start, end);
}

bool codec_is_integer(const Codec *codec, KeyCode code)
{
	KeyBuffer buffer;

	return !code_is_pooled(codec, code) ||
	       (codec->kind == KEYS_DEC && !span_has(codec_spell(codec, code, &buffer), '.'));
}

bool codec_next_integer(Codec *codec, KeyCode code, KeyCode *next)
{
	const int64_t most_coded = INT64_C(999999999999999999);
	KeyBuffer buffer, sum;

	*next = code + 1;
	if (codec->kind == KEYS_HEX || (code < CODE_POOLED && integer_of_code(code) < most_coded))
		return *next != 0;

	Span spelling = codec_spell(codec, code, &buffer);
	bool negative = span_starts(spelling, "-");
	Span digits = span_after(spelling, negative);
	char *start = sum.bytes + 1, *end = start + 1 + digits.size, *digit = end - 1;

	*start = '0';
	memcpy(start + 1, digits.bytes, digits.size);
	for (; *digit == (negative ? '0' : '9'); digit--)
		*digit = negative ? '9' : '0';
	*digit = (char)(*digit + (negative ? -1 : 1));
	while (*start == '0')
		start++;
	if (negative)
		*--start = '-';
	*next = negative && end - start == 1 + CODED_DIGITS
	                ? code_of_integer(-most_coded)
	                : codec_intern(codec, span_between(start, end));
	return true;
}

/*
 * Text without NUL that sorts as the key does. For a decimal that is its sign, the length of its
 * whole part, and its digits; for a negative one these are inverted, and a last high byte puts
 * -1.5 before -1.
 */
static Span sort_form(const Codec *codec, KeyCode code, KeyBuffer *form)
{
	KeyBuffer buffer;

	if (codec->kind == KEYS_TEXT)
		return codec_spell(codec, code, form);

	Span digits = codec_spell(codec, code, &buffer);
	bool negative = digits.bytes[0] == '-';

	digits = span_after(digits, negative);
	const char *point = memchr(digits.bytes, '.', digits.size);
	size_t whole = point == NULL ? digits.size : (size_t)(point - digits.bytes);
	size_t size = 3 + digits.size;

	form->bytes[0] = 2;
	form->bytes[1] = (char)(1 + whole / 100);
	form->bytes[2] = (char)(1 + whole % 100);
	memcpy(form->bytes + 3, digits.bytes, digits.size);
	if (negative) {
		for (size_t i = 1; i < size; i++)
			form->bytes[i] = (char)(126 - form->bytes[i]);
		form->bytes[0] = 1;
		form->bytes[size++] = 127;
	}
	return (Span){form->bytes, size};
}

int codec_compare(const Codec *codec, KeyCode a, KeyCode b)
{
	KeyBuffer form_a, form_b;

	if (!code_is_pooled(codec, a) && !code_is_pooled(codec, b))
		return (a > b) - (a < b);
	return span_compare(sort_form(codec, a, &form_a), sort_form(codec, b, &form_b));
}

typedef struct {
	const Codec *codec;
	const Item *items;
	KeyBuffer *form;
} Sorting;

static Span form_of_item(const void *context, uint64_t index)
{
	const Sorting *sorting = context;

	return sort_form(sorting->codec, sorting->items[index].key, sorting->form);
}

void codec_sort(const Codec *codec, Item *items, size_t count)
{
	if (codec->spellings.count == 0) {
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
