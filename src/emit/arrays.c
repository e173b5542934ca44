#include "emit/arrays.h"

#include <stdio.h>

#include "base/bits.h"
#include "emit/key_types.h"
#include "emit/packing.h"
#include "io/output.h"

enum { LINE_COLUMNS = 92 };

unsigned narrowest_bytes(uint64_t greatest)
{
	return greatest <= UINT8_MAX    ? 1
	       : greatest <= UINT16_MAX ? 2
	       : greatest <= UINT32_MAX ? 4
	                                : 8;
}

IntegerType narrowest_type(Numbers numbers)
{
	static const char *const names[][2] = {{"uint8_t", "int8_t"},
	                                       {"uint16_t", "int16_t"},
	                                       {"uint32_t", "int32_t"},
	                                       {"uint64_t", "int64_t"}};
	bool may_have_sign = numbers.notation == AS_SIGNED, has_sign = false;
	uint64_t magnitudes = 0;

	for (size_t i = 0; i < numbers.count; i++) {
		bool is_negative = may_have_sign && numbers.values[i] > INT64_MAX;

		has_sign |= is_negative;
		magnitudes |= is_negative ? ~numbers.values[i] : numbers.values[i];
	}

	unsigned bytes = narrowest_bytes(magnitudes << has_sign);

	return (IntegerType){names[lowest_bit(bytes)][bytes == 8 ? may_have_sign : has_sign],
	                     bytes};
}

static void pack_array(const CSource *source, IntegerType type, const char *name, Numbers numbers)
{
	char element[64];

	put_c(source, "static %s @_%s[%zu];\n\n", type.name, name, numbers.count);

	Packer packer = packer_open(source);

	for (size_t i = 0; i < numbers.count; i++)
		pack_number(&packer, numbers.values[i]);
	snprintf(element, sizeof element, "@_%s[i]", name);
	packer_close(&packer, numbers.count, element, type.name);
}

void put_c_array_of(CSource *source, IntegerType type, const char *name, Numbers numbers)
{
	size_t column = LINE_COLUMNS;

	source->bytes += (uint64_t)type.bytes * numbers.count;
	if (is_to_be_packed(source, numbers.count)) {
		pack_array(source, type, name, numbers);
		return;
	}
	put_c(source, "@_UNUSED static const %s @_%s[] = {", type.name, name);
	for (size_t i = 0; i < MAX(numbers.count, 1); i++) {
		CNumber number =
			c_number(i < numbers.count ? numbers.values[i] : 0, numbers.notation);
		size_t width = strlen(number.text) + 2;
		bool wraps = column + width > LINE_COLUMNS;

		column = wraps ? width : column + width;
		put_string(wraps ? "\n\t" : " ");
		put_cell(span_of(number.text), ',');
	}
	put_string("\n};\n\n");
}

static void pack_key_array(const CSource *source)
{
	const Keys *keys = source->keys;

	put_c(source, "static @_key @_keys[@_COUNT];\n\n");

	Packer packer = packer_open(source);

	for (uint32_t rank = 0; rank < keys->count; rank++)
		pack_key(&packer, keys->codes[rank]);
	packer_close(&packer, keys->count, "@_keys[i]", NULL);
}

void put_c_key_array(CSource *source)
{
	source->bytes += c_key_bytes(source);
	if (is_to_be_packed(source, source->keys->count)) {
		pack_key_array(source);
		return;
	}
	put_c_long_keys(source);
	put_c(source, "static const @_key @_keys[] = {\n");
	for (uint32_t rank = 0; rank < source->keys->count; rank++) {
		put_char('\t');
		put_c_key(source, rank);
		put_string(",\n");
	}
	put_string("};\n\n");
}
