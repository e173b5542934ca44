#include "draw/grouped.h"

#include "kinds/codec.h"

Grouped grouped(uint64_t number)
{
	char digits[24], *end = digits + sizeof digits;
	Grouped result = {""};
	size_t size = 0;

	for (const char *digit = spell_unsigned(number, end); digit < end; digit++) {
		if (size > 0 && (end - digit) % 3 == 0)
			result.text[size++] = ',';
		result.text[size++] = *digit;
	}
	return result;
}
