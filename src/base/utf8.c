#include "base/utf8.h"

#include "base/bits.h"

typedef struct {
	uint32_t first, last;
} Range;

/* Controls, line separators, direction overrides, and what XML forbids. */
static const Range unprintable[] = {
	{0x00, 0x1f},     {0x7f, 0x9f},     {0x200e, 0x200f}, {0x2028, 0x202e},
	{0x2066, 0x2069}, {0xfeff, 0xfeff}, {0xfffe, 0xffff},
};

/* East Asian scripts and emoji. */
static const Range double_width[] = {
	{0x1100, 0x115f}, {0x2e80, 0xa4cf},   {0xac00, 0xd7a3},   {0xf900, 0xfaff},
	{0xff00, 0xff60}, {0x1f300, 0x1faff}, {0x20000, 0x3ffff},
};

/* The least character that needs so many bytes. */
static const uint32_t least_of_size[] = {0, 0, 0x80, 0x800, 0x10000};

static bool in_ranges(uint32_t character, const Range *ranges, size_t count)
{
	for (size_t i = 0; i < count; i++)
		if (character >= ranges[i].first && character <= ranges[i].last)
			return true;
	return false;
}

size_t utf8_encode(uint32_t character, char *bytes)
{
	static const uint32_t lead[] = {0, 0, 0xc0, 0xe0, 0xf0};
	size_t size = UTF8_MAX_BYTES;

	while (character < least_of_size[size])
		size--;
	for (size_t i = size - 1; i > 0; i--, character >>= 6)
		bytes[i] = (char)(0x80 | (character & 0x3f));
	bytes[0] = (char)(lead[size] | character);
	return size;
}

size_t utf8_decode(Span text, uint32_t *character)
{
	uint32_t lead = (unsigned char)text.bytes[0];
	size_t size = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2;

	*character = lead;
	if (lead < 0x80)
		return 1;
	if (lead < 0xc0 || lead >= 0xf8 || size > text.size)
		return 0;
	*character = lead & (0x7fU >> size);
	for (size_t i = 1; i < size; i++) {
		if (!utf8_is_continuation(text.bytes[i]))
			return 0;
		*character = *character << 6 | ((unsigned char)text.bytes[i] & 0x3fU);
	}

	bool is_surrogate = *character >= 0xd800 && *character <= 0xdfff;

	if (*character < least_of_size[size] || *character > LAST_CODE_POINT || is_surrogate)
		return 0;
	return size;
}

size_t utf8_printable_size(Span text)
{
	uint32_t character;
	size_t size = utf8_decode(text, &character);

	return in_ranges(character, unprintable, COUNT_OF(unprintable)) ? 0 : size;
}

size_t utf8_make_printable(Span text, char *copy)
{
	static const char digits[] = "0123456789abcdef";
	size_t used = 0;

	while (text.size > 0) {
		size_t size = utf8_printable_size(text);
		unsigned byte = (unsigned char)text.bytes[0];

		memcpy(copy + used, text.bytes, size);
		used += size;
		if (size == 0) {
			copy[used++] = '\\';
			copy[used++] = 'x';
			copy[used++] = digits[byte >> 4];
			copy[used++] = digits[byte & 15];
		}
		text = span_after(text, MAX(size, 1));
	}
	copy[used] = '\0';
	return used;
}

size_t utf8_columns(Span text)
{
	size_t columns = 0;

	while (text.size > 0) {
		uint32_t character;
		size_t size = utf8_decode(text, &character);

		columns += in_ranges(character, double_width, COUNT_OF(double_width)) ? 2 : 1;
		text = span_after(text, MAX(size, 1));
	}
	return columns;
}
