#include "plan/plan.h"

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

Array *piece_add(Piece *piece, Step step)
{
	if (piece->steps == NULL)
		piece->steps = NEW(Step, MOST_STEPS);
	piece->steps[piece->step_count] = step;
	return &piece->steps[piece->step_count++].array;
}

uint32_t search_root(const Search *search, uint32_t first, uint32_t end)
{
	uint32_t root = first + 1;

	for (uint32_t i = root; i < end; i++)
		root = search->pieces[i].depth < search->pieces[root].depth ? i : root;
	return root;
}

void search_free(Search *search)
{
	for (uint32_t i = 0; i < search->count; i++) {
		for (unsigned step = 0; step < search->pieces[i].step_count; step++)
			free(search->pieces[i].steps[step].array.items);
		free(search->pieces[i].steps);
	}
	free(search->pieces);
}

void plan_free(Plan *plan)
{
	const WholeKeys *whole = &plan->whole;
	const Array *arrays[] = {&whole->highs, &whole->lows,       &whole->text,    &whole->starts,
	                         &whole->codes, &plan->hash.pilots, &plan->hash.tags};

	search_free(&plan->words);
	search_free(&plan->lows);
	search_free(&plan->busy);
	for (size_t i = 0; i < COUNT_OF(arrays); i++)
		free(arrays[i]->items);
}
