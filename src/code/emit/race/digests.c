/*
 * The entrants of a race must agree on one integer for each search. For a record, a sequence or a
 * hole that gives the key, that is a sum over the columns, which makes an entrant decode them all.
 */
#include "base/io/output.h"
#include "base/memory.h"
#include "code/emit/lookup.h"
#include "code/emit/race/race.h"

/* A sequence counts as its length plus 1, plus its first item. put_digest writes its twin. */
static uint64_t digest_of(const Member *member, uint32_t number)
{
	if (member->kind != MEMBER_SEQUENCE)
		return number_in_part(member, 0, number);
	if (number == NONE)
		return 0;

	uint64_t start = number_in_part(member, 0, number);
	uint64_t length = number_in_part(member, 1, number) - 1;

	return length + 1 + (length > 0 ? member->items.items[start] : 0);
}

uint64_t *digests_for(Race *race, const Codebook *book)
{
	if (codebook_is_plain(book))
		return NULL;

	size_t count = (size_t)race->keys->count + 1;
	uint64_t *digests = NEW_ZEROED(uint64_t, 2 * count), *key_factors = digests + count;

	for (const Member *member = book->members; member < book->members + book->member_count;
	     member++) {
		for (size_t i = 0; i < count; i++) {
			uint32_t number = i == 0 ? member->column->elsewhere
			                         : member->column->values.numbers[i - 1];

			if (member->gives_key && number == NONE)
				key_factors[i]++;
			else
				digests[i] += digest_of(member, number);
		}
	}
	race->digests = digests;
	race->key_factors = key_factors;
	return digests;
}

void put_digest(const Renderer *renderer, const Codebook *book)
{
	Identifiers identifiers = identifiers_for(renderer, book);

	put_code(
		renderer,
		FORMAT("static inline long long lf_digest(%s found, uint64_t key)\n{\n\tuint64_t sum = 0;\n\n",
	               book->member_count > 1 ? "lf_record" : "lf_value"));
	for (size_t i = 0; i < book->member_count; i++) {
		const Member *member = &book->members[i];
		Renderer own = column_renderer(renderer, &identifiers, i);

		put_code(&own, book->member_count > 1
		                       ? "\t{\n\t\tlf_own_value value = found.MEMBER;\n\n"
		                       : "\t{\n\t\tlf_own_value value = found;\n\n");
		put_code(
			&own,
			member->kind == MEMBER_SEQUENCE
				? "\t\tsum += (uint64_t)(value.length + 1) + (value.length > 0 ? value.items[0] : 0);\n"
			: member->gives_key
				? "\t\tsum += value == lf_own_NONE ? key : (uint64_t)value;\n"
				: "\t\tsum += (uint64_t)value;\n");
		put_string("\t}\n");
	}
	put_string("\t(void)key;\n\treturn (long long)sum;\n}\n\n");
	identifiers_free(&identifiers);
}
