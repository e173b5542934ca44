/* The parts of a plan in words. */
#include "code/plan/plan.h"

#include "base/bits.h"

static void describe_trie(const Piece *piece, Phrase *phrase)
{
	APPEND(phrase->text,
	       piece->step_count > 1 && piece->steps[1].slice.bits > 0 ? "blocks of " : "an array");
	for (unsigned i = 1; i < piece->step_count && piece->steps[i].slice.bits > 0; i++)
		APPEND(phrase->text, "%s%u", i > 1 ? " x " : "", 1U << piece->steps[i].slice.bits);
}

Phrase describe_structure(const Piece *piece)
{
	static const char *const names[PIECE_KINDS] = {[PIECE_CONSTANT] = "a constant",
	                                               [PIECE_SUM] = "the key plus a constant",
	                                               [PIECE_TRIE] = "",
	                                               [PIECE_RUNS] = "runs",
	                                               [PIECE_LENGTHS] = "lengths of runs",
	                                               [PIECE_RADIX] = "indexes of any depth",
	                                               [PIECE_SCATTERED] = "a perfect hash",
	                                               [PIECE_REST] = "the rest"};
	Phrase phrase = {""};

	APPEND(phrase.text, "%s", names[piece->structure]);
	if (piece->structure == PIECE_TRIE)
		describe_trie(piece, &phrase);
	for (const Step *step = piece->steps; step < piece->steps + piece->step_count; step++) {
		if (step->kind == STEP_BUCKET)
			APPEND(phrase.text, " behind an index");
		else if (step->kind == STEP_HALVE && piece->structure != PIECE_LENGTHS)
			APPEND(phrase.text, ", %u-bit starts", step->array.bits);
		else if (array_is_named(step->array, "values") && step->array.bits < 8)
			APPEND(phrase.text, ", %u-bit values", step->array.bits);
		else if (array_is_named(step->array, "palette"))
			APPEND(phrase.text, ", a palette");
	}
	return phrase;
}

/* The most loads from an index on. The slice is the part of the offset that picks its node. */
static unsigned most_nodes(const Array *nodes, uint64_t number, uint64_t offset, Slice index)
{
	unsigned most = 0;

	for (uint64_t i = 0; i < UINT64_C(1) << index.bits; i++) {
		uint64_t first = offset + (i << index.shift);
		uint64_t node =
			nodes->items[(number + (first >> index.shift)) % (1 << NODE_NUMBER_BITS)];
		unsigned tag = (unsigned)(node % (1 << NODE_TAG_BITS)), shift = tag % 64;
		unsigned loads = tag == 0 ? 0 : bit_length(tag) + 1;

		if (tag >= NODE_INNER)
			loads = most_nodes(nodes, node >> NODE_TAG_BITS, first,
			                   (Slice){shift, index.shift - shift});
		most = MAX(most, loads);
	}
	return most + 1;
}

static uint64_t most_runs_in_bucket(Array index)
{
	uint64_t most = 0;

	for (size_t i = 1; i < index.count; i++)
		most = MAX(most, index.items[i] - index.items[i - 1] + 1);
	return most;
}

/* The most lengths that a scan passes before the 0 that ends their group. */
static unsigned longest_scan(Array lengths)
{
	unsigned longest = 0, passed = 0;

	for (size_t i = 0; i < lengths.count; i++) {
		passed = lengths.items[i] == 0 ? 0 : passed + 1;
		longest = MAX(longest, passed);
	}
	return longest;
}

unsigned piece_most_loads(const Piece *piece)
{
	uint64_t most_runs = piece->count;
	unsigned loads = 0;

	for (const Step *step = piece->steps; step < piece->steps + piece->step_count; step++) {
		if (step->kind == STEP_DESCEND) {
			unsigned shift = step->slice.shift;
			Slice top = {shift, bit_length((piece->high - piece->base) >> shift)};

			return most_nodes(&step->array, 0, 0, top);
		}
		if (step->kind == STEP_BUCKET)
			most_runs = most_runs_in_bucket(step->array);
		if (step->kind == STEP_HALVE)
			loads += bit_length(most_runs - 1);
		else if (step->kind == STEP_SCAN)
			loads += longest_scan(step->array) + 1;
		else if (step->array.items != NULL && step->kind != STEP_CHECK)
			loads++; /* a check's load goes alongside that of the value */
	}
	return loads;
}
