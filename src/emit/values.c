#include "emit/values.h"

#include "base/bits.h"
#include "base/memory.h"
#include "emit/arrays.h"
#include "io/output.h"

/* The least integer from 0 up that is no value, which so needs no wider type than it must. */
static uint64_t spare_integer(const Values *values)
{
	size_t count = values->texts.count, spare = 0;
	bool *is_taken = NEW_ZEROED(bool, count + 1);

	for (size_t i = 0; i < count; i++)
		is_taken[MIN(values->integers[i], count)] |= values->integers[i] <= count;
	while (is_taken[spare])
		spare++;
	free(is_taken);
	return spare;
}

static void put_names(const CSource *source, const Pool *names)
{
	put_c(source, "#define @_NAME_COUNT %zu\n\n", names->count);
	for (size_t i = 0; i < names->count; i++)
		put_c_long_string(source, pool_get(names, i), "long_name", i);
	put_c(source, "@_UNUSED static const char *const @_names[] = {\n");
	for (size_t i = 0; i < names->count; i++) {
		put_char('\t');
		put_c_string(source, pool_get(names, i), "long_name", i);
		put_string(",\n");
	}
	put_string("};\n\n");
}

void put_c_values(CSource *source, const Values *values)
{
	const uint64_t *integers = values->integers;
	uint32_t count = source->keys->count;
	uint64_t none = integers != NULL ? spare_integer(values) : values->texts.count;
	uint64_t *by_rank = NEW(uint64_t, (size_t)count + 1);
	Numbers numbers = {by_rank, (size_t)count + 1,
	                   integers != NULL && !values->need_unsigned ? AS_SIGNED : AS_UNSIGNED};

	for (uint32_t rank = 0; rank < count; rank++) {
		uint32_t number = values->numbers[rank];

		by_rank[rank] = number == NONE     ? none
		                : integers != NULL ? integers[number]
		                                   : number;
	}
	by_rank[count] = none;

	IntegerType type = narrowest_type(numbers);

	numbers.count = count;
	if (integers == NULL)
		put_names(source, &values->texts);
	put_c(source,
	      "typedef %s @_value;\n\n"
	      "#define @_NONE %s\n\n"
	      "/* By rank: %s, or @_NONE if it has none. */\n",
	      type.name, c_number(none, AS_UNSIGNED).text,
	      integers != NULL ? "its value" : "its value's index in @_names");
	put_c_array_of(source, type, "values", numbers);
	free(by_rank);
}
