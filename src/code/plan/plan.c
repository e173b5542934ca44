#include "code/plan/plan.h"

#include "base/bits.h"
#include "base/memory.h"

Array array_new(const char *name, size_t count, unsigned bits)
{
	return (Array){name, NEW_ZEROED(uint64_t, count), count, bits};
}

uint64_t array_bytes(Array array)
{
	return round_up((uint64_t)array.count * array.bits, array.bits < 8 ? UNIT_BITS : 8) / 8;
}

unsigned packed_bits(uint64_t greatest)
{
	return greatest < 2 ? 1 : 1U << bit_length(bit_length(greatest) - 1);
}

unsigned whole_bits(uint64_t greatest)
{
	return packed_bits(greatest | UINT8_MAX);
}

uint32_t search_root(const Search *search, uint32_t first, uint32_t end)
{
	uint32_t root = first + 1;

	for (uint32_t i = root; i < end; i++)
		root = search->pieces[i].depth < search->pieces[root].depth ? i : root;
	return root;
}

uint64_t piece_code_bytes(const Piece *piece)
{
	uint64_t bytes = piece->bytes;

	for (unsigned i = 0; i < piece->step_count; i++)
		bytes -= array_is_constant(piece->steps[i].array)
		                 ? 0
		                 : array_bytes(piece->steps[i].array);
	return bytes;
}

void piece_free(Piece *piece)
{
	for (unsigned i = 0; i < piece->step_count; i++)
		free(piece->steps[i].array.items);
}

void search_free(Search *search)
{
	for (uint32_t i = 0; i < search->count; i++)
		piece_free(&search->pieces[i]);
	free(search->pieces);
}

void plan_whole_key_arrays(const Plan *plan, Array arrays[WHOLE_KEY_ARRAYS])
{
	const WholeKeys *whole = &plan->whole;
	const Hash *hash = &plan->hash;
	const Array all[WHOLE_KEY_ARRAYS] = {
		whole->highs, whole->lows,    whole->text, whole->starts, whole->codes,
		hash->index,  hash->outlines, hash->cases, hash->pilots,  hash->tags};

	memcpy(arrays, all, sizeof all);
}

uint64_t plan_whole_key_bytes(const Plan *plan)
{
	Array arrays[WHOLE_KEY_ARRAYS];
	uint64_t bytes = 0;

	plan_whole_key_arrays(plan, arrays);
	for (size_t i = 0; i < WHOLE_KEY_ARRAYS; i++)
		bytes += array_bytes(arrays[i]);
	return bytes;
}

void plan_free(Plan *plan)
{
	Array arrays[WHOLE_KEY_ARRAYS];

	search_free(&plan->words);
	search_free(&plan->lows);
	search_free(&plan->busy);
	plan_whole_key_arrays(plan, arrays);
	for (size_t i = 0; i < WHOLE_KEY_ARRAYS; i++)
		free(arrays[i].items);
}
