#include "interpreter.h"

#include "check.h"
#include "code/plan/key_type.h"
#include "code/plan/sweep.h"

static uint64_t item(const Array *array, uint64_t at)
{
	CHECK(at < array->count, "%s has %zu items", array->name, array->count);
	CHECK(array->bits == 64 || array->items[at] >> array->bits == 0, "%s has %u bits",
	      array->name, array->bits);
	return array->items[at];
}

typedef struct {
	uint64_t offset, at, count;
	bool is_done, has_failed;
} State;

static uint64_t slice_of(const State *state, Slice slice)
{
	return slice.bits == 0 ? 0 : state->offset >> slice.shift & UINT64_MAX >> (64 - slice.bits);
}

static void descend(State *state, const Step *step)
{
	uint64_t node = item(&step->array, slice_of(state, step->slice));

	while (node % 256 >= NODE_INNER)
		node = item(&step->array,
		            (node / 256 + (state->offset >> node % 64)) % (1 << NODE_NUMBER_BITS));
	*state = (State){state->offset, node / 256, node % 256 + 1, node % 256 == 0, false};
}

static void take_step(State *state, const Piece *piece, const Step *step, HeldRun *finger)
{
	const Array *array = &step->array;
	uint64_t slice = slice_of(state, step->slice);

	switch (step->kind) {
	case STEP_ADD:
		state->at = state->offset + step->number;
		break;
	case STEP_LOOK:
		state->at = item(array, (state->at << step->number) + slice);
		break;
	case STEP_PARITY:
		state->at = (state->at + step->number) % 2;
		break;
	case STEP_BUCKET:
		state->at = item(array, slice);
		state->count = item(array, slice + 1) - state->at + 1;
		break;
	case STEP_DESCEND:
		descend(state, step);
		break;
	case STEP_HALVE:
		for (uint64_t i = 0; i < step->number || (step->loops && state->count > 1); i++) {
			state->at += item(array, state->at + state->count / 2) <= slice
			                     ? state->count / 2
			                     : 0;
			state->count -= state->count / 2;
		}
		break;
	case STEP_KEEP:
		finger->low = piece->base + item(&step[-1].array, state->at);
		finger->width =
			item(&step[-1].array, state->at + 1) - item(&step[-1].array, state->at);
		break;
	case STEP_REBASE:
		state->offset = slice - item(&step[-1].array, state->at);
		break;
	case STEP_HASH:
		state->at =
			hash_slot(state->offset * step->number,
		                  item(array, state->offset * step->number >> step->slice.shift),
		                  step[1].array.count);
		break;
	case STEP_CHECK:
		state->has_failed |= item(array, state->at) != slice;
		break;
	case STEP_SCAN:
		while (item(array, state->at) != 0 && item(array, state->at) <= state->offset)
			state->offset -= item(array, state->at++);
		break;
	}
}

static const Piece *piece_for(const Search *search, uint64_t word)
{
	uint32_t first = 0, end = search->count;

	while (end - first > 1) {
		uint32_t root = search_root(search, first, end);

		*(word < search->pieces[root].first ? &end : &first) = root;
	}
	CHECK(search->pieces[first].first <= word && word <= search->pieces[first].last, "piece %u",
	      (unsigned)first);
	return &search->pieces[first];
}

static uint64_t run_piece(const Piece *piece, HeldRun *finger, uint64_t word)
{
	State state = {MIN(MAX(word, piece->low), piece->high) - piece->base,
	               .count = piece->count};

	*finger = (HeldRun){word, 1, 0};
	if (piece->step_count == 0)
		return (*finger = (HeldRun){piece->first, piece->last - piece->first + 1,
		                            piece->code})
		        .code;
	for (unsigned i = 0; i < piece->step_count && !state.is_done; i++)
		take_step(&state, piece, &piece->steps[i], finger);
	return finger->code = state.has_failed ? piece->code : state.at;
}

static uint64_t run_words(const Plan *plan, HeldRun *finger, uint64_t word)
{
	HeldRun spare;

	if (finger == NULL || plan->finger == FINGER_NONE)
		return run_piece(piece_for(&plan->words, word), &spare, word);
	if (word - finger->low < finger->width)
		return finger->code;
	if (plan->busy.count > 0 && piece_for(&plan->busy, word)->structure != PIECE_REST)
		return run_piece(piece_for(&plan->busy, word), finger, word);
	if (plan->finger == FINGER_RUN)
		return run_piece(piece_for(&plan->words, word), finger, word);
	return (*finger =
	                (HeldRun){word, 1, run_piece(piece_for(&plan->words, word), &spare, word)})
	        .code;
}

/* Of a whole key, against this one. */
static int compare_whole(const Plan *plan, uint64_t at, AnyKey key)
{
	const WholeKeys *whole = &plan->whole;

	if (plan->key_type == C_IPV6) {
		uint64_t high = item(&whole->highs, at), low = item(&whole->lows, at);

		return high != key.high ? (high > key.high) - (high < key.high)
		                        : (low > key.low) - (low < key.low);
	}

	uint64_t start = item(&whole->starts, at), size = item(&whole->starts, at + 1) - start;

	for (size_t i = 0; i < MIN(size, key.text.size); i++)
		if (item(&whole->text, start + i) != (unsigned char)key.text.bytes[i])
			return item(&whole->text, start + i) > (unsigned char)key.text.bytes[i]
			               ? 1
			               : -1;
	return (size > key.text.size) - (size < key.text.size);
}

static uint64_t run_sorted(const Plan *plan, AnyKey key)
{
	size_t low = 0, high = plan->whole.count;

	while (low < high) {
		size_t middle = (low + high) / 2;

		*(compare_whole(plan, middle, key) > 0 ? &high : &low) =
			middle + (compare_whole(plan, middle, key) <= 0);
	}
	if (plan->words.count == 0 && (low == 0 || compare_whole(plan, low - 1, key) != 0))
		return plan->elsewhere;
	return item(&plan->whole.codes, low - 1);
}

static uint64_t run_hash(const Plan *plan, AnyKey key)
{
	const Hash *hash = &plan->hash;
	uint64_t hashed = hash_of_text(plan, key.text), slot = hashed >> hash->shift;

	if (hash->pilots.name != NULL)
		slot = hash_slot(hashed, item(&hash->pilots, slot), plan->whole.count);
	else
		slot = item(&hash->index, slot);
	if ((hash->tags.name != NULL &&
	     item(&hash->tags, slot) != (hashed >> HASH_TAG_SHIFT & UINT8_MAX)) ||
	    compare_whole(plan, slot, key) != 0)
		return plan->elsewhere;
	return plan->whole.codes.name != NULL ? item(&plan->whole.codes, slot) : slot;
}

uint64_t plan_run(const Plan *plan, HeldRun *finger, AnyKey key)
{
	HeldRun spare;

	if (plan->words.count == 0)
		return has_hash(plan) ? run_hash(plan, key) : run_sorted(plan, key);
	if (plan->lows.count > 0 && key.high == plan->crowded_high)
		return run_piece(piece_for(&plan->lows, key.low), &spare, key.low);

	uint64_t word = plan->key_type == C_STRING   ? word_of_text(key.text)
	                : plan->key_type == C_DOUBLE ? word_of_double(key.high)
	                                             : key.high - plan->origin;
	uint64_t code = run_words(plan, finger, word);

	return has_whole_keys(plan) && code == plan->tie ? run_sorted(plan, key) : code;
}
