/* Finds bytes in text, sixteen at a time. Bit i of a result stands for byte i. */
#ifndef TEXT_MARKS_H
#define TEXT_MARKS_H

#include "base/bits.h"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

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

#endif
