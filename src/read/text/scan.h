/* What the fast paths share: finding bytes and reading numbers, many bytes at a time. */
#ifndef TEXT_SCAN_H
#define TEXT_SCAN_H

#include "base/bits.h"
#include "core/kinds/dec.h"
#include "read/text/lines.h"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

/* Finds bytes in text, sixteen at a time. Bit i of a result stands for byte i. */
enum { MARK_STRIDE = 16 };

/* The bytes that are at most `most`, which is below 0x80, once the bits of `flip` are flipped. */
static inline unsigned marks_up_to(const char *text, char most, char flip)
{
#ifdef __SSE2__
	__m128i bytes = _mm_xor_si128(_mm_loadu_si128((const void *)text), _mm_set1_epi8(flip));
	__m128i capped = _mm_min_epu8(bytes, _mm_set1_epi8(most));

	return (unsigned)_mm_movemask_epi8(_mm_cmpeq_epi8(bytes, capped));
#else
	unsigned marks = 0;

	for (size_t i = 0; i < MARK_STRIDE; i += 8) {
		uint64_t word = load_word(text + i) ^ (uint8_t)flip * EACH_BYTE;
		uint64_t low = 0x7f * EACH_BYTE;
		uint64_t tops = ~(((word & low) + (low - (uint8_t)most * EACH_BYTE)) | word | low);

		/* The product gathers the top bit of each byte. */
		marks |= (unsigned)((tops >> 7) * UINT64_C(0x0102040810204080) >> 56) << i;
	}
	return marks;
#endif
}

static inline unsigned marks_equal(const char *text, char byte)
{
	return marks_up_to(text, 0, byte);
}

enum { STRIDE = 64, MOST_DIGITS = 16 };

_Static_assert((int)STRIDE <= (int)LINES_MARGIN, "a stride may start at the end of the input");

/* The same two for a whole stride. */
static inline uint64_t find_up_to(const char *text, char most, char flip)
{
	return marks_up_to(text, most, flip) | (uint64_t)marks_up_to(text + 16, most, flip) << 16 |
	       (uint64_t)marks_up_to(text + 32, most, flip) << 32 |
	       (uint64_t)marks_up_to(text + 48, most, flip) << 48;
}

static inline uint64_t find_equal(const char *text, char byte)
{
	return find_up_to(text, 0, byte);
}

/* From offset n, this keeps the last n of 16 bytes. */
static const char keep_last[] = "\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0"
				"\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff";

#ifdef __SSE2__
/* Reads the 1 to 16 bytes before `end`. Returns whether they are all digits. */
static inline bool read_digits(const char *end, size_t size, uint64_t *value)
{
	__m128i bytes =
		_mm_xor_si128(_mm_loadu_si128((const void *)(end - 16)), _mm_set1_epi8('0'));
	__m128i digits = _mm_and_si128(bytes, _mm_loadu_si128((const void *)(keep_last + size)));

	/* Neighbours join into 8 numbers of two digits, then 4 of four, then 2 of eight. */
	__m128i twos = _mm_srli_epi16(_mm_mullo_epi16(digits, _mm_set1_epi16(10 << 8 | 1)), 8);
	__m128i fours = _mm_madd_epi16(twos, _mm_set1_epi32(1 << 16 | 100));
	__m128i eights =
		_mm_madd_epi16(_mm_packs_epi32(fours, fours), _mm_set1_epi32(1 << 16 | 10000));
	uint32_t halves[4];

	memcpy(halves, &eights, sizeof halves);
	*value = halves[0] * UINT64_C(100000000) + halves[1];
	return _mm_movemask_epi8(_mm_adds_epu8(digits, _mm_set1_epi8(0x80 - 10))) == 0;
}
#else
/* The value of eight digits, each 0 to 9 in a byte, the most significant in the lowest. */
static inline uint64_t eight_digits(uint64_t digits)
{
	digits = (digits * (10 << 8 | 1)) >> 8 & UINT64_C(0x00ff00ff00ff00ff);
	digits = (digits * (100 << 16 | 1)) >> 16 & UINT64_C(0x0000ffff0000ffff);
	return (digits * (UINT64_C(10000) << 32 | 1)) >> 32;
}

static inline bool read_digits(const char *end, size_t size, uint64_t *value)
{
	uint64_t high = (load_word(end - 16) ^ '0' * EACH_BYTE) & load_word(keep_last + size);
	uint64_t low = (load_word(end - 8) ^ '0' * EACH_BYTE) & load_word(keep_last + size + 8);
	uint64_t past_nine = (0x80 - 10) * EACH_BYTE;

	*value = eight_digits(high) * 100000000 + eight_digits(low);
	return (((high + past_nine) | high | (low + past_nine) | low) & 0x80 * EACH_BYTE) == 0;
}
#endif

ALWAYS_INLINE bool read_decimal(const char *line, const char *end, KeyCode *key)
{
	uint64_t negative = *line == '-', value;
	size_t size = (size_t)(end - line) - (size_t)negative;

	if (size - 1 >= MOST_DIGITS || !read_digits(end, size, &value))
		return false;
	*key = CODE_OF_ZERO + ((value ^ (0 - negative)) + negative);
	return true;
}

static inline bool read_hex(const char *line, const char *end, KeyCode *key)
{
	return (size_t)(end - line) <= MOST_DIGITS + 2 &&
	       parse_hex(span_between(line, end), key) == HEX_VALID;
}

static inline bool is_filler(char byte)
{
	return is_blank(byte) || byte == ',' || byte == ';' || byte == '"';
}

static inline bool starts_plainly(const char *text)
{
	while (is_filler(*text))
		text++;
	return (unsigned char)*text > '%' && *text != BYTE_ORDER_MARK[0];
}

#endif
