/* From an offer to a piece, and what its steps come to in bytes. */
#include "base/memory.h"
#include "code/plan/prices.h"
#include "code/plan/structures/structures.h"

static uint64_t bytes_of_step(const Step *step)
{
	uint64_t bytes = array_bytes(step->array);

	bytes += step->slice.shift > 0 ? BYTES_OF_SLICE : 0;
	bytes += step->slice.bits % WORD_BITS > 0
	                 ? BYTES_OF_SLICE + bytes_of_number(low_bits(step->slice.bits))
	                 : 0;
	switch (step->kind) {
	case STEP_ADD:
	case STEP_PARITY:
	case STEP_REBASE:
		return bytes + BYTES_OF_SLICE + bytes_of_number(step->number);
	case STEP_LOOK:
		if (array_is_constant(step->array))
			return bytes + BYTES_OF_LOOK;
		return bytes + BYTES_OF_LOOK + (step->array.bits < 8 ? BYTES_OF_UNPACKING : 0);
	case STEP_BUCKET:
		return bytes + BYTES_OF_BUCKET;
	case STEP_DESCEND:
		return bytes + 2 * BYTES_OF_BUCKET + BYTES_OF_LOOP;
	case STEP_HALVE:
		return bytes + BYTES_OF_LOOK + step->number * BYTES_OF_HALVING +
		       (step->loops ? BYTES_OF_LOOP : 0);
	case STEP_KEEP:
		return bytes + BYTES_OF_KEEPING;
	case STEP_HASH:
		return bytes + BYTES_OF_HASHING + BYTES_OF_CLAMP;
	case STEP_CHECK:
		return bytes + BYTES_OF_LOOK;
	case STEP_SCAN:
		break;
	}
	return bytes + BYTES_OF_LOOP;
}

static void sum_build(Draft *draft)
{
	draft->piece->base = draft->piece->low;
	piece_add(draft->piece, (Step){.kind = STEP_ADD, .number = draft->stored[0]});
}

void piece_build(Draft draft)
{
	static void (*const builders[PIECE_KINDS])(Draft *) = {
		[PIECE_SUM] = sum_build,     [PIECE_TRIE] = trie_build,
		[PIECE_RUNS] = runs_build,   [PIECE_LENGTHS] = lengths_build,
		[PIECE_RADIX] = radix_build, [PIECE_SCATTERED] = scattered_build,
	};
	Piece *piece = draft.piece;

	piece->structure = draft.offer->structure;
	piece->bytes = BYTES_OF_RETURN + (draft.offer->moves_finger ? BYTES_OF_KEEPING : 0);
	if (piece->structure == PIECE_CONSTANT) {
		piece->code = draft.runs->items[draft.first_run].value;
		piece->bytes += bytes_of_number(piece->code);
		return;
	}
	store_codes(&draft);
	builders[piece->structure](&draft);
	if (draft.palette.name != NULL)
		piece_add(piece, (Step){draft.palette, .kind = STEP_LOOK});
	free(draft.stored);
	piece->bytes += piece->base > 0 ? BYTES_OF_BASE + bytes_of_number(piece->base) : 0;
	piece->bytes +=
		piece->low > piece->first ? BYTES_OF_CLAMP + bytes_of_number(piece->low) : 0;
	piece->bytes +=
		piece->high < piece->last ? BYTES_OF_CLAMP + bytes_of_number(piece->high) : 0;
	for (unsigned i = 0; i < piece->step_count; i++)
		piece->bytes += bytes_of_step(&piece->steps[i]);
}
