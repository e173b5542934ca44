#include "text/plain.h"

/* The value of eight digits, each 0 to 9 in a byte, the most significant in the lowest. */
static inline uint64_t eight_digits(uint64_t digits)
{
	digits = (digits * (10 << 8 | 1)) >> 8 & UINT64_C(0x00ff00ff00ff00ff);
	digits = (digits * (100 << 16 | 1)) >> 16 & UINT64_C(0x0000ffff0000ffff);
	return (digits * (UINT64_C(10000) << 32 | 1)) >> 32;
}

size_t plain_read_integers(Input *input, KeyCode *keys, size_t most)
{
	/* From offset n, this keeps the last n of 16 bytes. */
	static const char keep_last[] = "\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0"
					"\xff\xff\xff\xff\xff\xff\xff\xff"
					"\xff\xff\xff\xff\xff\xff\xff\xff";
	const char *line = input->next;
	size_t count = 0;

	for (; count < most; count++) {
		const char *stop = input_scan(line), *after = stop + 1;
		uint64_t negative = *line == '-';
		size_t size = (size_t)(stop - line) - negative;

		if (size - 1 >= 16 || (*stop != '\n' && (*stop != '\r' || *after++ != '\n')))
			break;

		uint64_t high =
			(load_word(stop - 16) ^ '0' * EACH_BYTE) & load_word(keep_last + size);
		uint64_t low =
			(load_word(stop - 8) ^ '0' * EACH_BYTE) & load_word(keep_last + size + 8);
		uint64_t past_nine = (0x80 - 10) * EACH_BYTE;

		if (((high + past_nine) | high | (low + past_nine) | low) & 0x80 * EACH_BYTE)
			break;

		uint64_t value = eight_digits(high) * 100000000 + eight_digits(low);

		keys[count] = CODE_OF_ZERO + ((value ^ (0 - negative)) + negative);
		line = after;
	}
	input->next += line - input->next;
	input->place.line += count;
	return count;
}
