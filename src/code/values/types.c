#include "code/values/types.h"

#include "base/bits.h"
#include "base/memory.h"
#include "base/utf8.h"
#include "code/plan/mapping.h"
#include "code/plan/plan.h"

IntegerType type_that_holds(const uint64_t *integers, size_t count, bool may_have_sign,
                            uint64_t more)
{
	bool has_sign = false;
	uint64_t magnitudes = more;

	for (size_t i = 0; i < count; i++) {
		bool is_negative = may_have_sign && integers[i] > INT64_MAX;

		has_sign |= is_negative;
		magnitudes |= is_negative ? ~integers[i] : integers[i];
	}

	unsigned bits = whole_bits(magnitudes << has_sign);

	return (IntegerType){bits, bits == 64 ? may_have_sign : has_sign};
}

ValueType value_type_of(const Values *values)
{
	bool are_integers = values->integers != NULL;
	size_t count = values->texts.count;
	uint64_t none = are_integers ? least_absent(values->integers, count) : count;
	IntegerType type = type_that_holds(values->integers, are_integers ? count : 0,
	                                   are_integers && !values->need_unsigned, none);

	return (ValueType){none, type.bits, type.is_signed};
}

/* The values, and the first and last key that have one. The caller frees them. */
static uint64_t *list_with_keys(const Values *values, const TypedKeys *typed)
{
	size_t count = values->texts.count;
	uint64_t *integers = NEW_ZEROED(uint64_t, count + 2);
	bool is_first = true;

	for (size_t i = 0; i < count; i++)
		integers[i] = values->integers[i];
	for (uint32_t rank = 0; rank < typed->reachable; rank++) {
		KeyCode key = typed->keys->codes[rank];

		if (values->numbers[rank] == NONE ||
		    (typed->type == C_SIGNED && key == CODE_OF_NO_BOTTOM))
			continue;
		integers[count + 1] = typed_bits(typed, key);
		integers[count] = is_first ? integers[count + 1] : integers[count];
		is_first = false;
	}
	return integers;
}

ValueType value_type_with_keys(const Values *values, const TypedKeys *typed)
{
	size_t count = values->texts.count;
	uint64_t *integers = list_with_keys(values, typed), most = 0;
	bool may_have_sign = typed->type == C_SIGNED;

	for (size_t i = 0; i < count; i++) {
		may_have_sign |= integers[i] > INT64_MAX;
		most = integers[i] < INT64_MAX ? MAX(most, integers[i] + 1) : most;
	}
	/* Hex keys are mostly code points, and a case map should give back any of those. */
	if (typed->keys->codec.kind == KEYS_HEX)
		most = MAX(most, LAST_CODE_POINT + 1);

	IntegerType type =
		type_that_holds(integers, count + 2, may_have_sign && !values->need_unsigned, most);
	uint64_t greatest = low_bits(type.bits - type.is_signed);

	/* At 64 bits the very greatest may be a value. */
	for (size_t i = 0; i < count; i++)
		integers[i] = greatest - integers[i];
	greatest -= least_absent(integers, count);
	free(integers);
	return (ValueType){greatest, type.bits, type.is_signed};
}

KeySpan keys_within(ValueType type, CType key_type)
{
	if (type.is_signed && key_type == C_SIGNED)
		return (KeySpan){~low_bits(type.bits - 1), low_bits(type.bits)};
	return (KeySpan){0,
	                 low_bits(MIN(type.bits - type.is_signed, 64U - (key_type == C_SIGNED)))};
}
