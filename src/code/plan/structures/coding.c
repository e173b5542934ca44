/* What all structures share: the list of offers, and how the codes of runs are stored. */
#include "base/bits.h"
#include "base/memory.h"
#include "code/plan/prices.h"
#include "code/plan/structures/structures.h"

void offers_add(Offers *offers, Offer offer)
{
	RESERVE(offers->items, offers->capacity, offers->count + 1);
	offers->items[offers->count++] = offer;
}

unsigned codings_for(const Stretch *stretch, bool may_alternate, CodingOffer *codings)
{
	uint64_t distinct = (uint64_t)stretch_blocks(stretch, 0);
	unsigned whole = whole_bits(stretch->code_bits), packed = packed_bits(stretch->code_bits);
	double time = stretch_load_time(stretch, (double)distinct * whole / 8, 0);
	double bytes = (double)distinct * whole / 8 + BYTES_OF_LOOK;
	unsigned count = 0;

	if (may_alternate && distinct <= 2) {
		bool has_palette = packed > 1; /* unless the codes are 0 and 1 */

		codings[0] = (CodingOffer){
			TIME_OF_OPERATION + (has_palette ? time : 0), has_palette ? bytes : 0,
			.coding = {.has_palette = has_palette, .alternates = true}};
		return 1;
	}
	codings[count++] = (CodingOffer){.bits = whole};
	if (packed < whole)
		codings[count++] = (CodingOffer){
			TIME_OF_UNPACKING, BYTES_OF_UNPACKING, packed, {.is_packed = true}};
	if (whole_bits(distinct - 1) < whole)
		codings[count++] =
			(CodingOffer){time, bytes, whole_bits(distinct - 1), {.has_palette = true}};
	if (packed_bits(distinct - 1) < MIN(packed, 8))
		codings[count++] = (CodingOffer){time + TIME_OF_UNPACKING,
		                                 bytes + BYTES_OF_UNPACKING,
		                                 packed_bits(distinct - 1),
		                                 {.is_packed = true, .has_palette = true}};
	return count;
}

/* Numbers the codes as they first appear. */
static void find_palette(Draft *draft, size_t count, unsigned bits)
{
	Map numbers = {0};

	draft->palette = array_new("palette", count, bits);
	draft->palette.count = 0;
	for (size_t i = 0; i < count; i++) {
		Item *slot = map_put(&numbers, draft->stored[i]);

		if (slot->value == 0) {
			draft->palette.items[draft->palette.count++] = draft->stored[i];
			slot->value = draft->palette.count;
		}
		draft->stored[i] = slot->value - 1;
	}
	map_free(&numbers);
}

void store_codes(Draft *draft)
{
	Coding coding = draft->offer->coding;
	size_t count = draft->end_run - draft->first_run;
	uint64_t greatest = 0;

	draft->stored = NEW(uint64_t, count);
	for (size_t i = 0; i < count; i++)
		greatest |= draft->stored[i] = draft->runs->items[draft->first_run + i].value;
	if (coding.has_palette) {
		find_palette(draft, count, whole_bits(greatest));
		greatest = draft->palette.count - 1;
	}
	/* A run at either end, which the offer did not count, may have a third code. */
	draft->stored_bits = coding.alternates && greatest <= 1      ? 0
	                     : coding.is_packed || coding.alternates ? packed_bits(greatest)
	                                                             : whole_bits(greatest);
}

void add_run_values(Draft *draft)
{
	size_t count = draft->end_run - draft->first_run;

	if (draft->stored_bits == 0) {
		piece_add(draft->piece, (Step){.kind = STEP_PARITY, .number = draft->stored[0]});
		return;
	}

	Array values = array_new("values", count, draft->stored_bits);

	memcpy(values.items, draft->stored, count * sizeof *values.items);
	piece_add(draft->piece, (Step){values, .kind = STEP_LOOK});
}
