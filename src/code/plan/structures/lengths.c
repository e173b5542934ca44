/*
 * The smallest structure for most tables: one byte for the length of each run. The runs are in
 * groups, and only a group has its start kept. A search halves the groups, and then scans one.
 * The last run of a group needs no length, so a run that is too long for a byte ends its group.
 */
#include "base/bits.h"
#include "code/plan/prices.h"
#include "code/plan/structures/structures.h"

enum { LEAST_GROUP_BITS = 3, MOST_GROUP_BITS = 8 };

void lengths_offer(const Stretch *stretch, Offers *offers)
{
	CodingOffer codings[MOST_CODINGS];
	unsigned coding_count = codings_for(stretch, true, codings);
	unsigned too_wide = MIN(stretch->grain + 9, WORD_BITS);
	size_t count = stretch->end_run - stretch->first_run;
	size_t long_runs = stretch->after->widths[too_wide] - stretch->before->widths[too_wide];
	uint64_t reach = run_first(stretch->survey->runs, stretch->end_run - 1) - stretch->first;
	unsigned group_bytes = (whole_bits(reach >> stretch->grain) + whole_bits(count)) / 8;

	for (unsigned bits = LEAST_GROUP_BITS; bits <= MOST_GROUP_BITS; bits++) {
		size_t groups = long_runs + ((count - long_runs) >> bits) + 1;
		double scanned = (double)MIN(count, (size_t)1 << bits) / 2;
		double time = bit_length(groups - 1) * (TIME_OF_HALVING + TIME_OF_BRANCH) +
		              scanned * TIME_OF_SCANNING + TIME_OF_SURPRISE +
		              4 * stretch_load_time(stretch, (double)count, 0);
		size_t bytes = count + groups * group_bytes + 3 * BYTES_OF_LOOK +
		               2 * BYTES_OF_LOOP + BYTES_OF_SLICE;

		for (const CodingOffer *coding = codings; coding < codings + coding_count; coding++)
			offers_add(offers,
			           (Offer){time + coding->time,
			                   (double)bytes + coding->bytes +
			                           (double)count * coding->bits / 8,
			                   .structure = PIECE_LENGTHS, .coding = coding->coding,
			                   .group_bits = (uint8_t)bits});
	}
}

void lengths_build(Draft *draft)
{
	Piece *piece = draft->piece;
	size_t count = draft->end_run - draft->first_run, groups = 0;
	Array starts = array_new("starts", count, 0), firsts = array_new("firsts", count, 0);
	Array lengths = array_new("lengths", count, 8);
	Slice slice = {draft->grain, WORD_BITS};
	uint64_t before = 0;

	piece->base = piece->low & ~low_bits(slice.shift);
	for (size_t i = 0; i < count; i++) {
		uint64_t start =
			i == 0 ? 0
			       : (run_first(draft->runs, draft->first_run + i) - piece->base) >>
					 slice.shift;

		if (i == 0 || start - before > UINT8_MAX ||
		    (i - firsts.items[groups - 1]) >> draft->offer->group_bits > 0) {
			starts.items[groups] = start;
			firsts.items[groups++] = i;
		} else {
			lengths.items[i - 1] = start - before;
		}
		before = start;
	}
	piece->count = starts.count = firsts.count = groups;
	starts.bits = whole_bits(starts.items[groups - 1]);
	firsts.bits = whole_bits(firsts.items[groups - 1]);
	piece_add(piece, (Step){starts, 0, slice, STEP_HALVE, true});
	piece_add(piece, (Step){.slice = slice, .kind = STEP_REBASE});
	piece_add(piece, (Step){firsts, .kind = STEP_LOOK});
	piece_add(piece, (Step){lengths, .kind = STEP_SCAN});
	add_run_values(draft);
}
